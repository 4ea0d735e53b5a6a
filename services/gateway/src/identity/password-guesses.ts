import { isRightPassword } from '@gudang/database/credentials';
import type { User } from '@gudang/domain/identity/user';
import { foldCase } from '@gudang/domain/values/fields';
import { sha256 } from '@gudang/journal/envelope';
import type { Call } from '../http/call.ts';
import { addressOf, tooMany } from '../http/limits.ts';

const lastGuessByKey = new Map<string, Promise<unknown>>();

/**
 * Checks a password, under the limit on wrong ones. A guess is counted first and taken back if right,
 * so simultaneous guesses cannot outrun the count; and one account's guesses go one at a time, so
 * simultaneous right ones do not add up. The count belongs to the password, so a reset clears it.
 *
 * Only the count for the name gives a 429, since one for the account would show which names belong
 * together. Past the account's count, a password is treated as one for an unknown name.
 */
export function guessPassword(
  call: Call,
  user: User | undefined,
  name: string,
  password: string,
): Promise<boolean> {
  const { limits, database } = call.services;
  const { request, reply } = call;
  const address = addressOf(request);
  const nameKey = `${user?.credential_id}:${sha256(foldCase(name))}:${address}`;
  const key = `${user?.credential_id ?? sha256(foldCase(name))}:${address}`;
  async function guess(): Promise<boolean> {
    const ofName = await limits.passwordGuesses(request, nameKey);
    if (ofName.excess) throw tooMany(reply, ofName.excess);
    const ofAccount = await limits.passwordGuesses(request, key);
    async function takeBack(): Promise<void> {
      await ofName.takeBack();
      await ofAccount.takeBack();
    }
    const account = ofAccount.excess ? undefined : user;
    const isRight = await isRightPassword(database.db, account, password).catch(async (error: unknown) => {
      await takeBack();
      throw error;
    });
    if (isRight) await takeBack();
    return isRight;
  }
  const previous = lastGuessByKey.get(key) ?? Promise.resolve();
  const result = previous.then(guess, guess).finally(() => {
    if (lastGuessByKey.get(key) === result) lastGuessByKey.delete(key);
  });
  lastGuessByKey.set(key, result);
  return result;
}
