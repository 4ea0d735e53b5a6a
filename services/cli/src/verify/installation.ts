import type { Db } from '@gudang/database/connect';
import type { Envelope } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { askUntilSure } from '@gudang/journal/places/inquiry';
import { orphanIds } from '@gudang/journal/places/orphans';
import { journalFoundedBy } from '@gudang/journal/reading';
import type { JournalStore } from '@gudang/journal/stores/store';
import { writerOf } from '@gudang/projections/runner/apply';
import type { Checkpoint } from '@gudang/projections/runner/checkpoints';
import { followsJournal } from '@gudang/projections/runner/projection';
import { runOn } from '@gudang/projections/runner/statements';
import { create, tableNames } from '@gudang/projections/runner/tables';
import { sql } from 'kysely';
import type { Installation } from '../installation.ts';
import { lossLines } from '../losses.ts';
import { READ_MODELS } from '../rebuild.ts';
import { compareReadModel, compareSnapshot, snapshotRevisions } from './derived.ts';
import { Replay, type ReplayOptions } from './replay.ts';

const PAGE_EVENTS = 2000;

/** A store that is changing its leader may show less than was derived from it, for a while. */
async function headOf(store: JournalStore, journal: string, seen: number): Promise<number> {
  const { revision } = await store.head(journal);
  return revision >= seen ? revision : (await askUntilSure(store, journal, seen)).revision;
}

/** It trusts nothing of what it reads, so that a damaged event is named rather than stumbled over. */
async function* storedPages(
  store: JournalStore,
  journal: string,
  { chain }: Replay,
  seen: number,
): AsyncGenerator<unknown[]> {
  const head = await headOf(store, journal, seen);
  for (let size = PAGE_EVENTS; chain.head.revision < head; ) {
    const page = await store
      .read(journal, chain.head.revision, Math.min(size, head - chain.head.revision))
      .catch((error: unknown) => {
        if (!(error instanceof SyntaxError)) throw error;
        if (size === 1) throw chain.breach('it is not JSON');
        size = 1;
      });
    if (page?.events.length === 0) throw chain.breach('it is missing');
    if (page) yield page.events;
  }
}

interface Derived {
  checkpoints: Checkpoint[];
  snapshots: Map<string, number>;
}

/** Returns the journals that this one founds. */
async function replayJournal(
  db: Db,
  store: JournalStore,
  journal: string,
  replay: Replay,
  derived: Derived,
): Promise<string[]> {
  const snapshotRevision = derived.snapshots.get(journal) ?? 0;
  const checkpoints = derived.checkpoints.filter((one) => one.journal === journal);
  const revisions = new Set(checkpoints.map(({ revision }) => revision));
  const seen = Math.max(snapshotRevision, ...revisions);
  const founded: string[] = [];
  for await (const page of storedPages(store, journal, replay, seen)) {
    const events: Envelope[] = [];
    for (const stored of page) {
      events.push(replay.add(stored));
      if (replay.chain.head.revision === snapshotRevision) await compareSnapshot(db, replay);
    }
    founded.push(...events.flatMap((event) => journalFoundedBy(event) ?? []));
    for (const upTo of revisions) {
      const projections = READ_MODELS.filter(({ name }) =>
        checkpoints.some(({ projection, revision }) => projection === name && revision === upTo),
      );
      await writerOf({
        journal,
        projections,
        events: events.filter(({ revision }) => revision <= upTo),
      })(runOn(db));
    }
  }
  replay.end();
  if (seen > replay.chain.head.revision)
    throw replay.chain.breach(
      `it is missing, though the journal had reached revision ${seen}. If its store went back, a worker puts that on record and follows it.`,
    );
  return founded;
}

/** Checks every journal, and all that was derived from them, as they stood at one moment. */
export function verifyInstallation(
  installation: Installation,
  { checkpoints: signed, past_breaks }: ReplayOptions,
): Promise<string> {
  const { database, store } = installation;
  const replays: Replay[] = [];
  return database.db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(async (db) => {
      // Before the first query takes the snapshot, so that no rebuild exchanges the tables under it.
      const tables = tableNames(READ_MODELS).map((table) => sql.id('read_models', table));
      await sql`LOCK ${sql.join(tables)} IN ACCESS SHARE MODE`.execute(db);
      const derived = {
        checkpoints: await db.selectFrom('checkpoints').selectAll().execute(),
        snapshots: await snapshotRevisions(db),
      };
      const orphans = await orphanIds(db);
      await sql`SET LOCAL search_path = pg_temp; SET LOCAL work_mem = '64MB'`.execute(db);
      await create(db, READ_MODELS, 'tables');

      const journals = new Set([
        PLATFORM,
        ...[...derived.checkpoints, ...signed].map(({ journal }) => journal),
      ]);
      const founded = new Set<string>();
      const lines: string[] = [];
      const provenLines: string[] = [];
      for (const journal of journals) {
        const replay = new Replay({
          checkpoints: signed.filter((one) => one.journal === journal),
          past_breaks,
          journal,
          orphans,
        });
        replays.push(replay);
        for (const tenantJournal of await replayJournal(db, store, journal, replay, derived)) {
          founded.add(tenantJournal);
          journals.add(tenantJournal);
        }
        const { revision } = replay.chain.head;
        const read = Math.min(
          ...READ_MODELS.filter((one) => followsJournal(one, journal)).map(
            ({ name }) =>
              derived.checkpoints.find((one) => one.journal === journal && one.projection === name)
                ?.revision ?? 0,
          ),
        );
        const lag = read < revision ? ` Its read models had reached revision ${read}.` : '';
        const [summary, ...findings] = replay.lines;
        // All that is left of a tenant whose creation was lost.
        if (revision === 0 && !founded.has(journal)) continue;
        lines.push(summary + lag, ...findings);
        provenLines.push(...replay.provenLines);
      }
      for (const projection of READ_MODELS)
        await compareReadModel(db, store, projection, derived.checkpoints);
      if ((await store.head(PLATFORM)).revision === 0)
        throw new Error('The store holds no events: check the settings');
      await sql`DISCARD TEMP`.execute(db);
      return [
        ...lines,
        ...(await lossLines(installation)),
        ...provenLines,
        'The read models and the snapshots agree with the journals.',
      ].join('\n');
    })
    .catch((cause: Error) => {
      const breakLines = replays.flatMap(({ chain }) => chain.breakLines);
      if (breakLines.length === 0) throw cause;
      const advice = 'After a break, `gudang rebuild --past-breaks` mends the read models and the snapshots.';
      throw new Error([cause.message, ...breakLines, advice].join('\n'), { cause });
    });
}
