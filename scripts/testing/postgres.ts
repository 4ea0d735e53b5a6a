import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { prepareBinaries } from '@gudang/database/embedded/binaries';
import { Cluster } from '@gudang/database/embedded/cluster';
import { type EmbeddedPostgres, useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { chooseAccount } from '@gudang/database/embedded/unprivileged';
import { keptSecret } from '@gudang/database/kept-secret';
import { pino } from 'pino';

const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'max_connections=400',
  'shared_buffers=256MB',
  'max_wal_size=2GB',
  'random_page_cost=1.1',
  // Nothing here has to outlive a power cut, and every DROP DATABASE would wait for the disk.
  'fsync=off',
  'full_page_writes=off',
];

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** The embedded Postgres, with settings for tests. It is launched here, and then adopted in the usual way. */
export async function throwawayPostgres(): Promise<EmbeddedPostgres> {
  const folder = mkdtempSync(join(tmpdir(), 'gudang-test-'));
  const cluster = new Cluster(folder);
  await cluster.createIfAbsent('gudang', keptSecret(folder, 'postgres-password'));

  const data = join(folder, 'postgres');
  const binaries = prepareBinaries(folder);
  const settings = [...SETTINGS, `port=${await freePort()}`].flatMap((setting) => ['-c', setting]);
  const server = chooseAccount(folder, data).spawn(binaries.path('postgres'), ['-D', data, ...settings], {
    env: binaries.env,
    cwd: '/',
    detached: true,
    stdio: 'ignore',
  });
  while (!cluster.running() && server.exitCode === null && server.signalCode === null) await sleep(10);
  server.unref();

  const { url, release } = await useEmbeddedPostgres(folder, pino());
  return {
    url,
    async release() {
      await release();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
