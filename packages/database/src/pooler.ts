import type pg from 'pg';
import type { Database } from './connect.ts';
import { Connection } from './connections/connection.ts';

const ROUNDS = 3;

async function backendOf(client: pg.Client): Promise<number> {
  return (await client.query('SELECT pg_backend_pid() AS pid')).rows[0].pid;
}

/**
 * Settings, LISTEN and advisory locks all belong to a session. A pooler in transaction mode gives
 * itself away by serving two connections from one session, or one connection from two.
 */
export function refuseSharedSessions(database: Database): Promise<void> {
  return database.onNewConnection(async (first) => {
    if (!(first instanceof Connection && first.isThroughPooler)) return;
    await database.onNewConnection(async (second) => {
      for (let round = 0; round < ROUNDS; round++) {
        const isShared = (await backendOf(second)) === first.backend?.pid;
        const hasMoved = (await backendOf(first)) !== first.backend?.pid;
        if (isShared || hasMoved)
          throw new Error('it pools by transaction or by statement, and Gudang needs pool_mode = session');
      }
    });
  });
}
