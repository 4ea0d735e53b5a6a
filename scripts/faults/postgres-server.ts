import { execFile } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Cluster } from '@gudang/database/embedded/cluster';
import pg from 'pg';

const USER = 'gudang';
const PASSWORD = 'only-on-loopback';
const WAIT_MS = 180_000;
const RELAUNCH_MS = 1000;

async function until(what: string, look: () => Promise<unknown>): Promise<void> {
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(25))
    if (await look().catch(() => false)) return;
  throw new Error(`Gave up waiting for ${what}`);
}

/** A real Postgres on loopback that can be killed, copied to a streaming standby, and promoted. */
export class PostgresServer {
  port = 0;
  readonly #folder: string;
  readonly #cluster: Cluster;

  private constructor(folder: string) {
    this.#folder = folder;
    this.#cluster = new Cluster(folder);
  }

  /** It and its standbys each get a folder in `parent`. */
  static async create(parent: string): Promise<PostgresServer> {
    const server = new PostgresServer(mkdtempSync(join(parent, 'postgres-')));
    await server.#cluster.createIfAbsent(USER, PASSWORD);
    // A standby is copied without the log, and fetches it afterwards.
    appendFileSync(join(server.#folder, 'postgres/postgresql.conf'), "wal_keep_size = '512MB'\n");
    await server.start();
    return server;
  }

  get url(): string {
    return `postgres://${USER}:${PASSWORD}@127.0.0.1:${this.port}/postgres`;
  }

  async start(): Promise<void> {
    let launchedAt = 0;
    await until('Postgres to start', async () => {
      // A launch fails while the children of a killed server are still ending.
      if (!this.#cluster.running() && Date.now() - launchedAt > RELAUNCH_MS) {
        await this.#cluster.launch();
        launchedAt = Date.now();
      }
      this.port = this.#cluster.running()?.port || this.port;
      return this.#cluster.running()?.port && this.#query('SELECT');
    });
  }

  /** SIGKILL ends only the server's first process. SIGQUIT ends all of them at once, as a crash of the machine would. */
  async kill(signal: 'SIGKILL' | 'SIGQUIT'): Promise<void> {
    const pid = this.#cluster.running()?.pid;
    if (pid) process.kill(pid, signal);
    await until('Postgres to end', async () => !this.#cluster.running());
  }

  async destroy(): Promise<void> {
    await this.kill('SIGQUIT');
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Resolves once this server acknowledges no commit that the new standby does not have. */
  async addSynchronousStandby(): Promise<PostgresServer> {
    const folder = mkdtempSync(join(dirname(this.#folder), 'postgres-'));
    const data = join(folder, 'postgres');
    await this.#copyTo(data);
    writeFileSync(join(data, 'standby.signal'), '');
    writeFileSync(join(data, 'postgresql.auto.conf'), `primary_conninfo = '${this.url}'\n`);
    const standby = new PostgresServer(folder);
    try {
      await standby.start();
      await this.#set('synchronous_standby_names', '*');
      await until('the standby to follow', () =>
        this.#isTrue("SELECT sync_state = 'sync' FROM pg_stat_replication"),
      );
      // This commit waits for the standby, which then also has all the earlier ones.
      await this.#query("SELECT pg_logical_emit_message(true, 'faults', '')");
    } catch (error) {
      await standby.destroy();
      throw error;
    }
    return standby;
  }

  /** From now on this server acknowledges commits that the standby never gets. */
  async leaveBehind(standby: PostgresServer): Promise<void> {
    await this.#set('synchronous_standby_names', '');
    await standby.#set('primary_conninfo', '');
    await until('the standby to stop following', () =>
      this.#isTrue('SELECT count(*) = 0 FROM pg_stat_replication'),
    );
  }

  async promote(): Promise<void> {
    if (!(await this.#isTrue('SELECT pg_promote(true, 180)')))
      throw new Error('The standby was not promoted');
  }

  /** The low-level base backup of the Postgres manual, since the embedded server has no pg_basebackup. */
  async #copyTo(data: string): Promise<void> {
    const source = join(this.#folder, 'postgres');
    await this.#connected(async (client) => {
      await client.query("SELECT pg_backup_start('standby', true)");
      mkdirSync(data, { mode: 0o700 });
      const excluded = ['./pg_wal/archive_status/*', './postmaster.*', 'pgsql_tmp*'];
      const segments = `./pg_wal/${'[0-9A-F]'.repeat(24)}*`;
      const pack = [...excluded, segments].map((pattern) => `--exclude='${pattern}'`).join(' ');
      // Files change and vanish while they are copied, which the log makes up for.
      const copy = `tar -C "$0" ${pack} --ignore-failed-read -cf - . 2>/dev/null | tar -C "$1" -xpf -`;
      await promisify(execFile)('sh', ['-c', copy, source, data]);
      const { rows } = await client.query('SELECT labelfile FROM pg_backup_stop(false)');
      writeFileSync(join(data, 'backup_label'), rows[0].labelfile);
    });
  }

  async #set(name: string, value: string): Promise<void> {
    await this.#query(`ALTER SYSTEM SET ${name} = '${value}'`);
    await this.#query('SELECT pg_reload_conf()');
  }

  async #isTrue(text: string): Promise<boolean> {
    const [row] = await this.#query(text);
    return Object.values(row ?? {})[0] === true;
  }

  #query(text: string): Promise<object[]> {
    return this.#connected(async (client) => (await client.query(text)).rows);
  }

  async #connected<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result> {
    const client = new pg.Client(this.url).on('error', () => {});
    try {
      await client.connect();
      return await work(client);
    } finally {
      await client.end();
    }
  }
}
