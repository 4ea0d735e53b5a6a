import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, Db } from '@gudang/database/connect';
import { inSnapshot, quoted } from '@gudang/database/snapshot';
import { unavailable } from '@gudang/domain/kernel/refusal';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { Checkpoint } from '../runner/checkpoints.ts';
import type { Freshness } from '../runner/freshness.ts';
import { followsJournal, type Projection } from '../runner/projection.ts';
import { settingsProjection } from '../settings/projection.ts';

const LOOK_AGAIN_MS = 25;

export interface Reading {
  tenant_id: string;
  projections: readonly Projection[];
  /** Take the read models as they are, however far behind the journal. */
  accepts_stale: boolean;
}

/** The read models at one moment. */
export interface View {
  db: Db;
  /** Of the tenant's journal or, for read models that follow only the platform's, of that. */
  revision: number;
}

/** A journal, and those of a reading's projections that follow it. */
interface Source {
  journal: string;
  projections: Projection[];
}

type Position = Pick<Checkpoint, 'journal' | 'projection' | 'revision'>;

/** The first is the one whose revision the answer names. Any query may need the tenant's time zone. */
function sourcesOf({ tenant_id, projections }: Omit<Reading, 'accepts_stale'>): Source[] {
  const isOfPlatform = projections.every(({ journals }) => journals === 'platform');
  const journals = isOfPlatform ? [PLATFORM, journalOf(tenant_id)] : [journalOf(tenant_id), PLATFORM];
  const all = [...projections, settingsProjection];
  return journals
    .map((journal) => ({ journal, projections: all.filter((one) => followsJournal(one, journal)) }))
    .filter((source) => source.projections.length > 0);
}

/**
 * A rebuild exchanges all the tables of a projection at once, and a snapshot from before that would see the
 * new ones half filled. Locking one table of each, before the snapshot is taken, keeps the exchange out.
 */
function openingOf(sources: Source[]): string {
  const projections = sources.flatMap((source) => source.projections);
  const tables = new Set(projections.flatMap(({ tables }) => Object.keys(tables).slice(0, 1)));
  const journals = sources.map(({ journal }) => quoted(journal));
  return `
    LOCK ${[...tables].join(', ')} IN ACCESS SHARE MODE;
    SELECT journal, projection, revision FROM checkpoints WHERE journal IN (${journals.join(', ')})`;
}

function revisionsOf({ journal, projections }: Source, positions: Position[]): number[] {
  const inJournal = positions.filter((position) => position.journal === journal);
  return projections.map(
    ({ name }) => inJournal.find(({ projection }) => projection === name)?.revision ?? 0,
  );
}

/** Gives each query one snapshot of the read models, and the revision that the snapshot is of. */
export class Reader {
  readonly #database: Database;
  readonly #freshness: Freshness;

  constructor(database: Database, freshness: Freshness) {
    this.#database = database;
    this.#freshness = freshness;
  }

  /** Waits until the read models hold every command that has been answered. */
  async catchUp(reading: Omit<Reading, 'accepts_stale'>): Promise<void> {
    await this.#catchUp(sourcesOf(reading));
  }

  /**
   * The checkpoints are read in the snapshot itself. It will not do if they differ from one another, as
   * they may just after a rebuild, or are behind what was waited for, as they are after a crash of Postgres.
   */
  async read<Result>(reading: Reading, query: (view: View) => Promise<Result>): Promise<Result> {
    const { accepts_stale } = reading;
    const sources = sourcesOf(reading);
    let deadline: number | undefined;
    for (;;) {
      const awaited = accepts_stale ? [] : await this.#catchUp(sources);
      const answer = await inSnapshot<Position, { result: Result } | undefined>(
        this.#database.readerPool,
        openingOf(sources),
        async ({ db, opening_rows }) => {
          const revisions = sources.map((source) => revisionsOf(source, opening_rows));
          const willDo = revisions.every(
            ([first = 0, ...others], index) =>
              first >= (awaited[index] ?? 0) && others.every((other) => other === first),
          );
          if (!willDo && !accepts_stale) return undefined;
          return { result: await query({ db, revision: Math.min(...(revisions[0] ?? [])) }) };
        },
      );
      if (answer) return answer.result;
      deadline ??= performance.now() + this.#freshness.max_wait_ms;
      if (performance.now() > deadline)
        throw unavailable('The read models are not at one revision. Try again.');
      await sleep(LOOK_AGAIN_MS);
    }
  }

  #catchUp(sources: Source[]): Promise<number[]> {
    return Promise.all(
      sources.map(({ journal, projections }) => this.#freshness.catchUp(journal, projections)),
    );
  }
}
