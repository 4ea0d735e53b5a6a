// A thousand tenants: what the idle ones cost, and what a flooding one does to a quiet one.
import { setTimeout as sleep } from 'node:timers/promises';
import { eventStore } from '@gudang/journal/stores/eventstore';
import pg from 'pg';
import { pino } from 'pino';
import { ApiClient } from '../api-client.ts';
import { against, median, printHeading, printRow, quantile, timed } from './figures.ts';
import type { Installation } from './installation.ts';
import { drive, httpRequest } from './load.ts';
import { caughtUp, measure, movement, scattered, stockedProducts, stockOuts } from './stock.ts';

const TENANTS = 1000;
/** Postgres publishes an idle connection's counts within ten seconds. */
const SETTLE_MS = 12_000;
const IDLE_MS = 30_000;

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
  while (all.length < TENANTS) all.push(await addTenant(api, all.length));
  const idleWithAll = await idleTransactions(installation.database_url);

  const quiet = all[0] as Tenant;
  async function quietTimes(during: Promise<unknown>): Promise<number[]> {
    let isOver = false;
    const over = during.finally(() => (isOver = true));
    const times: number[] = [];
    while (!isOver) {
      times.push(
        await timed(async () => {
          await quiet.api.must('POST', '/stock/out', movement(quiet.product_id));
          await quiet.api.must('GET', `/products/${quiet.product_id}`);
        }),
      );
    }
    await over;
    return times;
  }
  const movements = ids.map((id) => ({ type: 'out', ...movement(id) }));
  const largeBatch = httpRequest(api.token, '/stock/batch', { movements });
  const floods = {
    'No flood': () => sleep(4000),
    'A flood of single commands': () => stockOuts(api, ids),
    'A flood of batches of 1,000': () =>
      drive({ urls: [api.url], duration_ms: 4000, request: () => largeBatch }).then(() => caughtUp(api)),
  };
  printHeading("A quiet tenant's write and read", 'Median, ms', 'p99, ms');
  for (const [name, flood] of Object.entries(floods)) {
    const times = await quietTimes(flood());
    printRow(name, median(times), quantile(times, 0.99));
  }

  const requests = all.map((tenant) =>
    httpRequest(tenant.api.token, '/stock/out', movement(tenant.product_id)),
  );
  const spread = await measure(
    { urls: [api.url], duration_ms: 15_000, request: (n) => scattered(requests, n) },
    () => allCaughtUp(installation),
  );
  printHeading('Measure', 'Result (target)');
  printRow('Postgres transactions a second when idle, with one tenant', idleAlone);
  printRow(
    'The same with 1,000 more',
    `${idleWithAll.toFixed(1)}, or ${against(idleWithAll / idleAlone, '≤', 1.5)}`,
  );
  printRow('Stock-outs a second, spread over 1,000 tenants', spread.per_second);
}
