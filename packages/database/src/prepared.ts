import type pg from 'pg';
import type { Database } from './connect.ts';
import { isOutage } from './outage.ts';

const TIMEOUT_MS = 5000;
const TRANSACTION_TIMEOUT_MS = 30_000;

/**
 * A statement of the hot path: planned once for each connection, and given up after a few seconds so
 * that a silent connection cannot hold up a writer.
 */
export function prepared<Row extends pg.QueryResultRow>(
  name: string,
  text: string,
): (database: Database, values: unknown[]) => Promise<pg.QueryResult<Row>> {
  return ({ pool }, values) =>
    pool.query<Row>({ name, text, values, query_timeout: TIMEOUT_MS } as pg.QueryConfig);
}

/** Gives each text a name of its own to be prepared under, and none once `max` texts have one. */
export function statementNames(
  prefix: string,
  max = Number.POSITIVE_INFINITY,
): (text: string) => string | undefined {
  const namesByText = new Map<string, string>();
  return (text) => {
    if (!namesByText.has(text) && namesByText.size < max)
      namesByText.set(text, `${prefix}_${namesByText.size}`);
    return namesByText.get(text);
  };
}

const nameOf = statementNames('statement');

/** A transaction whose statements are each planned once for a connection. `begin` opens it. */
export async function preparedTransaction(
  { pool }: Database,
  begin: string,
  work: (run: (text: string, values: unknown[]) => Promise<pg.QueryResultRow[]>) => Promise<void>,
): Promise<void> {
  const client = await pool.connect();
  const query = (config: pg.QueryConfig): Promise<pg.QueryResult> =>
    client.query({ ...config, query_timeout: TRANSACTION_TIMEOUT_MS } as pg.QueryConfig);
  try {
    await query({ text: begin });
    await work(async (text, values) => (await query({ name: nameOf(text), text, values })).rows);
    await query({ text: 'COMMIT' });
    client.release();
  } catch (error) {
    const isBroken =
      isOutage(error) ||
      (await query({ text: 'ROLLBACK' }).then(
        () => false,
        () => true,
      ));
    client.release(isBroken);
    throw error;
  }
}
