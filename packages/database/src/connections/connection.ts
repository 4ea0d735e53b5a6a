import type { Socket } from 'node:net';
import pg from 'pg';
import { DatabaseOutage, isCrowded } from '../outage.ts';
import type { SessionSettings } from './address.ts';

export const CONNECT_WITHIN_MS = 5000;
const END_WITHIN_MS = 1000;

const SET_UP = `
  SELECT pg_backend_pid() AS pid, extract(epoch FROM pg_postmaster_start_time())::text AS server,
         pg_is_in_recovery() AS is_standby,
         (SELECT count(set_config(key, value, false)) FROM json_each_text($1))`;

/** The process in Postgres that serves a connection. */
export interface Backend {
  pid: number;
  /** When its server started, which tells one server from another at the same address. */
  server: string;
}

export interface ConnectionConfig extends pg.ClientConfig {
  settings: SessionSettings;
  /** Told of the connection before it opens, and may refuse it by throwing. */
  onOpening(connection: Connection): void;
  onOpen(connection: Connection): void;
  /** Postgres has no connection to spare. */
  onCrowded(): void;
}

/** A connection that counts as open only once it has its settings and leads to a primary. */
export class Connection extends pg.Client {
  // pg sets these two, and its types leave them out.
  declare readonly processID: number | null;
  declare readonly readyForQuery: boolean;
  backend: Backend | undefined;
  readonly #config: ConnectionConfig;

  constructor(config: ConnectionConfig) {
    super(config);
    this.#config = config;
    // A connection that dies fails its next statement; unheard, it would end the process.
    this.on('error', () => {});
  }

  /** A pooler answers the sign-in itself, with a process id of its own making. */
  get isThroughPooler(): boolean {
    return this.backend !== undefined && this.backend.pid !== this.processID;
  }

  /** The bytes that have passed, either way. */
  get traffic(): number {
    const { bytesRead, bytesWritten } = this.connection.stream as Socket;
    return bytesRead + bytesWritten;
  }

  override connect(): Promise<pg.Client>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<pg.Client> | undefined {
    const opening = this.#open();
    if (!callback) return opening;
    opening.then(() => (callback as () => void)(), callback);
    return undefined;
  }

  /** pg waits for the server to hang up, which a silent one never does. */
  override end(): Promise<void>;
  override end(callback: (error: Error) => void): void;
  override end(callback?: (error: Error) => void): Promise<void> | undefined {
    const timer = setTimeout(() => this.connection.stream.destroy(), END_WITHIN_MS);
    const ending = super.end().finally(() => clearTimeout(timer));
    if (!callback) return ending;
    ending.then(callback as () => void);
    return undefined;
  }

  /** Fails what the connection is doing, and makes its owner replace it. */
  drop(reason: string): void {
    this.connection.stream.destroy(new DatabaseOutage(reason));
  }

  async #open(): Promise<this> {
    this.#config.onOpening(this);
    const timer = setTimeout(() => this.drop(`no answer in ${CONNECT_WITHIN_MS} ms`), CONNECT_WITHIN_MS);
    try {
      await super.connect();
      const { rows } = await this.query(SET_UP, [JSON.stringify(this.#config.settings)]);
      const { pid, server, is_standby } = rows[0];
      // If it were kept, it would stay on the standby when the address moves on to the primary.
      if (is_standby) throw new DatabaseOutage('Postgres is a standby, and has not been promoted');
      this.backend = { pid, server };
      this.#config.onOpen(this);
      return this;
    } catch (error) {
      if (isCrowded(error)) this.#config.onCrowded();
      void this.end();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
