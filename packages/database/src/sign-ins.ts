import { sql } from 'kysely';
import type { Db } from './connect.ts';
import type { Tables } from './tables.ts';

export type SignInRow = Tables['sign_ins'];

export type SignInLifetime = Pick<SignInRow, 'last_access_at' | 'expires_at'>;

export async function insertSignIn(db: Db, row: SignInRow): Promise<void> {
  await db.insertInto('sign_ins').values(row).execute();
}

/**
 * Notes that a chain's refresh token of this generation was used, and prolongs the chain. Returns the
 * newest generation that has been used, or undefined if the chain is gone.
 */
export async function recordRefresh(
  db: Db,
  chainId: string,
  generation: number,
  lifetime: SignInLifetime,
): Promise<number | undefined> {
  const row = await db
    .updateTable('sign_ins')
    .set({ used_generation: sql`greatest(used_generation, ${generation})`, ...lifetime })
    .where('id', '=', chainId)
    .returning('used_generation')
    .executeTakeFirst();
  return row?.used_generation;
}

/** A user's newest sign-ins first: those to one tenant, or to any if `tenant_id` is undefined. */
export function latestSignIns(
  db: Db,
  { user_id, tenant_id, limit }: { user_id: string; tenant_id: string | undefined; limit: number },
): Promise<SignInRow[]> {
  const all = db.selectFrom('sign_ins').selectAll().where('user_id', '=', user_id);
  const wanted = tenant_id === undefined ? all : all.where('tenant_id', '=', tenant_id);
  return wanted.orderBy('created_at', 'desc').orderBy('id', 'desc').limit(limit).execute();
}
