import { withPassword } from '@gudang/database/credentials';
import { type User, Users } from '@gudang/domain/identity/user';
import type { Command } from '@gudang/domain/kernel/command';
import { PLATFORM } from '@gudang/journal/names';
import { keyReused } from '@gudang/journal/writer/outcome';
import type { Agent, Call } from '../http/call.ts';
import { guessPassword } from './password-guesses.ts';

/**
 * A request's hash goes into the journal, and so leaves its password out. A repeat's password is
 * tried against the one that the first request set instead, for as long as that is in use.
 */
async function refuseAnotherPassword(call: Call, answer: User, password: string): Promise<void> {
  const user = await call.readState(PLATFORM, (state) => state.get(Users, answer.id));
  if (user?.credential_id !== answer.credential_id) return;
  call.reply.removeHeader('idempotent-replayed');
  if (!(await guessPassword(call, user, user.username, password))) throw keyReused();
  call.reply.header('idempotent-replayed', 'true');
}

/** Runs a command that gives a user this password. */
export async function executeWithPassword(
  call: Call,
  { password, agent }: { password: string; agent?: Agent },
  commandOf: (credential_id: string) => Command<User>,
): Promise<User> {
  const user = await withPassword(call.services.database.db, password, (credential_id) =>
    call.executeOn(PLATFORM, commandOf(credential_id), agent),
  );
  if (call.reply.hasHeader('idempotent-replayed')) await refuseAnotherPassword(call, user, password);
  return user;
}
