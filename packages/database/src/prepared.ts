import type pg from 'pg';
import type { Database } from './connect.ts';

const TIMEOUT_MS = 5000;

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
