import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type EmbeddedPostgres, useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import pg from 'pg';
import { pino } from 'pino';
import { ApiClient } from '../api-client.ts';
import { type Started, startNode } from '../processes.ts';

export const PASSWORD = 'Bench-passw0rd';

export interface Gateway extends Started {
  api: ApiClient;
}

export function programIn(clone: string): string {
  return join(clone, 'dist/gudang.js');
}

/** The built Gudang on an embedded Postgres of its own, with default settings but no rate limit. */
export class Installation {
  /** A server or a cluster for the journals of every installation. Unless it is set, they are in Postgres. */
  static eventstore_url = '';
  /** A built clone of an earlier commit to compare with, if any. */
  static earlier_clone = '';

  readonly folder = mkdtempSync(join(tmpdir(), 'gudang-bench-'));
  readonly settings = {
    // As `npm start` and the image have it. The baselines get it too.
    NODE_OPTIONS: '--max-semi-space-size=32',
    PORT: '0',
    GUDANG_DATA_DIR: this.folder,
    GUDANG_ADMIN_PASSWORD: PASSWORD,
    GUDANG_JWT_SECRET: 'a secret for benchmarks only',
    GUDANG_RATE_LIMIT: '0',
    EVENTSTORE_URL: Installation.eventstore_url,
    GUDANG_EVENTSTORE_PREFIX: `bench_${randomUUID().slice(0, 8)}`,
  };
  readonly #started: Started[] = [];
  readonly #program: string;
  #postgres: EmbeddedPostgres | undefined;

  private constructor(clone: string) {
    this.#program = programIn(clone);
  }

  static async with<Result>(
    work: (installation: Installation) => Promise<Result>,
    clone = '.',
  ): Promise<Result> {
    const installation = new Installation(clone);
    try {
      installation.#postgres = await useEmbeddedPostgres(installation.folder, pino());
      return await work(installation);
    } finally {
      for (const started of installation.#started) await started.stop();
      await installation.#postgres?.release();
      rmSync(installation.folder, { recursive: true, force: true });
    }
  }

  get database_url(): string {
    return this.#postgres?.url ?? '';
  }

  async query<Row>(text: string): Promise<Row[]> {
    const client = new pg.Client(this.database_url);
    await client.connect();
    const { rows } = await client.query(text).finally(() => client.end());
    return rows;
  }

  async node(args: string[], more: NodeJS.ProcessEnv = {}): Promise<Started> {
    const log = join(this.folder, `${this.#started.length}.log`);
    const profile = process.env.GUDANG_BENCH_PROFILES;
    const flags =
      profile && this.#program === programIn('.')
        ? ['--cpu-prof', `--cpu-prof-dir=${profile}`, `--cpu-prof-name=${this.#started.length}.cpuprofile`]
        : [];
    const started = await startNode([...flags, ...args], { ...this.settings, ...more }, log);
    this.#started.push(started);
    return started;
  }

  worker(): Promise<Started> {
    return this.node([this.#program, 'worker']);
  }

  /** Signed in as the superadmin, unless a token is given. */
  async gateway(
    command: 'gateway' | 'serve' = 'gateway',
    token?: string,
    settings: NodeJS.ProcessEnv = {},
  ): Promise<Gateway> {
    const started = await this.node([this.#program, command], settings);
    const api = new ApiClient(started.url, token);
    if (!token) await api.signIn('superadmin', PASSWORD);
    return { ...started, api };
  }
}
