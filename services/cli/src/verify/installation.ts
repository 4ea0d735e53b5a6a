import type { Db } from '@gudang/database/connect';
import type { Envelope } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { askUntilSure } from '@gudang/journal/places/inquiry';
import { orphanIds } from '@gudang/journal/places/orphans';
import { journalFoundedBy } from '@gudang/journal/reading';
import type { JournalStore } from '@gudang/journal/stores/store';
import { postgresTexts, type StoredTexts } from '@gudang/journal/stores/stored-texts';
import { alteredViews } from '@gudang/projections/analytics/install';
import { writerOf } from '@gudang/projections/runner/apply';
import type { Checkpoint } from '@gudang/projections/runner/checkpoints';
import { followsJournal } from '@gudang/projections/runner/projection';
import { runOn } from '@gudang/projections/runner/statements';
import { create, tableNames } from '@gudang/projections/runner/tables';
import { sql } from 'kysely';
import type { Installation } from '../installation.ts';
import { lossLines } from '../losses.ts';
import { READ_MODELS } from '../rebuild.ts';
import { coverageLines } from './checkpoints.ts';
import { compareReadModel, compareSnapshot, snapshotRevisions } from './derived.ts';
import { Replay, type ReplayOptions } from './replay.ts';

const PAGE_EVENTS = 2000;

/** A store that is changing its leader may show less than was derived from it, for a while. */
async function headOf(store: JournalStore, journal: string, seen: number): Promise<number> {
  const { revision } = await store.head(journal);
  return revision >= seen ? revision : (await askUntilSure(store, journal, seen)).revision;
}

interface Source {
  store: JournalStore;
  texts: StoredTexts;
}

/** It is closed with the installation. */
async function openTexts({ settings, database, log, onClose }: Installation): Promise<StoredTexts> {
  const { eventstore_url: url, eventstore_prefix: prefix } = settings;
  if (!url) return postgresTexts(database.db);
  const { eventStoreTexts } = await import('@gudang/journal/stores/eventstore/stored-texts');
  const texts = eventStoreTexts({ url, prefix, log });
  onClose(texts.close);
  return texts;
}

/** It parses nothing of what it reads, so that a damaged event is named rather than stumbled over. */
async function* storedPages(
  { store, texts }: Source,
  journal: string,
  { chain }: Replay,
  seen: number,
): AsyncGenerator<string[]> {
  const head = await headOf(store, journal, seen);
  while (chain.head.revision < head) {
    const after = chain.head.revision;
    const page = await texts.read(journal, after, Math.min(PAGE_EVENTS, head - after));
    if (page.length === 0) throw chain.breach('it is missing');
    yield page;
  }
  // EventStoreDB's head is what its last event says, so a damaged one could hide itself and others.
  for (;;) {
    const beyond = await texts.read(journal, chain.head.revision, 1);
    if (beyond.length === 0) return;
    const hasGrownMeanwhile = (await store.head(journal)).revision > chain.head.revision;
    if (hasGrownMeanwhile) return;
    yield beyond;
  }
}

interface Derived {
  checkpoints: Checkpoint[];
  snapshots: Map<string, number>;
}

/** Returns the journals that this one founds. */
async function replayJournal(
  db: Db,
  source: Source,
  journal: string,
  replay: Replay,
  derived: Derived,
): Promise<string[]> {
  const snapshotRevision = derived.snapshots.get(journal) ?? 0;
  const checkpoints = derived.checkpoints.filter((one) => one.journal === journal);
  const revisions = new Set(checkpoints.map(({ revision }) => revision));
  const seen = Math.max(snapshotRevision, ...revisions);
  const founded: string[] = [];
  for await (const page of storedPages(source, journal, replay, seen)) {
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
export async function verifyInstallation(
  installation: Installation,
  { checkpoints: signed, past_breaks }: ReplayOptions,
): Promise<string> {
  const { database, store } = installation;
  const source = { store, texts: await openTexts(installation) };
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
      const viewProblems = await alteredViews(db);
      await sql`SET LOCAL search_path = pg_temp; SET LOCAL work_mem = '64MB'`.execute(db);
      await create(db, READ_MODELS, 'tables');

      const journals = new Set([
        PLATFORM,
        ...[...derived.checkpoints, ...signed].map(({ journal }) => journal),
      ]);
      const founded = new Set<string>();
      const lines: string[] = [];
      const provenLines: string[] = [];
      const stockLines: string[] = [];
      for (const journal of journals) {
        const replay = new Replay({
          checkpoints: signed,
          past_breaks,
          journal,
          orphans,
        });
        replays.push(replay);
        for (const tenantJournal of await replayJournal(db, source, journal, replay, derived)) {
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
        if (signed.length > 0 && replay.proof.signed_revision === undefined)
          provenLines.push(`${journal} is unsigned: none of the checkpoints covers it.`);
        if (replay.proof.hasUnsignedTail) stockLines.push(replay.stockLines.join('\n'));
      }
      for (const projection of READ_MODELS)
        await compareReadModel(db, store, projection, derived.checkpoints);
      if ((await store.head(PLATFORM)).revision === 0)
        throw new Error('The store holds no events: check the settings');
      if (viewProblems.length > 0)
        throw new Error(`${viewProblems.join(', and ')}. Run \`gudang rebuild views\`.`);
      await sql`DISCARD TEMP`.execute(db);
      return [
        ...lines,
        ...(await lossLines(installation)),
        ...provenLines,
        ...coverageLines(signed),
        'The read models and the snapshots agree with the journals.',
        ...stockLines.filter(Boolean),
      ].join('\n');
    })
    .catch((cause: Error) => {
      const breakLines = replays.flatMap(({ chain }) => chain.breakLines);
      if (breakLines.length === 0) throw cause;
      const advice = 'After a break, `gudang rebuild --past-breaks` mends the read models and the snapshots.';
      throw new Error([cause.message, ...breakLines, advice].join('\n'), { cause });
    });
}
