// What a shop does most: checkouts beside a service with row locks, a product in many carts, and availability.
import type { ApiClient } from '../api-client.ts';
import { against, alternating, median, printHeading, printRow } from './figures.ts';
import type { Installation } from './installation.ts';
import { drive, httpRequest } from './load.ts';
import {
  baselineStock,
  caughtUp,
  measure,
  ROUNDS,
  RUN_MS,
  type Run,
  scattered,
  stockedProducts,
  stockOuts,
  totalStock,
} from './stock.ts';

const PRODUCTS = 1000;
const PAGE = 50;
/** Longer than the benchmark, so that an open cart stays open. */
const CART_SECONDS = 3600;
const SHORT_RUN_MS = RUN_MS / 2;

/** Gudang, or the baseline. */
interface Service {
  url: string;
  token: string;
  stock(): Promise<number>;
  settle?(): Promise<unknown>;
}

function cartRequest(token: string, product_id: string): Buffer {
  return httpRequest(token, '/reservations', {
    lines: [{ product_id, quantity: 1 }],
    expires_in: CART_SECONDS,
  });
}

async function cartsCaughtUp(api: ApiClient): Promise<void> {
  await api.must('GET', '/reservations?reference=none');
  await caughtUp(api);
}

async function openCarts(api: ApiClient, ids: string[], count: number): Promise<void> {
  const request = (n: number): Buffer | undefined =>
    n < count ? cartRequest(api.token, scattered(ids, n)) : undefined;
  await drive({ urls: [api.url], request });
  await cartsCaughtUp(api);
}

/** Each is a reservation of one unit, and its commit. */
async function checkouts({ url, token, stock, settle }: Service, ids: string[]): Promise<Run> {
  const carts = ids.map((id) => cartRequest(token, id));
  const before = await stock();
  const run = await measure(
    {
      urls: [url],
      duration_ms: SHORT_RUN_MS,
      request: (n) => scattered(carts, n),
      followUp: (cart) => httpRequest(token, `/reservations/${JSON.parse(cart).id}/commit`, {}),
    },
    settle,
  );
  const taken = before - (await stock());
  if (taken !== run.count) throw new Error(`${run.count} were committed, and the stock fell by ${taken}`);
  return run;
}

/** Puts every product in two warehouses and in a cart, so that its availability has something to add up. */
async function spreadOut(api: ApiClient, ids: string[]): Promise<void> {
  const lines = ids.map((product_id) => ({ product_id, quantity: 100 }));
  for (const code of ['NORTH', 'SOUTH']) {
    const { id } = await api.must<{ id: string }>('POST', '/warehouses', { code, name: code });
    await api.must('POST', '/stock/transfers', { to_warehouse_id: id, lines });
  }
  await openCarts(api, ids, ids.length);
}

async function availability(api: ApiClient, skus: string[], count: number): Promise<Run> {
  const paths = skus.map((_, start) => {
    const codes = Array.from({ length: count }, (_, n) => scattered(skus, start + n));
    return `/availability?limit=${PAGE}&code=${codes.join(',')}`;
  });
  const { data } = await api.must<{ data: unknown[] }>('GET', scattered(paths, 0));
  if (data.length !== count) throw new Error(`${count} SKUs were asked for, and ${data.length} answered`);
  const requests = paths.map((path) => httpRequest(api.token, path));
  return measure({ urls: [api.url], duration_ms: RUN_MS / 4, request: (n) => scattered(requests, n) });
}

export async function shop(installation: Installation): Promise<void> {
  const { api } = await installation.gateway('gateway', undefined, { GUDANG_ANSWER_CACHE_MB: '0' });
  await installation.worker();
  const all = await stockedProducts(api, PRODUCTS + 2);
  const ids = all.slice(0, PRODUCTS);
  const quiet = all.slice(-2, -1);
  const popular = all.slice(-1);
  await caughtUp(api);
  const rival = await installation.node(['--import', 'tsx', 'scripts/bench/baselines.ts', '--carts'], {
    DATABASE_URL: installation.database_url,
  });
  const { url, token } = api;
  const gudang = { url, token, stock: () => totalStock(api), settle: () => cartsCaughtUp(api) };
  const rowLocks = { url: rival.url, token, stock: () => baselineStock(installation) };
  const flows = await alternating(ROUNDS, {
    Checkouts: () => checkouts(gudang, ids),
    'Checkouts, with row locks': () => checkouts(rowLocks, ids),
  });

  await openCarts(api, quiet, 10);
  await openCarts(api, popular, 10_000);
  const crowds = await alternating(ROUNDS, {
    'Stock-outs, 10 open carts': () => stockOuts(api, quiet, { duration_ms: SHORT_RUN_MS }),
    'Stock-outs, 10,000 open carts': () => stockOuts(api, popular, { duration_ms: SHORT_RUN_MS }),
    'Checkouts, 10 open carts': () => checkouts(gudang, quiet),
    'Checkouts, 10,000 open carts': () => checkouts(gudang, popular),
  });

  await spreadOut(api, ids);
  // Autovacuum would do this only some way into the run.
  await installation.query(
    'ANALYZE read_models.products, read_models.stock_holds, read_models.warehouse_stock',
  );
  const products = await api.list<{ id: string; sku: string }>('/products');
  const skus = products.filter(({ id }) => ids.includes(id)).map(({ sku }) => sku);
  const pages = await alternating(ROUNDS, {
    'Availability of one SKU': () => availability(api, skus, 1),
    'Availability of 50 SKUs': () => availability(api, skus, PAGE),
  });

  const runs = { ...flows, ...crowds, ...pages };
  type Name = keyof typeof runs;
  const rate = (name: Name): number => median(runs[name].map((run) => run.per_second));
  printHeading('Contender', 'A second', 'p99, ms');
  for (const name of Object.keys(runs) as Name[]) {
    printRow(name, rate(name), median(runs[name].map((run) => run.p99_ms)));
  }
  printHeading('Measure', 'Ratio (target)');
  printRow(
    'Checkouts, against row locks',
    against(rate('Checkouts') / rate('Checkouts, with row locks'), '≥', 2),
  );
  for (const command of ['Stock-outs', 'Checkouts'] as const) {
    const share = rate(`${command}, 10,000 open carts`) / rate(`${command}, 10 open carts`);
    printRow(`${command} with 10,000 open carts, against ten`, against(100 * share, '≥', 90, '%'));
  }
  const cost = rate('Availability of one SKU') / rate('Availability of 50 SKUs');
  printRow('The cost of 50 SKUs, against one', against(cost, '≤', 3));
}
