// Compares what was derived from the journals with what a replay gives.
import type { Db } from '@gudang/database/connect';
import { STATE_VERSION } from '@gudang/domain/events';
import { Breach } from '@gudang/journal/chain';
import { canonicalJson } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { JournalStore } from '@gudang/journal/stores/store';
import { KeptOutcomes } from '@gudang/journal/writer/outcome';
import type { Checkpoint } from '@gudang/projections/runner/checkpoints';
import type { Projection } from '@gudang/projections/runner/projection';
import { type RawBuilder, sql } from 'kysely';
import type { Replay } from './replay.ts';

const SNAPSHOT_PAGE = 5000;
const SEARCH_PAGE = 2000;

type Row = Record<string, unknown> & { id?: string; tenant_id?: string; revision?: number };

export async function snapshotRevisions(db: Db): Promise<Map<string, number>> {
  const { rows } = await sql<{ journal: string; revision: number }>`
    SELECT journal, revision FROM read_models.snapshots WHERE version = ${STATE_VERSION} AND key = ''`.execute(
    db,
  );
  return new Map(rows.map(({ journal, revision }) => [journal, revision]));
}

/** Commands are decided on the snapshot, so an edit to it could let one through that the journal forbids. */
export async function compareSnapshot(db: Db, { chain, entities }: Replay): Promise<void> {
  const differs = (key: string): Breach =>
    new Breach(
      chain.journal,
      chain.head.revision,
      `its snapshot differs in ${key}. Run \`gudang rebuild snapshots\`.`,
    );
  const unseen = new Set(entities.byKey.keys());
  for (let after: string | undefined = ''; after !== undefined; ) {
    const { rows }: { rows: { key: string; value: string }[] } = await sql<{ key: string; value: string }>`
      SELECT key, value FROM read_models.snapshots
      WHERE journal = ${chain.journal} AND version = ${STATE_VERSION} AND key > ${after}
        AND value IS NOT NULL AND NOT starts_with(key, ${`${KeptOutcomes.name}:`})
      ORDER BY key LIMIT ${SNAPSHOT_PAGE}`.execute(db);
    for (const { key, value } of rows) {
      const entity = entities.byKey.get(key);
      if (value !== JSON.stringify(entity) && canonicalJson(JSON.parse(value)) !== canonicalJson(entity))
        throw differs(key);
      unseen.delete(key);
    }
    after = rows.at(-1)?.key;
  }
  const [missing] = unseen;
  if (missing) throw differs(missing);
}

async function lastRevisionNaming(
  store: JournalStore,
  { journal, revision }: Checkpoint,
  id: string,
): Promise<number> {
  let found = 0;
  for (let after = 0; after < revision; ) {
    const { events } = await store.read(journal, after, Math.min(SEARCH_PAGE, revision - after));
    found = events.findLast((event) => JSON.stringify(event).includes(id))?.revision ?? found;
    after = events.at(-1)?.revision ?? revision;
  }
  return found || revision;
}

/** The replayed tables are temporary ones of the same names. */
export async function compareReadModel(
  db: Db,
  store: JournalStore,
  { name, tables, journals, totals = {} }: Projection,
  checkpoints: Checkpoint[],
): Promise<void> {
  for (const table of Object.keys(tables)) {
    // Whether a total that fell to 0 has a row goes by how its events were batched.
    const isTotals = Object.values(totals)
      .flat()
      .some((one) => one.table === table);
    const rowsIn = (schema: string): RawBuilder<unknown> =>
      sql`SELECT * FROM ${sql.id(schema, table)} WHERE ${sql.raw(isTotals ? 'count <> 0' : 'true')}`;
    const live = rowsIn('read_models');
    const replayed = rowsIn('pg_temp');
    const { rows } = await sql<{ is_live: boolean; row: Row }>`
      SELECT * FROM (
        SELECT true AS is_live, to_jsonb(extra) AS row FROM (${live} EXCEPT ALL ${replayed}) AS extra
        UNION ALL SELECT false, to_jsonb(lost) FROM (${replayed} EXCEPT ALL ${live}) AS lost) AS differences
      ORDER BY row -> 'revision', row ->> 'id', is_live LIMIT 2`.execute(db);
    const [first, second] = rows;
    if (!first) continue;
    const { row } = first;
    const twin =
      second && second.is_live !== first.is_live && second.row.id === row.id ? second.row : undefined;
    const changes = Object.keys(twin ?? {}).flatMap((column) => {
      const [wanted, found] = [row[column], twin?.[column]].map((value) =>
        canonicalJson(value).slice(0, 200),
      );
      return canonicalJson(row[column]) === canonicalJson(twin?.[column])
        ? []
        : `${column} ${found} where the journal gives ${wanted}`;
    });
    const problem = twin
      ? `has ${changes.join(', and ')}`
      : first.is_live
        ? 'is not in the journal'
        : 'is missing';
    const journal = journals !== 'platform' && row.tenant_id ? journalOf(row.tenant_id) : PLATFORM;
    const checkpoint = checkpoints.find((one) => one.journal === journal && one.projection === name);
    const revision =
      checkpoint && row.id ? await lastRevisionNaming(store, checkpoint, row.id) : row.revision;
    const what = `the row ${row.id ?? ''} of read_models.${table} ${problem}. Run \`gudang rebuild ${name}\`.`;
    throw new Breach(journal, revision ?? 0, what);
  }
}
