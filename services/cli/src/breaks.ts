// The way out for a journal whose chain is broken. No event is rewritten, and the break stays where it is.
import type { Db } from '@gudang/database/connect';
import { isOutage } from '@gudang/database/outage';
import { interpret } from '@gudang/domain/events';
import { Breach, Chain } from '@gudang/journal/chain';
import { EMPTY_HEAD, type Envelope, type Head } from '@gudang/journal/envelope';
import { orphanLine } from '@gudang/journal/places/orphans';
import { allHeads, pagesOf } from '@gudang/journal/reading';
import { writerOf } from '@gudang/projections/runner/apply';
import { followsJournal } from '@gudang/projections/runner/projection';
import { runOn } from '@gudang/projections/runner/statements';
import { create } from '@gudang/projections/runner/tables';
import { sql } from 'kysely';
import type { Installation } from './installation.ts';
import { READ_MODELS, runRebuild, SNAPSHOTS } from './rebuild.ts';
import { Entities } from './verify/entities.ts';

interface Orphan {
  event: Envelope;
  problem: string;
}

/** Applies events to entities and to temporary read models, and gives those that one of them refuses. */
async function tryEvents(db: Db, entities: Entities, journal: string, events: Envelope[]): Promise<Orphan[]> {
  const projections = READ_MODELS.filter((one) => followsJournal(one, journal));
  await sql`SAVEPOINT trial`.execute(db);
  let undo = (): void => {};
  try {
    undo = entities.fold(events);
    await writerOf({ journal, projections, events })(runOn(db));
    await sql`RELEASE trial`.execute(db);
    return [];
  } catch (error) {
    if (isOutage(error)) throw error;
    undo();
    await sql`ROLLBACK TO trial; RELEASE trial`.execute(db);
    if (events.length === 1) return [{ event: events[0] as Envelope, problem: (error as Error).message }];
  }
  const middle = Math.floor(events.length / 2);
  const first = await tryEvents(db, entities, journal, events.slice(0, middle));
  return [...first, ...(await tryEvents(db, entities, journal, events.slice(middle)))];
}

function findOrphans({ database, journals }: Installation, journal: string, head: Head): Promise<Orphan[]> {
  return database.db.transaction().execute(async (db) => {
    await sql`SET LOCAL search_path = pg_temp`.execute(db);
    await create(db, READ_MODELS, 'tables');
    await create(db, READ_MODELS, 'indexes');
    const entities = new Entities();
    const orphans: Orphan[] = [];
    for await (const events of pagesOf(journals, journal, EMPTY_HEAD, head)) {
      // An event of a later release is no orphan, and must stop this.
      for (const event of events) interpret(event);
      orphans.push(...(await tryEvents(db, entities, journal, events)));
    }
    await sql`DISCARD TEMP`.execute(db);
    return orphans;
  });
}

/** Finds the breaks and the orphans after them, records the orphans, and returns a sentence for each. */
export async function recordOrphans(installation: Installation): Promise<string[]> {
  const { database, journals } = installation;
  const lines: string[] = [];
  for (const [journal, head] of await allHeads(journals)) {
    const chain = new Chain(journal, () => true);
    for await (const events of pagesOf(journals, journal, EMPTY_HEAD, head))
      for (const event of events) chain.add(event);
    const [firstBreak] = chain.breaks;
    if (firstBreak === undefined) continue;

    lines.push(...chain.breakLines);
    for (const { event, problem } of await findOrphans(installation, journal, head)) {
      if (event.revision < firstBreak) throw new Breach(journal, event.revision, problem);
      await database.db
        .insertInto('orphan_events')
        .values({ id: event.id })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      lines.push(orphanLine(event, problem));
    }
  }
  await journals.reloadOrphans();
  database.notifications.send('added', 'orphan_events');
  return lines;
}

/** Builds the snapshots and the read models again, from all the events that can be applied. */
export async function rebuildPastBreaks(installation: Installation): Promise<string> {
  const lines = await recordOrphans(installation);
  lines.push(await runRebuild(installation, SNAPSHOTS));
  lines.push(await runRebuild(installation));
  return lines.join('\n');
}
