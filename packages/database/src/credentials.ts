import { randomUUID } from 'node:crypto';
import type { User } from '@gudang/domain/identity/user';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { hash, verify } from '@node-rs/argon2';
import type { Db } from './connect.ts';

// The library's defaults are Argon2id with 19 MiB and two passes.
let decoyHash: Promise<string> | undefined;

/**
 * Stores a password's hash, and then runs the command that names it: a crash between the two changes
 * nothing. The previous hash is left to the worker's pruning, since a journal that goes back names it again.
 */
export async function withPassword<Result extends User | null>(
  db: Db,
  password: string,
  run: (credentialId: string) => Promise<Result>,
): Promise<Result> {
  const id = randomUUID();
  const forget = (): Promise<unknown> => db.deleteFrom('credentials').where('id', '=', id).execute();
  const password_hash = await hash(password.normalize('NFC'));
  await db.insertInto('credentials').values({ id, password_hash }).execute();
  const user = await run(id).catch(async (error: unknown) => {
    // After a 503 the event may be in the journal after all.
    if (error instanceof Refusal && error.code !== 'SERVICE_UNAVAILABLE') await forget();
    throw error;
  });
  if (user?.credential_id !== id) await forget();
  return user;
}

/** Does the same work for an unknown user, so that the time it takes reveals no account. */
export async function isRightPassword(db: Db, user: User | undefined, password: string): Promise<boolean> {
  const stored = await db
    .selectFrom('credentials')
    .select('password_hash')
    .where('id', '=', user?.credential_id ?? randomUUID())
    .executeTakeFirst();
  decoyHash ??= hash(randomUUID());
  return verify(stored?.password_hash ?? (await decoyHash), password.normalize('NFC'));
}
