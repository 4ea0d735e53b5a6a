import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { pino } from 'pino';
import { type Started, startNode } from '../processes.ts';
import { StoreProxy } from './proxy.ts';

export const PASSWORD = 'Fault-passw0rd';
const MAX_STARTS = 40;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function through(url: string, { port }: StoreProxy): string {
  return url.replace(/127\.0\.0\.1:\d+/, `127.0.0.1:${port}`);
}

/** A gateway or a worker. It is started again only after a kill: any other exit is a finding. */
export class Member {
  readonly name: string;
  readonly url: string;
  /** In front of Postgres and, last, of the journal store. */
  readonly proxies: StoreProxy[];
  running: Started | undefined;
  /** Settles when it is up. */
  ready: Promise<void> = Promise.resolve();
  readonly #launch: (attempt: number) => Promise<Started>;
  readonly #report: (problem: string) => void;
  #starts = 0;

  constructor(
    { name, url, proxies }: Pick<Member, 'name' | 'url' | 'proxies'>,
    launch: (attempt: number) => Promise<Started>,
    report: (problem: string) => void,
  ) {
    this.name = name;
    this.url = url;
    this.proxies = proxies;
    this.#launch = launch;
    this.#report = report;
  }

  /** A process refuses to start while a store is down, so this tries again, as a supervisor would. */
  start(): Promise<void> {
    this.ready = (async () => {
      for (let attempt = 1; !this.running; attempt++) {
        this.running = await this.#launch(++this.#starts).catch(async (error: Error) => {
          if (attempt === MAX_STARTS) throw error;
          return sleep(200, undefined);
        });
      }
      const { running } = this;
      running.child.once('exit', (code) => {
        if (this.running !== running) return;
        this.running = undefined;
        this.#report(`${this.name} ended by itself with code ${code}, after start ${this.#starts}`);
      });
    })();
    this.ready.catch((error: Error) => this.#report(error.message));
    return this.ready;
  }

  async kill(): Promise<void> {
    await this.ready.catch(() => {});
    const { running } = this;
    this.running = undefined;
    await running?.stop('SIGKILL');
  }

  async frozenWhile(work: () => Promise<unknown>): Promise<void> {
    await this.ready;
    const child = this.running?.child;
    child?.kill('SIGSTOP');
    await work().finally(() => child?.kill('SIGCONT'));
  }
}

export interface Deployment {
  gateways: Member[];
  workers: Member[];
  /** For a command that goes straight to the stores. */
  settings: NodeJS.ProcessEnv;
  killPostgres(): void;
  restartRedis(): Promise<void>;
}

export interface DeploymentOptions {
  folder: string;
  store: string;
  program: string;
  report(problem: string): void;
  onEnd(step: () => unknown): void;
}

/** Two gateways and two workers, each behind proxies of its own, on Postgres and Redis. */
export async function deploy({
  folder,
  store,
  program,
  report,
  onEnd,
}: DeploymentOptions): Promise<Deployment> {
  // It starts its server again when that dies.
  const postgres = await useEmbeddedPostgres(folder, pino({ level: 'silent' }));
  onEnd(postgres.release);

  const redisPort = await freePort();
  const startRedis = (): ChildProcess =>
    spawn('redis-server', ['--port', String(redisPort), '--bind', '127.0.0.1', '--save', ''], {
      stdio: 'ignore',
    });
  let redis = startRedis();
  await once(redis, 'spawn');
  onEnd(() => redis.kill('SIGKILL'));

  const standIn =
    store === 'eventstore'
      ? await startNode(
          ['--import', 'tsx', 'test/support/eventstore-process.ts'],
          {},
          join(folder, 'eventstore.log'),
        )
      : undefined;
  onEnd(() => standIn?.stop());

  const settings = {
    DATABASE_URL: postgres.url,
    EVENTSTORE_URL: standIn?.url ?? '',
    REDIS_URL: `redis://127.0.0.1:${redisPort}`,
    GUDANG_DATA_DIR: folder,
    GUDANG_ADMIN_PASSWORD: PASSWORD,
    GUDANG_JWT_SECRET: 'a secret for fault runs only',
    // High enough never to refuse, and still counted in Redis.
    GUDANG_RATE_LIMIT: '1000000000',
    LOG_LEVEL: 'info',
  };

  async function member(command: string, number: number): Promise<Member> {
    const urls = [postgres.url, ...(standIn ? [standIn.url] : [])];
    const proxies = await Promise.all(urls.map((url) => new StoreProxy(Number(new URL(url).port)).open()));
    const [DATABASE_URL, EVENTSTORE_URL = ''] = proxies.map((proxy, index) =>
      through(urls[index] ?? '', proxy),
    );
    const [name, port] = [`${command}-${number}`, await freePort()];
    const own = { ...settings, DATABASE_URL, EVENTSTORE_URL, PORT: String(port) };
    const launch = (start: number): Promise<Started> =>
      startNode([program, command], own, join(folder, `${name}.${start}.log`));
    const made = new Member({ name, url: `http://127.0.0.1:${port}`, proxies }, launch, report);
    onEnd(async () => {
      await made.kill();
      for (const proxy of proxies) proxy.close();
    });
    await made.start();
    return made;
  }

  return {
    gateways: [await member('gateway', 1), await member('gateway', 2)],
    workers: [await member('worker', 1), await member('worker', 2)],
    settings,
    killPostgres: () =>
      process.kill(
        Number.parseInt(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'), 10),
        'SIGKILL',
      ),
    async restartRedis() {
      if (redis.kill('SIGKILL')) await once(redis, 'exit');
      await sleep(300);
      redis = startRedis();
    },
  };
}
