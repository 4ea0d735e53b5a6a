// Images and secrets are stored before the event that names them, so a refused command leaves one behind.
import { Users } from '@gudang/domain/identity/user';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { Writers } from '@gudang/journal/writer/writers';
import { type RawBuilder, sql } from 'kysely';
import { deleteInBatches, updateInBatches } from '../batches.ts';
import { certaintyAbout, type Reading, readNamedIds } from './named-ids.ts';

const HASHES_AT_ONCE = 500;

type Stored = 'images' | 'credentials' | 'api_key_secrets';

export interface Pruning extends Reading {
  writers: Writers;
  /** What was stored, named or settled since then is kept. */
  cutoff: string;
}

/** A row that does not say when it was stored counts from now. */
function dateNewRows({ db, now }: Pruning, table: Stored): Promise<void> {
  return updateInBatches(db, table, sql`stored_at = ${now}`, sql`stored_at IS NULL`);
}

async function pruneUnnamed(
  pruning: Pruning,
  journal: string,
  table: Stored,
  isOwn: RawBuilder<unknown>,
): Promise<void> {
  const { db, cutoff } = pruning;
  const isUnnamed = sql`${isOwn} AND stored_at < ${cutoff}
    AND NOT EXISTS (SELECT FROM named_ids WHERE journal = ${journal} AND id = ${sql.table(table)}.id)`;
  const { rows } = await sql`SELECT FROM ${sql.table(table)} WHERE ${isUnnamed} LIMIT 1`.execute(db);
  if (rows.length === 0) return;
  const isCertain = await certaintyAbout(pruning, journal, cutoff);
  await deleteInBatches(db, table, sql`${isUnnamed} AND ${isCertain}`);
}

/** The tenants that have an image which is not known to be named. Only their journals need reading. */
export async function tenantsWithUnnamedImages(pruning: Pruning): Promise<string[]> {
  await dateNewRows(pruning, 'images');
  const { rows } = await sql<{ tenant_id: string }>`
    SELECT DISTINCT tenant_id FROM images
    WHERE NOT EXISTS (SELECT FROM named_ids WHERE journal = ${journalOf('')} || tenant_id AND id = images.id)`.execute(
    pruning.db,
  );
  return rows.map(({ tenant_id }) => tenant_id);
}

/** An image that was replaced stays, since old events and audit entries name it. */
export async function pruneImages(pruning: Pruning, tenantId: string): Promise<void> {
  const journal = journalOf(tenantId);
  if (await readNamedIds(pruning, journal))
    await pruneUnnamed(pruning, journal, 'images', sql`tenant_id = ${tenantId}`);
}

/** A journal that goes back names a previous password again, so its hash is kept for a while. */
async function pruneSupersededHashes(pruning: Pruning): Promise<void> {
  const { db, writers, cutoff, signal } = pruning;
  for (let after = 0; !signal.aborted; ) {
    const { rows } = await sql<{ id: string; user_id: string; revision: number }>`
      SELECT id, user_id, revision FROM credentials JOIN named_ids AS own USING (id)
      WHERE journal = ${PLATFORM} AND revision > ${after} AND EXISTS (
        SELECT FROM named_ids WHERE user_id = own.user_id AND revision > own.revision AND named_at < ${cutoff})
      ORDER BY revision LIMIT ${HASHES_AT_ONCE}`.execute(db);
    const last = rows.at(-1);
    if (!last) return;
    const isCertain = await certaintyAbout(pruning, PLATFORM, cutoff);
    const superseded = await writers.of(PLATFORM).readLatest((state) => {
      state.preload(
        Users,
        rows.map(({ user_id }) => user_id),
      );
      return rows.filter(({ id, user_id }) => (state.get(Users, user_id)?.credential_id ?? id) !== id);
    });
    await deleteInBatches(
      db,
      'credentials',
      sql`id = ANY (${superseded.map(({ id }) => id)}) AND ${isCertain}`,
    );
    after = last.revision;
  }
}

export async function pruneSecrets(pruning: Pruning): Promise<void> {
  if (!(await readNamedIds(pruning, PLATFORM))) return;
  for (const table of ['credentials', 'api_key_secrets'] as const) {
    await dateNewRows(pruning, table);
    await pruneUnnamed(pruning, PLATFORM, table, sql`true`);
  }
  await pruneSupersededHashes(pruning);
}
