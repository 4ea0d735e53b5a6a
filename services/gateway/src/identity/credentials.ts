import { randomUUID } from 'node:crypto';
import type { Db } from '@gudang/database/connect';
import { hash, verify } from '@node-rs/argon2';

// The library's defaults are Argon2id with 19 MiB and two passes.
let decoyHash: Promise<string> | undefined;

/** Stores a password's hash, and returns the id by which an event may name it. */
export async function storePassword(db: Db, password: string): Promise<string> {
  const id = randomUUID();
  const password_hash = await hash(password.normalize('NFC'));
  await db.insertInto('credentials').values({ id, password_hash }).execute();
  return id;
}

export async function forgetPassword(db: Db, credentialId: string): Promise<void> {
  await db.deleteFrom('credentials').where('id', '=', credentialId).execute();
}

/** Does the same work for an unknown user, so that the time it takes reveals no account. */
export async function isRightPassword(
  db: Db,
  credentialId: string | undefined,
  password: string,
): Promise<boolean> {
  const stored = await db
    .selectFrom('credentials')
    .select('password_hash')
    .where('id', '=', credentialId ?? randomUUID())
    .executeTakeFirst();
  decoyHash ??= hash(randomUUID());
  return verify(stored?.password_hash ?? (await decoyHash), password.normalize('NFC'));
}
