import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { DatabaseOutage } from '../outage.ts';
import type { Connection } from './connection.ts';

// Silence is counted in ticks, so that a pause of this process does not count as one of Postgres.
const TICK_MS = 1000;
const QUIET_TICKS = 3;
/** For when nobody can say whether a statement is still running. */
const GIVE_UP_TICKS = 30;

const AT_WORK = `
  SELECT pid FROM pg_stat_activity WHERE pid = ANY($1) AND wait_event_type IS DISTINCT FROM 'Client'`;

/** A backend that waits for a lost connection would keep its locks. */
const END_BACKENDS = `
  SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE pid = ANY($1) AND wait_event_type = 'Client' AND usename = session_user
    AND application_name = current_setting('application_name')
    AND state_change < now() - interval '${QUIET_TICKS * TICK_MS} ms'`;

interface Silence {
  /** The connection's traffic when the silence began. */
  traffic: number;
  ticks: number;
}

/**
 * Drops the connections that have gone silent, or lead to a server that has been replaced. A time
 * limit cannot do that, since a migration or a lock may rightly take an hour. So an idle connection
 * is given something to answer, and when an answer is late, a new connection asks Postgres whether
 * it is still working on it.
 */
export class Watchdog {
  readonly #silences = new Map<Connection, Silence>();
  readonly #timer = setInterval(() => this.#tick(), TICK_MS).unref();
  readonly #newConnection: () => Connection;
  readonly #log: Logger;
  #isAsking = false;
  #isClosed = false;

  constructor(newConnection: () => Connection, log: Logger) {
    this.#newConnection = newConnection;
    this.#log = log;
  }

  watch(connection: Connection): void {
    if (this.#isClosed) throw new DatabaseOutage('The database has been closed');
    this.#silences.set(connection, { traffic: 0, ticks: 0 });
    connection.connection.once('end', () => this.#silences.delete(connection));
  }

  /** The newest connection shows where the address leads now. */
  dropOtherServers({ backend }: Connection): void {
    for (const other of this.#silences.keys())
      if (other.backend && other.backend.server !== backend?.server)
        other.drop('Another Postgres has taken the place of this one');
  }

  /** Ends whatever is still open, even in the middle of a statement, and lets nothing else open. */
  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
    for (const connection of this.#silences.keys()) {
      if (connection.backend) void connection.end();
      else connection.drop('The database has been closed');
    }
  }

  #tick(): void {
    const late: Connection[] = [];
    for (const [connection, silence] of this.#silences) {
      if (!connection.backend) continue;
      // Between the statements of a transaction, a query of ours would defeat the server's idle timeout.
      const isOwnersTurn = connection.readyForQuery && connection.getTransactionStatus() !== 'I';
      if (isOwnersTurn || silence.traffic !== connection.traffic) {
        this.#silences.set(connection, { traffic: connection.traffic, ticks: 0 });
        continue;
      }
      silence.ticks++;
      if (silence.ticks < QUIET_TICKS) continue;
      if (connection.readyForQuery) connection.query('SELECT').catch(() => {});
      else if (silence.ticks >= GIVE_UP_TICKS) connection.drop('Postgres has stopped answering');
      else late.push(connection);
    }
    if (late.length > 0 && !this.#isAsking) void this.#askAbout(late);
  }

  async #askAbout(late: Connection[]): Promise<void> {
    this.#isAsking = true;
    const trafficBefore = new Map(late.map((connection) => [connection, connection.traffic]));
    const pidsOf = (connections: Connection[]): unknown[] => connections.map(({ backend }) => backend?.pid);
    const witness = this.#newConnection();
    try {
      await witness.connect();
      const { rows } = await witness.query<{ pid: number }>(AT_WORK, [pidsOf(late)]);
      // An answer that Postgres had just sent gets time to arrive.
      await sleep(TICK_MS, undefined, { ref: false });
      const lost: Connection[] = [];
      for (const connection of late) {
        const silence = this.#silences.get(connection);
        if (!silence || connection.traffic !== trafficBefore.get(connection)) continue;
        if (rows.some(({ pid }) => pid === connection.backend?.pid)) silence.ticks = 0;
        else lost.push(connection);
      }
      for (const connection of lost) connection.drop('The connection to Postgres has gone silent');
      if (lost.length > 0) await witness.query(END_BACKENDS, [pidsOf(lost)]);
    } catch (err) {
      this.#log.debug({ err }, 'cannot ask Postgres about a silent connection');
    } finally {
      void witness.end();
      this.#isAsking = false;
    }
  }
}
