import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { type Binaries, prepareBinaries } from './binaries.ts';
import { type Account, chooseAccount } from './unprivileged.ts';

const SERVER_SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'fsync=on',
  'max_connections=200',
  'shared_buffers=256MB',
  'max_wal_size=2GB',
  'random_page_cost=1.1',
  // A failed statement's text could hold users' data.
  'log_min_error_statement=panic',
];

/** Long enough for a server that is starting to have written its id. */
const EMPTY_PID_FILE_MS = 2000;

async function freePort(wanted: number): Promise<number> {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function isServerOf(folder: string, pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A zombie, or another program that was given the same id after a reboot, also takes the signal.
    return process.platform !== 'linux' || fs.statSync(`/proc/${pid}/cwd`).ino === fs.statSync(folder).ino;
  } catch (error) {
    // A process that we may signal but not inspect is given the benefit of the doubt.
    return (error as NodeJS.ErrnoException).code === 'EACCES';
  }
}

/** The files and the server process of the embedded Postgres. */
export class Cluster {
  readonly #folder: string;
  readonly #logFile: string;
  readonly #pidFile: string;
  readonly #binaries: Binaries;
  readonly #account: Account;
  #launched: ChildProcess | undefined;

  constructor(dataDir: string) {
    this.#folder = join(dataDir, 'postgres');
    this.#logFile = join(dataDir, 'postgres.log');
    this.#pidFile = join(this.#folder, 'postmaster.pid');
    this.#binaries = prepareBinaries(dataDir);
    this.#account = chooseAccount(dataDir, this.#folder);
  }

  /** Made aside and moved into place, so that an interrupted or a racing first start leaves no half cluster. */
  async createIfAbsent(user: string, password: string, signal?: AbortSignal): Promise<void> {
    if (fs.existsSync(this.#folder)) return;
    const scratch = fs.mkdtempSync(`${this.#folder}-new-`);
    try {
      const data = join(scratch, 'data');
      const passwordFile = join(scratch, 'password');
      fs.writeFileSync(passwordFile, password, { mode: 0o600 });
      for (const path of [scratch, passwordFile]) this.#account.grant(path);
      await this.#run(
        'initdb',
        [
          `--pgdata=${data}`,
          `--username=${user}`,
          `--pwfile=${passwordFile}`,
          '--auth=scram-sha-256',
          '--encoding=UTF8',
          '--locale-provider=builtin',
          '--builtin-locale=C.UTF-8',
        ],
        signal,
      );
      fs.renameSync(data, this.#folder);
    } catch (error) {
      if (!fs.existsSync(this.#folder)) throw error;
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  }

  /** The server that runs on these files, whoever started it. */
  running(): { pid: number; port: number } | undefined {
    const [pid, , , port] = this.#readPidFile();
    return pid && isServerOf(this.#folder, pid) ? { pid, port: port ?? 0 } : undefined;
  }

  /** Whether a server that this process launched is alive, and has not yet written where it listens. */
  isLaunching(): boolean {
    const isAlive = this.#launched?.exitCode === null && this.#launched.signalCode === null;
    return isAlive && !this.running()?.port;
  }

  async launch(): Promise<void> {
    const port = await freePort(this.#lastPort()).catch(() => freePort(0));
    const settings = [...SERVER_SETTINGS, `port=${port}`];
    const [pid] = this.#readPidFile();
    const writtenAt = fs.statSync(this.#pidFile, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    const isStale = pid ? !isServerOf(this.#folder, pid) : Date.now() - writtenAt > EMPTY_PID_FILE_MS;
    if (isStale) fs.rmSync(this.#pidFile, { force: true });
    const server = this.#spawn('postgres', ['-D', this.#folder, ...settings.flatMap((one) => ['-c', one])]);
    await once(server, 'spawn');
    server.unref();
    this.#launched = server;
  }

  async shutDown(): Promise<void> {
    await this.#run('pg_ctl', ['stop', '--pgdata', this.#folder, '--mode', 'fast', '--silent']);
  }

  failure(what: string): Error {
    const lines = fs.readFileSync(this.#logFile, 'utf8').trimEnd().split('\n');
    return new Error(`${what}. The end of ${this.#logFile}:\n${lines.slice(-6).join('\n')}`);
  }

  /** Other processes may still be trying the port of the last start, which Postgres notes with its options. */
  #lastPort(): number {
    const options = join(this.#folder, 'postmaster.opts');
    return Number((fs.existsSync(options) && /port=(\d+)/.exec(fs.readFileSync(options, 'utf8'))?.[1]) || 0);
  }

  #readPidFile(): number[] {
    try {
      return fs.readFileSync(this.#pidFile, 'utf8').split('\n').map(Number);
    } catch {
      return [];
    }
  }

  #spawn(program: Parameters<Binaries['path']>[0], args: string[]): ChildProcess {
    const log = fs.openSync(this.#logFile, 'a', 0o600);
    try {
      return this.#account.spawn(this.#binaries.path(program), args, {
        env: this.#binaries.env,
        cwd: '/',
        // A Ctrl-C is meant for Gudang, which drains first and must then be able to stop the server.
        detached: program === 'postgres' || process.platform !== 'win32',
        stdio: ['ignore', log, log],
      });
    } finally {
      fs.closeSync(log);
    }
  }

  async #run(program: 'initdb' | 'pg_ctl', args: string[], signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const child = this.#spawn(program, args);
    const interrupt = (): boolean => child.kill();
    signal?.addEventListener('abort', interrupt);
    const [code] = await once(child, 'exit').finally(() => signal?.removeEventListener('abort', interrupt));
    signal?.throwIfAborted();
    if (code !== 0) throw this.failure(`The embedded Postgres's ${program} failed`);
  }
}
