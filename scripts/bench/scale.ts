// One tenant at a size and at ten times that size, side by side.
import { readFileSync } from 'node:fs';
import { against, alternating, median, printHeading, printRow, quantile, timed } from './figures.ts';
import { type Gateway, Installation } from './installation.ts';
import { drive, httpRequest } from './load.ts';
import { addProducts, caughtUp, movement, scattered, stockOuts, TODAY } from './stock.ts';

const DAYS = 365;
const EVENTS_A_PRODUCT = 10;

interface Tenant {
  installation: Installation;
  gateway: Gateway;
  ids: string[];
}

function daysAgo(days: number): string {
  return new Date(Date.parse(TODAY) - days * 86_400_000).toISOString().slice(0, 10);
}

function peakMemory_mb({ child }: Gateway): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
}

/** Every event is one command over HTTP, dated in order through the past year. */
async function fill(installation: Installation, products: number): Promise<Tenant> {
  const gateway = await installation.gateway();
  await installation.worker();
  const { api } = gateway;
  const ids = await addProducts(api, products);
  const movements = products * (EVENTS_A_PRODUCT - 1);
  const request = (n: number): Buffer => {
    const id = scattered(ids, n);
    const day = daysAgo(DAYS - Math.floor((n * DAYS) / movements));
    if (n < products || n % 7 === 0) return httpRequest(api.token, '/stock/in', movement(id, 1000, day));
    if (n % 97 > 0) return httpRequest(api.token, '/stock/out', movement(id, 3, day));
    return httpRequest(api.token, '/stock/adjustment', {
      ...movement(id, -1, day),
      reason: 'damage',
      notes: 'Crushed in the rack',
    });
  };
  await drive({ urls: [api.url], request: (n) => (n < movements ? request(n) : undefined) });
  await caughtUp(api);
  return { installation, gateway, ids };
}

const MONTH = `start_date=${daysAgo(210)}&end_date=${daysAgo(180)}`;

type Path = (id: string, n: number) => string;

const PAGES: Record<string, Path> = {
  Products: () => '/products',
  'Products of a category': (_, n) => `/products?category=Category+${n % 50}`,
  'Products low on stock': () => '/products?status=low-stock',
  History: () => '/stock/history',
  'History of a product': (id) => `/stock/history/${id}`,
  'History, adjustments': () => '/stock/history?type=adjustment',
  'History of a past month': () => `/stock/history?${MONTH}`,
  Audit: () => '/audit-logs',
  'Audit, creations': () => '/audit-logs?action=created&entity_type=product',
  'Audit of a product': (id) => `/audit-logs?entity_id=${id}`,
  'Audit of today': () => `/audit-logs?start_date=${TODAY}&end_date=${TODAY}`,
};
const SCANS: Record<string, Path> = {
  'Product search': (_, n) => `/products?search=${['clamp', `SKU-${n}`, `nut+${n}7`, 'nothing'][n % 4]}`,
  Dashboard: () => '/dashboard/summary',
};
const REPORTS: Record<string, Path> = {
  "A month's movement report": () => `/reports/stock-movement?${MONTH}`,
  'Stock as of half a year ago': () => `/reports/stock?as_of=${daysAgo(180)}&limit=20`,
};

async function compareQueries(small: Tenant, large: Tenant): Promise<void> {
  const times = (path: Path, rounds: number): Promise<Record<'small' | 'large', number[]>> => {
    let asked = 0;
    function ask({ gateway, ids }: Tenant): Promise<number> {
      // Both tenants get the same question in a round.
      const question = path(scattered(ids, asked), Math.floor(asked / 2));
      asked++;
      return timed(() => gateway.api.must('GET', question));
    }
    return alternating(rounds, { small: () => ask(small), large: () => ask(large) });
  };
  printHeading('Query', 'Smaller, ms', 'Larger, ms', 'Ratio (target)', 'p99 at the larger (target)');
  for (const [name, path] of Object.entries({ ...PAGES, ...SCANS })) {
    const { small, large } = await times(path, 200);
    const ratio = median(large) / median(small);
    printRow(
      name,
      median(small),
      median(large),
      name in PAGES ? against(ratio, '≤', 2) : '',
      against(quantile(large, 0.99), '≤', 200, ' ms'),
    );
  }
  for (const [name, path] of Object.entries(REPORTS)) {
    const { small, large } = await times(path, 7);
    printRow(name, median(small), against(median(large), '≤', 1000, ' ms'), '', '');
  }
}

/** From spawning a gateway to the answer to its first command. */
async function restart(tenant: Tenant): Promise<number> {
  await tenant.gateway.stop();
  return timed(async () => {
    tenant.gateway = await tenant.installation.gateway('gateway', tenant.gateway.api.token);
    await tenant.gateway.api.must('POST', '/stock/out', movement(tenant.ids[0] as string));
  });
}

async function compare(small: Tenant, large: Tenant): Promise<void> {
  await compareQueries(small, large);
  const rate = async ({ gateway, ids }: Tenant): Promise<number> =>
    (await stockOuts(gateway.api, ids)).per_second;
  const rates = await alternating(5, { small: () => rate(small), large: () => rate(large) });
  const smallMemory = peakMemory_mb(small.gateway);
  const largeMemory = peakMemory_mb(large.gateway);
  const starts = await alternating(5, { small: () => restart(small), large: () => restart(large) });

  printHeading('Measure', 'Smaller', 'Larger', 'Result (target)');
  const smallRate = median(rates.small);
  const largeRate = median(rates.large);
  printRow(
    'Stock-outs a second, over all products',
    smallRate,
    largeRate,
    against((100 * largeRate) / smallRate, '≥', 80, '%'),
  );
  const smallStart = median(starts.small);
  const largeStart = median(starts.large);
  printRow('Start to first command, ms', smallStart, largeStart, against(largeStart / smallStart, '≤', 1.5));
  printRow("The gateway's peak memory, MB", smallMemory, largeMemory, against(largeMemory, '≤', 512, ' MB'));
}

export function scale(first: Installation): Promise<void> {
  return Installation.with(async (second) => compare(await fill(first, 10_000), await fill(second, 100_000)));
}
