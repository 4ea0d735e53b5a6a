import { Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import type { Db } from './connect.ts';
import { isOutage } from './outage.ts';
import type { Tables } from './tables.ts';

/** A read-only transaction. All its statements see the database as it was at its first. */
export interface Snapshot<Row> {
  db: Db;
  /** The rows of the last of the statements that opened it. */
  opening_rows: Row[];
}

/** One connection's statements, run one after another however they are asked for. */
class Session {
  readonly #client: pg.PoolClient;
  #last: Promise<unknown> = Promise.resolve();
  #isBroken = false;
  #hasEnded = false;

  constructor(client: pg.PoolClient) {
    this.#client = client;
  }

  query(text: string, values?: unknown[]): Promise<pg.QueryResult> {
    if (this.#hasEnded) return Promise.reject(new Error('The snapshot has ended'));
    const result = this.#last.then(() => this.#client.query(text, values));
    this.#last = result.catch((error: unknown) => {
      this.#isBroken ||= isOutage(error);
    });
    return result;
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

function kyselyOn(session: Session): Db {
  // Kysely's type also wants cursors, which it uses only when it is given a cursor class.
  const client = { query: session.query.bind(session), release(): void {} } as unknown as PostgresPoolClient;
  const pool = { connect: async () => client, end: async () => {} };
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
}

/** A text as an SQL literal, for a statement that can take no parameters. */
export function quoted(text: string): string {
  return pg.escapeLiteral(text);
}

/** `opening` holds one or more statements without parameters. They travel with the BEGIN. */
export async function inSnapshot<Row, Result>(
  pool: pg.Pool,
  opening: string,
  work: (snapshot: Snapshot<Row>) => Promise<Result>,
): Promise<Result> {
  const session = new Session(await pool.connect());
  try {
    const results = [
      await session.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${opening}`),
    ].flat();
    return await work({ db: kyselyOn(session), opening_rows: results.at(-1)?.rows ?? [] });
  } finally {
    session.end();
  }
}
