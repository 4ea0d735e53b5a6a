// A thousand tenants: what the idle ones cost, and what it costs to spread commands over them all.
import { setTimeout as sleep } from 'node:timers/promises';
import { eventStore } from '@gudang/journal/stores/eventstore';
import pg from 'pg';
import { pino } from 'pino';
import { ApiClient } from '../api-client.ts';
import { against, alternating, median, printHeading, printRow } from './figures.ts';
import type { Installation } from './installation.ts';
import { httpRequest } from './load.ts';
import { measure, movement, scattered, stockedProducts, stockOuts } from './stock.ts';

const TENANTS = 1000;
/** Postgres publishes an idle connection's counts within ten seconds. */
const SETTLE_MS = 12_000;
const IDLE_MS = 15_000;
const ADDED_AT_ONCE = 20;
const ROUNDS = 2;
/** Long enough to take in the snapshots that quiet tenants save after ten seconds. */
const SPREAD_MS = 12_000;
/** Until the last of those is saved, which would be charged to the next contender. */
const SAVED_MS = 10_000;

interface Tenant {
  api: ApiClient;
  product_id: string;
}

async function idleTransactions(url: string): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  async function count(): Promise<number> {
    const { rows } = await client.query('SELECT sum(xact_commit + xact_rollback) FROM pg_stat_database');
    return Number(rows[0].sum);
  }
  await sleep(SETTLE_MS);
  const before = await count();
  await sleep(IDLE_MS);
  const after = await count();
  await client.end();
  return (1000 * (after - before)) / IDLE_MS;
}

async function reachEventStoreHeads(client: pg.Client, { settings }: Installation): Promise<void> {
  const store = eventStore({
    url: settings.EVENTSTORE_URL,
    prefix: settings.GUDANG_EVENTSTORE_PREFIX,
    log: pino(),
  });
  const { rows } = await client.query(
    `SELECT journal FROM read_models.checkpoints WHERE projection = 'stock'`,
  );
  const journals: string[] = rows.map((row) => row.journal);
  const heads = await Promise.all(journals.map((journal) => store.head(journal))).finally(store.close);
  const behind = `
    SELECT
    FROM read_models.checkpoints AS own
    JOIN unnest($1::text[], $2::bigint[]) AS head (journal, revision) USING (journal)
    WHERE projection = 'stock' AND own.revision < head.revision
    LIMIT 1`;
  const revisions = heads.map((head) => head.revision);
  while ((await client.query(behind, [journals, revisions])).rowCount) await sleep(50);
}

async function reachPostgresHeads(client: pg.Client): Promise<void> {
  const behind = `
    SELECT
    FROM read_models.checkpoints AS own
    WHERE projection = 'stock'
      AND EXISTS (
        SELECT
        FROM gudang.journal_events
        WHERE journal = own.journal COLLATE "C" AND revision = own.revision + 1
        OFFSET 0
      )
    LIMIT 1`;
  while ((await client.query(behind)).rowCount) await sleep(50);
}

/** By the checkpoints: a query for each tenant would take longer than the catching up. */
async function allCaughtUp(installation: Installation): Promise<void> {
  const client = new pg.Client(installation.database_url);
  await client.connect();
  if (installation.settings.EVENTSTORE_URL) await reachEventStoreHeads(client, installation);
  else await reachPostgresHeads(client);
  await client.end();
}

async function addTenant(root: ApiClient, n: number): Promise<Tenant> {
  const tenant = await root.must<{ id: string }>('POST', '/tenants', {
    name: `Tenant ${n}`,
    slug: `tenant-${n}`,
  });
  const { token } = await root.must<{ token: string }>('POST', '/auth/switch-tenant', {
    tenant_id: tenant.id,
  });
  const api = new ApiClient(root.url, token);
  const product = { sku: 'ONE', name: 'Only product', category: 'All', price: 1, unit: 'pcs', min_stock: 0 };
  const { id } = await api.must<{ id: string }>('POST', '/products', product);
  await api.must('POST', '/stock/in', movement(id, 100_000_000));
  return { api, product_id: id };
}

export async function tenants(installation: Installation): Promise<void> {
  const { api } = await installation.gateway();
  await installation.worker();
  const ids = await stockedProducts(api, 1000);
  const idleAlone = await idleTransactions(installation.database_url);
  const all: Tenant[] = [];
  while (all.length < TENANTS) {
    const adding = Array.from({ length: ADDED_AT_ONCE }, (_, n) => addTenant(api, all.length + n));
    all.push(...(await Promise.all(adding)));
  }
  const idleWithAll = await idleTransactions(installation.database_url);

  const requests = all.map((tenant) =>
    httpRequest(tenant.api.token, '/stock/out', movement(tenant.product_id)),
  );
  const runs = await alternating(ROUNDS, {
    one: () => stockOuts(api, ids),
    async spread() {
      const run = await measure(
        { urls: [api.url], duration_ms: SPREAD_MS, request: (n) => scattered(requests, n) },
        () => allCaughtUp(installation),
      );
      await sleep(SAVED_MS);
      return run;
    },
  });
  const one = median(runs.one.map((run) => run.per_second));
  const spread = median(runs.spread.map((run) => run.per_second));
  printHeading('Measure', 'Result (target)');
  printRow('Postgres transactions a second when idle, with one tenant', idleAlone);
  printRow(
    'The same with 1,000 more',
    `${idleWithAll.toFixed(1)}, or ${against(idleWithAll / idleAlone, '≤', 1.5)}`,
  );
  printRow('Stock-outs a second, on one tenant', one);
  printRow('Stock-outs a second, spread over 1,000 tenants', spread);
  printRow('Spread, against one tenant', against((100 * spread) / one, '≥', 50, '%'));
}
