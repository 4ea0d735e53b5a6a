// What whoever runs the server can do without signing in.
import { randomUUID } from 'node:crypto';
import type { Db } from '@gudang/database/connect';
import { withPassword } from '@gudang/database/credentials';
import { foundPlatform, foundTenant, isFounded } from '@gudang/domain/identity/enrol';
import { recoverAccount } from '@gudang/domain/identity/recovery';
import { type User, userByLoginName } from '@gudang/domain/identity/user';
import type { Command } from '@gudang/domain/kernel/command';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { answerOf } from '@gudang/journal/writer/outcome';
import type { Writer } from '@gudang/journal/writer/writer';

export async function executeAsSystem<Answer>(writer: Writer, command: Command<Answer>): Promise<Answer> {
  return answerOf(await writer.execute(command, { actor: SYSTEM, request_id: randomUUID() }));
}

/** Creates the `core` tenant and its superadmin unless they exist, and returns whether it did. */
export async function ensureSuperadmin(db: Db, platform: Writer, password: string): Promise<boolean> {
  if ((await platform.read(isFounded)).result) return false;
  const user = await withPassword(db, password, (credential_id) =>
    executeAsSystem(platform, foundPlatform({ credential_id })),
  );
  return user !== null;
}

export function addTenant(
  db: Db,
  platform: Writer,
  tenant: { name: string; slug: string },
  password: string,
): Promise<User> {
  return withPassword(db, password, (credential_id) =>
    executeAsSystem(platform, foundTenant({ ...tenant, credential_id })),
  );
}

export async function setPassword(db: Db, platform: Writer, name: string, password: string): Promise<void> {
  const { result: user } = await platform.read((state) => userByLoginName(state, name));
  if (!user) throw new Error(`No user has the name or the email ${name}`);
  await withPassword(db, password, (credential_id) =>
    executeAsSystem(platform, recoverAccount({ id: user.id, credential_id })),
  );
}
