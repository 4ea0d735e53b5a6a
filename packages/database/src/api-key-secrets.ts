import type { Db } from './connect.ts';
import { hashOfToken } from './secret-tokens.ts';

/** Stores the secret's hash, under the id that the key's event is going to name. */
export async function storeApiKeySecret(db: Db, id: string, secret: string): Promise<void> {
  await db
    .insertInto('api_key_secrets')
    .values({ id, secret_hash: hashOfToken(secret) })
    .execute();
}

export async function apiKeyIdBySecret(db: Db, secret: string): Promise<string | undefined> {
  const row = await db
    .selectFrom('api_key_secrets')
    .select('id')
    .where('secret_hash', '=', hashOfToken(secret))
    .executeTakeFirst();
  return row?.id;
}
