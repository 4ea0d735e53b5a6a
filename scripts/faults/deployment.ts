import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startNode } from '../processes.ts';
import { hasEnded, Member } from './member.ts';
import { Operator } from './operator.ts';
import { StoreProxy } from './proxy.ts';
import { ReplicatedPostgres } from './replicated-postgres.ts';

export const PASSWORD = 'Fault-passw0rd';

/** A single node that a proxy can stand in front of. A cluster tells its clients its own addresses. */
const PLAIN_LOCAL_NODE = /^\w+:\/\/(?:127\.0\.0\.1|localhost):(\d+)\/?\?tls=false$/;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface Deployment {
  gateways: Member[];
  workers: Member[];
  postgres: ReplicatedPostgres;
  operator: Operator;
  isJournalInPostgres: boolean;
  /** Gives the stand-in for EventStoreDB a command, if the journals are on it. */
  tellStandIn: ((line: string) => Promise<void>) | undefined;
  restartRedis(): Promise<void>;
}

export interface DeploymentOptions {
  folder: string;
  store: string;
  /** A real server or cluster, in place of the stand-in. */
  eventstore_url: string | undefined;
  program: string;
  report(problem: string): void;
  onEnd(step: () => unknown): void;
}

async function startRedis({ onEnd }: DeploymentOptions): Promise<{ url: string; restart(): Promise<void> }> {
  const port = await freePort();
  const launch = (): ChildProcess =>
    spawn('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', ''], { stdio: 'ignore' });
  let redis = launch();
  await once(redis, 'spawn');
  onEnd(() => redis.kill('SIGKILL'));
  return {
    url: `redis://127.0.0.1:${port}`,
    async restart() {
      if (redis.kill('SIGKILL')) await once(redis, 'exit');
      await sleep(300);
      redis = launch();
    },
  };
}

async function startStandIn({
  folder,
  onEnd,
}: DeploymentOptions): Promise<{ url: string; tell(line: string): Promise<void> }> {
  const log = join(folder, 'eventstore.log');
  const { url, child, stop } = await startNode(
    ['--import', 'tsx', 'test/support/eventstore-process.ts'],
    {},
    log,
  );
  onEnd(stop);
  const countDone = (): number => readFileSync(log, 'utf8').split('\ndone').length;
  return {
    url,
    async tell(line) {
      const before = countDone();
      child.stdin?.write(`${line}\n`);
      while (countDone() === before) {
        if (hasEnded(child)) throw new Error('The stand-in has ended');
        await sleep(10);
      }
    },
  };
}

/** Two gateways and two workers, each behind proxies of its own, on Postgres and Redis. */
export async function deploy(options: DeploymentOptions): Promise<Deployment> {
  const { folder, store, eventstore_url, program, report, onEnd } = options;
  const postgres = await ReplicatedPostgres.create(folder);
  onEnd(() => postgres.destroy());
  const redis = await startRedis(options);
  const standIn = store === 'eventstore' && !eventstore_url ? await startStandIn(options) : undefined;

  const settings = {
    DATABASE_URL: (await postgres.newAddress()).url,
    EVENTSTORE_URL: eventstore_url ?? standIn?.url ?? '',
    GUDANG_EVENTSTORE_PREFIX: `faults_${randomBytes(6).toString('hex')}`,
    REDIS_URL: redis.url,
    GUDANG_DATA_DIR: folder,
    GUDANG_ADMIN_PASSWORD: PASSWORD,
    GUDANG_JWT_SECRET: 'a secret for fault runs only',
    // High enough never to refuse, and still counted in Redis.
    GUDANG_RATE_LIMIT: '1000000000',
    LOG_LEVEL: 'info',
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  };
  const operator = new Operator(settings, report);
  onEnd(() => operator.stop());

  async function member(command: string, number: number): Promise<Member> {
    const name = `${command}-${number}`;
    const port = await freePort();
    const database = await postgres.newAddress();
    const own = { ...settings, DATABASE_URL: database.url, PORT: String(port) };
    const proxies = [database.proxy];
    const nodePort = PLAIN_LOCAL_NODE.exec(settings.EVENTSTORE_URL)?.[1];
    if (nodePort) {
      const proxy = await new StoreProxy(Number(nodePort)).open();
      onEnd(() => proxy.close());
      proxies.push(proxy);
      own.EVENTSTORE_URL = proxy.inFrontOf(settings.EVENTSTORE_URL);
    }
    const made = new Member({
      name,
      url: `http://127.0.0.1:${port}`,
      proxies,
      launch: (start, onSpawn) =>
        startNode([program, command], own, join(folder, `${name}.${start}.log`), onSpawn),
      report,
    });
    onEnd(() => made.retire());
    await made.start();
    return made;
  }

  return {
    gateways: [await member('gateway', 1), await member('gateway', 2)],
    workers: [await member('worker', 1), await member('worker', 2)],
    postgres,
    operator,
    isJournalInPostgres: store === 'postgres',
    tellStandIn: standIn?.tell,
    restartRedis: redis.restart,
  };
}
