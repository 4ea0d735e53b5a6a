import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../api-client.ts';

const PASSWORD = 'Bench-passw0rd';

export interface Server {
  api: ApiClient;
  pid: number | undefined;
  /** Gives a new process on the same data, whose memory holds nothing of what went before. */
  restart(): Promise<Server>;
  stop(): Promise<void>;
}

/** The built `gudang serve`, with default settings but no rate limit, on an embedded Postgres of its own. */
export async function startServer(folder = mkdtempSync(join(tmpdir(), 'gudang-bench-'))): Promise<Server> {
  const log = join(folder, 'log');
  const settings = {
    PORT: '0',
    GUDANG_DATA_DIR: folder,
    GUDANG_ADMIN_PASSWORD: PASSWORD,
    GUDANG_RATE_LIMIT: '0',
  };
  const child = spawn(process.execPath, ['dist/gudang.js', 'serve'], {
    env: { PATH: process.env.PATH, ...settings },
    stdio: ['ignore', openSync(log, 'w'), 'inherit'],
  });
  const ended = once(child, 'exit');
  let url: string | undefined;
  while (!url) {
    if (child.exitCode !== null) throw new Error('Gudang did not start');
    await sleep(20);
    url = /listening on ([^"]+)/.exec(readFileSync(log, 'utf8'))?.[1];
  }
  const api = new ApiClient(url);
  await api.signIn('superadmin', PASSWORD);
  return {
    api,
    pid: child.pid,
    async restart() {
      child.kill();
      await ended;
      return startServer(folder);
    },
    async stop() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}
