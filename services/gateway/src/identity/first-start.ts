import { randomUUID } from 'node:crypto';
import type { Db } from '@gudang/database/connect';
import { foundPlatform, isFounded } from '@gudang/domain/identity/found-platform';
import { SYSTEM } from '@gudang/domain/ledger/event';
import { answerOf } from '@gudang/journal/writer/outcome';
import type { Writer } from '@gudang/journal/writer/writer';
import { forgetPassword, storePassword } from './credentials.ts';

/** Creates the `core` tenant and its superadmin unless they exist, and returns whether it did. */
export async function ensureSuperadmin(db: Db, platform: Writer, password: string): Promise<boolean> {
  if ((await platform.read(isFounded)).result) return false;
  const credential_id = await storePassword(db, password);
  const origin = { actor: SYSTEM, request_id: randomUUID() };
  const user = answerOf(await platform.execute(foundPlatform({ credential_id }), origin));
  if (!user) await forgetPassword(db, credential_id);
  return user !== null;
}
