// Reads, alone and mixed with writes, beside a plain service on the same Postgres.
import type { ApiClient } from '../api-client.ts';
import { against, alternating, median, printHeading, printRow } from './figures.ts';
import { Installation } from './installation.ts';
import { httpRequest } from './load.ts';
import { caughtUp, measure, movement, ROUNDS, type Run, scattered, stockedProducts } from './stock.ts';

const PAGES = 10;

interface Requests {
  by_id: Buffer[];
  pages: Buffer[];
  stock_outs: Buffer[];
}

/** Of every five requests in the mix, three are by id, one is a page and one a stock-out. */
const MIX = ['by_id', 'pages', 'by_id', 'stock_outs', 'by_id'] as const;

const LOADS: { name: string; target: number; request(requests: Requests, n: number): Buffer }[] = [
  { name: 'One product by id', target: 1.2, request: ({ by_id }, n) => scattered(by_id, n) },
  { name: 'One of the first ten pages', target: 1.5, request: ({ pages }, n) => scattered(pages, n) },
  {
    name: '60% by id, 20% pages, 20% stock-outs',
    target: 1.3,
    request: (requests, n) => {
      const round = Math.floor(n / MIX.length);
      const place = n % MIX.length;
      return scattered(requests[MIX[place] ?? 'by_id'], round + 337 * place);
    },
  },
];

interface Shop {
  api: ApiClient;
  ids: string[];
}

async function openShop(installation: Installation, settings: NodeJS.ProcessEnv = {}): Promise<Shop> {
  const { api } = await installation.gateway('gateway', undefined, settings);
  await installation.worker();
  const ids = await stockedProducts(api, 1000);
  await caughtUp(api);
  // The plain service analyses its table too. Autovacuum would do it only some way into the run.
  await installation.query('ANALYZE read_models.products');
  return { api, ids };
}

function requestsOf({ api, ids }: Shop, stockOutPath: string): Requests {
  return {
    by_id: ids.map((id) => httpRequest(api.token, `/products/${id}`)),
    pages: Array.from({ length: PAGES }, (_, n) => httpRequest(api.token, `/products?page=${n + 1}`)),
    stock_outs: ids.map((id) => httpRequest(api.token, stockOutPath, movement(id))),
  };
}

async function compare(first: Installation, second: Installation): Promise<void> {
  const cached = await openShop(first);
  const uncached = await openShop(second, { GUDANG_ANSWER_CACHE_MB: '0' });
  const plain = await first.node(['--import', 'tsx', 'scripts/bench/baselines.ts', '--reads'], {
    DATABASE_URL: first.database_url,
  });
  const theirs = requestsOf(cached, '/row-lock');

  printHeading(
    'Requests a second',
    'Plain service',
    'Gudang',
    'Cache off',
    'Ratio (target)',
    'Cache off (target)',
  );
  for (const { name, target, request } of LOADS) {
    function runAt(shop: Shop): Promise<Run> {
      const ours = requestsOf(shop, '/stock/out');
      return measure({ urls: [shop.api.url], request: (n) => request(ours, n) }, () => caughtUp(shop.api));
    }
    const runs = await alternating(ROUNDS, {
      cached: () => runAt(cached),
      plain: () => measure({ urls: [plain.url], request: (n) => request(theirs, n) }),
      uncached: () => runAt(uncached),
    });
    const rate = (contender: keyof typeof runs): number =>
      median(runs[contender].map((run) => run.per_second));
    printRow(
      name,
      rate('plain'),
      rate('cached'),
      rate('uncached'),
      against(rate('cached') / rate('plain'), '≥', target),
      against(rate('uncached') / rate('plain'), '≥', target),
    );
  }
}

/** Two installations, since two gateways of one would each have to fold what the other had just written. */
export function reads(first: Installation): Promise<void> {
  return Installation.with((second) => compare(first, second));
}
