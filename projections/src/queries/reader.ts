import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, Db } from '@gudang/database/connect';
import { inSnapshot } from '@gudang/database/snapshot';
import { waitAtMost } from '@gudang/database/waiting';
import { Refusal, unavailable } from '@gudang/domain/kernel/refusal';
import type { Head } from '@gudang/journal/envelope';
import { isAt, type KeptPlace } from '@gudang/journal/places/trail';
import { LRUCache } from 'lru-cache';
import type { Freshness } from '../runner/freshness.ts';
import type { Projection } from '../runner/projection.ts';
import { openingOf, type Position, type Source, sourcesOf, standingOf } from './sources.ts';

const LOOK_AGAIN_MS = 25;
/** A wait for the workers that takes longer than this no longer holds later queries back. */
const PATIENCE_MS = 30;

/**
 * How many queries of a kind may share one snapshot. Its statements run one after another, so lookups,
 * which share their statements too, go in crowds, and whatever may be slow goes alone.
 */
const MAX_SHARERS = { lookup: 1000, page: 16, other: 1 };

export type QueryKind = keyof typeof MAX_SHARERS;

/** What a query has to see: its sources, each at least as far as the head that its journal had. */
export interface Reading {
  sources: Source[];
  /** None for a query that takes the read models as they are, however far behind. */
  heads: Head[];
  /** Two readings of the same journals have the same stamp if nothing was appended between them. */
  stamp: string;
  /** The workers were just seen at these heads, on the journals' chains. So what they add next is on them too. */
  is_reached?: true;
}

/** The read models at one moment. */
export interface View {
  db: Db;
  /** Of the tenant's journal or, for read models that follow only the platform's, of that. */
  revision: number;
  /** That of a reading whose heads are exactly where this view stands. */
  stamp: string;
}

interface SharedView extends View {
  hasFailed(): boolean;
}

/** Queries that wait for one snapshot. */
interface Party {
  members: { run(view: SharedView): Promise<void>; fail(error: unknown): void }[];
}

function stampOf(places: KeptPlace[]): string {
  return places.map(({ hash }) => hash).join();
}

/** Gives each query one snapshot of the read models, and the revision that the snapshot is of. */
export class Reader {
  readonly #database: Database;
  readonly #freshness: Freshness;
  readonly #sources = new WeakMap<readonly Projection[], LRUCache<string, Source[]>>();
  readonly #parties = new WeakMap<Source[], Map<string, Party>>();
  readonly #waits = new WeakMap<Source[], Map<string, Promise<Reading>>>();
  /** The end of the wait for the workers that new queries gather behind. */
  readonly #rounds = new WeakMap<Source[], Promise<void>>();
  /** The stamp of the last snapshot. While the heads stay there, the next one need not wait for the workers. */
  readonly #lastStamps = new WeakMap<Source[], string>();

  constructor(database: Database, freshness: Freshness) {
    this.#database = database;
    this.#freshness = freshness;
  }

  /**
   * A reading that holds every command which has been answered. While others wait for the workers, the journal
   * is being written, and this query would most likely need their next batch. So it looks at the heads only
   * when that wait ends, together with all who came meanwhile: one look, one batch and one snapshot serve them.
   */
  async freshReading(tenant_id: string, projections: readonly Projection[]): Promise<Reading> {
    const sources = this.#sourcesOf(tenant_id, projections);
    const round = this.#rounds.get(sources);
    if (round) await round;
    const heads = await Promise.all(sources.map(({ journal }) => this.#freshness.head(journal)));
    return { sources, heads, stamp: stampOf(heads) };
  }

  staleReading(tenant_id: string, projections: readonly Projection[]): Reading {
    return { sources: this.#sourcesOf(tenant_id, projections), heads: [], stamp: '' };
  }

  /**
   * Waits for the workers, and gives the reading of where they then stand. Queries that came at different
   * heads and were let through by one batch so get the same stamp, and can share a snapshot and answers.
   */
  catchUp(reading: Reading): Reading | Promise<Reading> {
    const { sources, heads, stamp } = reading;
    if (heads.length === 0 || this.#lastStamps.get(sources) === stamp) return reading;
    const waits = this.#waits.get(sources) ?? new Map<string, Promise<Reading>>();
    this.#waits.set(sources, waits);
    const wait = waits.get(stamp) ?? this.#awaitWorkers(reading).finally(() => waits.delete(stamp));
    waits.set(stamp, wait);
    if (!this.#rounds.has(sources)) this.#beginRound(sources, wait);
    return wait;
  }

  /** `reading` should have caught up. If it has not, that costs a snapshot which is thrown away. */
  read<Result>(reading: Reading, kind: QueryKind, query: (view: View) => Promise<Result>): Promise<Result> {
    if (MAX_SHARERS[kind] === 1) return this.#inView(reading, false, query);
    return new Promise((resolve, reject) => {
      const run = (view: SharedView): Promise<void> =>
        query(view).then(resolve, (error: unknown) => {
          // The statement that failed may have been another's.
          if (view.hasFailed() && !(error instanceof Refusal)) resolve(this.#inView(reading, false, query));
          else reject(error);
        });
      this.#partyFor(reading, kind).members.push({ run, fail: reject });
    });
  }

  #beginRound(sources: Source[], wait: Promise<Reading>): void {
    // A wait that fails is reported to its own queries. Those behind it find out for themselves.
    const round = waitAtMost(PATIENCE_MS, Promise.allSettled([wait]));
    this.#rounds.set(sources, round);
    void round.then(() => this.#rounds.delete(sources));
  }

  async #awaitWorkers({ sources, heads }: Reading): Promise<Reading> {
    const reached = await Promise.all(
      heads.map(async (head, index): Promise<Head> => {
        const { journal, projections } = sources[index] as Source;
        const { revision, hash } = await this.#freshness.catchUp(journal, projections, head);
        return hash === null ? head : { revision, hash };
      }),
    );
    return { sources, heads: reached, stamp: stampOf(reached), is_reached: true };
  }

  #sourcesOf(tenant_id: string, projections: readonly Projection[]): Source[] {
    let byTenant = this.#sources.get(projections);
    if (!byTenant) {
      byTenant = new LRUCache({ maxSize: 2000, sizeCalculation: () => 1 });
      this.#sources.set(projections, byTenant);
    }
    let sources = byTenant.get(tenant_id);
    if (!sources) {
      sources = sourcesOf(tenant_id, projections);
      byTenant.set(tenant_id, sources);
    }
    return sources;
  }

  /** A party takes members until it is full or has its snapshot. It waits for none. */
  #partyFor(reading: Reading, kind: QueryKind): Party {
    const waiting = this.#parties.get(reading.sources) ?? new Map<string, Party>();
    this.#parties.set(reading.sources, waiting);
    const key = `${kind} ${reading.stamp}`;
    const found = waiting.get(key);
    if (found && found.members.length < MAX_SHARERS[kind]) return found;

    const party: Party = { members: [] };
    waiting.set(key, party);
    const close = (): void => {
      if (waiting.get(key) === party) waiting.delete(key);
    };
    this.#inView(reading, true, (view) => {
      close();
      return Promise.all(party.members.map(({ run }) => run(view)));
    }).catch((error: unknown) => {
      close();
      for (const { fail } of party.members) fail(error);
    });
    return party;
  }

  /**
   * The checkpoints are read in the snapshot itself. It will not do if they differ from one another, as
   * they may just after a rebuild, or are behind what was waited for, as they are after a crash of Postgres.
   */
  async #inView<Result>(
    reading: Reading,
    is_shared: boolean,
    work: (view: SharedView) => Promise<Result>,
  ): Promise<Result> {
    const { sources } = reading;
    let wanted = reading;
    let deadline: number | undefined;
    for (;;) {
      const { heads, is_reached } = wanted;
      const answer = await inSnapshot<Position, { result: Result } | undefined>(
        this.#database.readerPool,
        { opening: openingOf(sources), is_shared },
        async ({ db, opening_rows, hasFailed }) => {
          const standings = sources.map((source) => standingOf(source, opening_rows));
          const willDo = standings.every((standing, index) => {
            const head = heads[index];
            if (!head) return true;
            return (
              standing.is_level && (isAt(head, standing) || (is_reached && standing.revision > head.revision))
            );
          });
          if (!willDo) return undefined;
          const stamp = stampOf(standings);
          if (heads.length > 0) this.#lastStamps.set(sources, stamp);
          return { result: await work({ db, revision: standings[0]?.revision ?? 0, stamp, hasFailed }) };
        },
      );
      if (answer) return answer.result;
      deadline ??= performance.now() + this.#freshness.max_wait_ms;
      if (is_reached && performance.now() > deadline)
        throw unavailable('The read models are not at one revision. Try again.');
      if (is_reached) await sleep(LOOK_AGAIN_MS);
      wanted = await this.#awaitWorkers(reading);
    }
  }
}
