import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, Db } from '@gudang/database/connect';
import { EMPTY_HEAD, type Head, placeOf } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { LeftChain } from '@gudang/journal/places/inquiry';
import { allHeads, countEvents, pagesOf } from '@gudang/journal/reading';
import { sql } from 'kysely';
import { installViews } from '../analytics/install.ts';
import { writerOf } from './apply.ts';
import { reportLostCheckpoints } from './checkpoints.ts';
import { followsJournal, type Projection } from './projection.ts';
import { runOn } from './statements.ts';
import { create, replaceTables, tableNames } from './tables.ts';

/** Tells the gateways that answers which they have kept may have come from tables that were wrong. */
export const NEW_READ_MODELS = 'read models';

const REBUILD_LOCK = sql`hashtext('gudang'), hashtext('rebuild')`;
/** With no more than this left to read, the workers can be held up for the rest. */
const NEARLY_THERE_EVENTS = 2000;
const MAX_CATCH_UPS = 20;
const MAX_STARTS = 3;
const SWAP_FOR_MS = 300_000;
const LOCK_NOT_TAKEN = /^(55P03|57014|40P01)$/;

export interface RebuildOptions {
  database: Database;
  journals: Journals;
  projections: readonly Projection[];
  onProgress(done: number, total: number): void;
}

/** New tables beside the live ones, on a connection whose search path finds them first. */
class Shadow {
  readonly places = new Map<string, Head>();
  readonly #db: Db;
  readonly #options: RebuildOptions;

  constructor(db: Db, options: RebuildOptions) {
    this.#db = db;
    this.#options = options;
  }

  get events(): number {
    return countEvents(this.places);
  }

  /** Reads each journal up to its head, and returns how many events that took. */
  async catchUp(heads: Iterable<[string, Head]>): Promise<number> {
    const { journals, onProgress } = this.#options;
    const work = [...heads].flatMap(([journal, head]) => {
      const projections = this.#options.projections.filter((one) => followsJournal(one, journal));
      const from = this.places.get(journal) ?? EMPTY_HEAD;
      return projections.length > 0 && head.revision > from.revision
        ? { journal, projections, from, head }
        : [];
    });
    const before = this.events;
    const total = work.reduce((sum, { from, head }) => sum + head.revision - from.revision, before);
    let done = before;
    let writing = Promise.resolve();
    for (const { journal, projections, from, head } of work) {
      for await (const events of pagesOf(journals, journal, from, head)) {
        const write = writerOf({ journal, projections, events: journals.applicable(events) });
        await writing;
        // Postgres works on this page while the next is being prepared.
        writing = write(runOn(this.#db));
        writing.catch(() => {});
        this.places.set(journal, placeOf(events.at(-1) ?? from));
        done += events.length;
        onProgress(done, total);
      }
    }
    await writing;
    return done - before;
  }
}

/** Holds the workers still, reads up to where they are, and exchanges the tables. Queries only wait. */
async function swap(
  transaction: Db,
  shadow: Shadow,
  { journals, projections }: RebuildOptions,
): Promise<void> {
  const names = projections.map(({ name }) => name);
  const tables = tableNames(projections);
  await sql`SET LOCAL lock_timeout = '500ms'; LOCK checkpoints IN EXCLUSIVE MODE`.execute(transaction);
  const installed = await transaction.selectFrom('projection_versions').selectAll().execute();
  if (
    !projections.every(({ name, version }) =>
      installed.some((one) => one.projection === name && one.version === version),
    )
  )
    throw new Error('Another release of Gudang has changed the read models meanwhile');
  const heads = new Map<string, Head>();
  for (const { journal, revision } of await transaction
    .selectFrom('checkpoints')
    .selectAll()
    .where('projection', 'in', names)
    .execute()) {
    if (!heads.has(journal) && revision > (shadow.places.get(journal)?.revision ?? 0))
      heads.set(journal, await journals.head(journal));
  }
  await shadow.catchUp(heads);
  // Within the deadlock timeout, so that it is always this that gives way, and never a query.
  await sql`SET LOCAL statement_timeout = '500ms'`.execute(transaction);
  await sql`LOCK ${sql.join(tables.map((table) => sql.id('read_models', table)))}`.execute(transaction);
  await sql`SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = '100ms'`.execute(transaction);

  await replaceTables(transaction, projections, async () => {
    for (const table of tables)
      await sql`ALTER TABLE gudang_rebuilding.${sql.id(table)} SET SCHEMA read_models`.execute(transaction);
    await installViews(transaction);
  });
  const checkpoints = [...shadow.places].flatMap(([journal, place]) =>
    projections.flatMap((one) =>
      followsJournal(one, journal) ? { journal, projection: one.name, ...place } : [],
    ),
  );
  await transaction.deleteFrom('checkpoints').where('projection', 'in', names).execute();
  await sql`
    INSERT INTO checkpoints
    SELECT * FROM json_populate_recordset(NULL::checkpoints, ${JSON.stringify(checkpoints)})`.execute(
    transaction,
  );
}

async function swapWhenFree(options: RebuildOptions, shadow: Shadow): Promise<void> {
  for (const deadline = Date.now() + SWAP_FOR_MS; ; await sleep(1000)) {
    try {
      return await options.database.db
        .transaction()
        .execute((transaction) => swap(transaction, shadow, options));
    } catch (cause) {
      if (!LOCK_NOT_TAKEN.test((cause as { code?: string }).code ?? '')) throw cause;
      if (Date.now() > deadline)
        throw new Error('Long queries kept the old tables in use, so they were left as they are', { cause });
    }
  }
}

async function buildAndSwap(db: Db, options: RebuildOptions): Promise<number> {
  const { database, journals, projections } = options;
  await sql`
    DROP SCHEMA IF EXISTS gudang_rebuilding CASCADE; CREATE SCHEMA gudang_rebuilding;
    SET search_path = gudang_rebuilding; SET synchronous_commit = off; SET enable_sort = off`.execute(db);
  await create(db, projections, 'tables');
  const shadow = new Shadow(db, options);
  await shadow.catchUp(await allHeads(journals));
  await create(db, projections, 'indexes');
  for (const table of tableNames(projections)) await sql`ANALYZE ${sql.id(table)}`.execute(db);
  for (let round = 0; round < MAX_CATCH_UPS; round++)
    if ((await shadow.catchUp(await allHeads(journals))) <= NEARLY_THERE_EVENTS) break;
  await swapWhenFree(options, shadow);
  database.notifications.send('added', NEW_READ_MODELS);
  for (const journal of shadow.places.keys()) database.notifications.send('awaited', journal);
  return shadow.events;
}

/** Builds projections again from the journals while the old tables go on serving. Returns the events read. */
export async function rebuild(options: RebuildOptions): Promise<number> {
  const { database, journals } = options;
  await reportLostCheckpoints(database.db, journals);
  return database.alone(async (db) => {
    const { rows } = await sql<{
      is_ours: boolean;
    }>`SELECT pg_try_advisory_lock(${REBUILD_LOCK}) AS is_ours`.execute(db);
    if (!rows[0]?.is_ours) throw new Error('Another rebuild is running');
    try {
      for (let starts = 1; ; starts++) {
        try {
          return await buildAndSwap(db, options);
        } catch (error) {
          if (!(error instanceof LeftChain) || starts === MAX_STARTS) throw error;
        }
      }
    } finally {
      // If the connection is lost, the next rebuild drops it.
      await sql`DROP SCHEMA IF EXISTS gudang_rebuilding CASCADE`.execute(db).catch(() => {});
    }
  });
}
