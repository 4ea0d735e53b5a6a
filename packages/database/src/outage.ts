import pg from 'pg';

// Connection lost, transaction rolled back, out of resources, shutting down, I/O error; read-only standby.
const PASSING_SQLSTATE = /^(08|40|53|57|58|25006|25P03)/;
const CONNECTION_FAULT =
  /^(Connection terminated|timeout (exceeded|expired)|Query read timeout|Client (has|was))/;

/** Gudang itself has given a connection up. */
export class DatabaseOutage extends Error {}

/** Whether a connection was refused because the server, the database or the role has too many. */
export function isCrowded(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === '53300';
}

/** Whether an error says that Postgres cannot serve now, rather than that the statement is wrong. */
export function isOutage(error: unknown): boolean {
  if (error instanceof DatabaseOutage) return true;
  if (error instanceof pg.DatabaseError) return PASSING_SQLSTATE.test(error.code ?? '');
  if (error instanceof AggregateError) return error.errors.some(isOutage);
  return error instanceof Error && ('syscall' in error || CONNECTION_FAULT.test(error.message));
}
