import pg from 'pg';
import { type Db, kyselyThrough } from './connect.ts';
import { isOutage } from './outage.ts';
import { statementNames } from './prepared.ts';

/** A read-only transaction. All its statements see the database as it was at its first. */
export interface Snapshot<Row> {
  db: Db;
  /** The rows of the last of the statements that opened it. */
  opening_rows: Row[];
  /** Whether any of its statements has failed. */
  hasFailed(): boolean;
}

export interface SnapshotRequest {
  /** One or more statements without parameters. They travel with the BEGIN. */
  opening: string;
  /**
   * Several short queries use it. Their statements are then prepared, and equal ones run once. A report's
   * are not prepared, since its best plan depends on its parameters.
   */
  is_shared: boolean;
}

/** Each connection keeps a plan for each of these, so only the first ones get a name. */
const MAX_PREPARED = 300;
const nameOf = statementNames('query', MAX_PREPARED);

/** Postgres says this of a prepared statement whose table has since got other columns. */
const OUTDATED_PLAN = '0A000';

/** One connection's statements. It is pipelined, so they are sent without waiting, and run in that order. */
class Session {
  readonly #client: pg.PoolClient;
  #isGathering = false;
  readonly #results = new Map<string, Promise<pg.QueryResult>>();
  #hasFailed = false;
  #isBroken = false;
  #hasEnded = false;

  constructor(client: pg.PoolClient) {
    this.#client = client;
  }

  query(text: string, values?: unknown[], name?: string): Promise<pg.QueryResult> {
    if (this.#hasEnded) return Promise.reject(new Error('The snapshot has ended'));
    this.#gather();
    const result = this.#client.query({ text, values, name });
    result.catch((error: unknown) => {
      this.#hasFailed = true;
      this.#isBroken ||= isOutage(error) || (error as pg.DatabaseError).code === OUTDATED_PLAN;
    });
    return result;
  }

  /** Each write wakes Postgres, which costs more than a short statement. So those of one moment go in one write. */
  #gather(): void {
    if (this.#isGathering) return;
    const { stream } = this.#client.connection;
    this.#isGathering = true;
    stream.cork();
    process.nextTick(() => {
      this.#isGathering = false;
      stream.uncork();
    });
  }

  /** Those who ask the same get the same rows, and so must leave them as they are. */
  sharedQuery(text: string, values: unknown[]): Promise<pg.QueryResult> {
    const key = text + JSON.stringify(values);
    let result = this.#results.get(key);
    if (!result) {
      result = this.query(text, values, nameOf(text));
      this.#results.set(key, result);
    }
    return result;
  }

  /** After one statement has failed, Postgres refuses all the others of its transaction. */
  get hasFailed(): boolean {
    return this.#hasFailed;
  }

  /** Nobody waits for this: the answer does not depend on it. */
  end(): void {
    const ending = this.query('ROLLBACK');
    this.#hasEnded = true;
    ending.then(
      () => this.#client.release(this.#isBroken),
      () => this.#client.release(true),
    );
  }
}

/** A text as an SQL literal, for a statement that can take no parameters. */
export function quoted(text: string): string {
  return pg.escapeLiteral(text);
}

export async function inSnapshot<Row, Result>(
  pool: pg.Pool,
  { opening, is_shared }: SnapshotRequest,
  work: (snapshot: Snapshot<Row>) => Promise<Result>,
): Promise<Result> {
  const session = new Session(await pool.connect());
  try {
    const results = [
      await session.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${opening}`),
    ].flat();
    return await work({
      db: kyselyThrough((text, values) =>
        is_shared ? session.sharedQuery(text, values) : session.query(text, values),
      ),
      opening_rows: results.at(-1)?.rows ?? [],
      hasFailed: () => session.hasFailed,
    });
  } finally {
    session.end();
  }
}
