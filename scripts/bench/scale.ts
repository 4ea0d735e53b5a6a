// One tenant beside two others: one with ten times its history, and one with ten times its products.
import { against, alternating, median, printHeading, printRow, quantile, shown, timed } from './figures.ts';
import { Installation } from './installation.ts';
import { peakMemory_mb } from './memory.ts';
import { fill, RARE_WORDS, rareReference, SHARE, type Size, type Tenant } from './scale-fill.ts';
import { caughtUp, movement, scattered, stockOuts, TODAY } from './stock.ts';

const PRODUCTS = Math.ceil(10_000 * SHARE);
const MOVEMENTS_A_MONTH = 3 * PRODUCTS;

const SMALL: Size = { products: PRODUCTS, months: 3, movements_a_month: MOVEMENTS_A_MONTH };
const LONG: Size = { ...SMALL, months: 33 };
/** Each product gets its one stock-in. */
const WIDE: Size = { products: 10 * PRODUCTS, months: 1, movements_a_month: 10 * PRODUCTS };

const QUERY_ROUNDS = Math.ceil(100 * Math.min(SHARE, 1));
const REPORT_ROUNDS = 3;
const SHORTEST_PAGE = 10;
const PAGE_LENGTHS = 20;

type Path = (tenant: Tenant, round: number) => string;

/** `place` runs from 0, for the tenant's first month, to 1, for its last. */
function monthAt({ months }: Tenant, place: number): Tenant['months'][number] {
  return months[Math.round(place * (months.length - 1))] as Tenant['months'][number];
}

function periodAt(tenant: Tenant, place: number): string {
  const { first_day, last_day } = monthAt(tenant, place);
  return `start_date=${first_day}&end_date=${last_day}`;
}

const OF_PRODUCTS: Record<string, Path> = {
  Products: () => '/products',
  'Products of a category': (_, n) => `/products?category=Category+${n % 50}`,
  'Products low on stock': () => '/products?status=low-stock',
  'Product search, a rare word': (_, n) => `/products?search=${scattered(RARE_WORDS, n)}`,
  'Audit, creations': () => '/audit-logs?action=created&entity_type=product',
  'Audit search, a rare word of a product': (_, n) => `/audit-logs?search=${scattered(RARE_WORDS, n)}`,
};
/** These read a share of the products, so they have no target for their ratio. */
const SCANS: Record<string, Path> = {
  'Product search, a common word': () => '/products?search=clamp',
  Dashboard: () => '/dashboard/summary',
};
const OF_HISTORY: Record<string, Path> = {
  History: () => '/stock/history',
  'History of a product': ({ ids }, n) => `/stock/history/${scattered(ids, n)}`,
  'History, adjustments': () => '/stock/history?type=adjustment',
  'History of a past month': (tenant) => `/stock/history?${periodAt(tenant, 0.5)}`,
  'History search, a rare word': (_, n) => `/stock/history?search=${scattered(RARE_WORDS, n)}`,
  'History, a rare reference': (_, n) =>
    `/stock/history?reference=${rareReference(scattered(RARE_WORDS, n))}`,
  Audit: () => '/audit-logs',
  'Audit of a product': ({ ids }, n) => `/audit-logs?entity_id=${scattered(ids, n)}`,
  'Audit of today': () => `/audit-logs?start_date=${TODAY}&end_date=${TODAY}`,
  'Audit search, a rare word of a movement': (_, n) => `/audit-logs?search=${scattered(RARE_WORDS, n)}`,
};
const MONTHS = { 'the first month': 0, 'a middle month': 0.5, 'the latest month': 1 };

/**
 * Both tenants get the same question in a round. No answer can be reused: a list is asked for another length of
 * page each time, and a command changes the tenant before a question comes again.
 */
function times(
  small: Tenant,
  large: Tenant,
  path: Path,
  rounds: number,
): Promise<Record<'small' | 'large', number[]>> {
  let asked = 0;
  async function ask(tenant: Tenant): Promise<number> {
    const { api } = tenant.gateway;
    const round = Math.floor(asked / 2);
    asked++;
    let question = path(tenant, round);
    const isList = !/^\/(reports|dashboard)/.test(question);
    const turn = isList ? round % PAGE_LENGTHS : 0;
    if (isList) question += `${question.includes('?') ? '&' : '?'}limit=${SHORTEST_PAGE + turn}`;
    if (turn === 0) {
      await api.must('POST', '/stock/out', movement(tenant.ids[0] as string));
      await caughtUp(api);
    }
    return timed(async () => {
      const { data } = await api.must<{ data?: unknown[] }>('GET', question);
      if (/search=|reference=/.test(question) && !data?.length) throw new Error(`${question} found nothing`);
    });
  }
  return alternating(rounds, { small: () => ask(small), large: () => ask(large) });
}

async function compareQueries(
  smaller: Tenant,
  larger: Tenant,
  title: string,
  paths: Record<string, Path>,
): Promise<void> {
  printHeading(title, 'Smaller, ms', 'Larger, ms', 'Ratio (target)', 'p99 at the larger (target)');
  for (const [name, path] of Object.entries(paths)) {
    const { small, large } = await times(smaller, larger, path, QUERY_ROUNDS);
    const ratio = median(large) / median(small);
    printRow(
      name,
      median(small),
      median(large),
      name in SCANS ? '' : against(ratio, '≤', 2),
      against(quantile(large, 0.99), '≤', 200, ' ms'),
    );
  }
}

async function compareReports(smaller: Tenant, larger: Tenant): Promise<void> {
  printHeading('Report, at ten times the history', 'Smaller, ms', 'Larger, ms (target)', 'Ratio (target)');
  for (const [month, place] of Object.entries(MONTHS)) {
    const reports: Record<string, Path> = {
      [`Movements of ${month}`]: (tenant) => `/reports/stock-movement?${periodAt(tenant, place)}`,
      [`Stock at the end of ${month}`]: (tenant) =>
        `/reports/stock?as_of=${monthAt(tenant, place).last_day}&limit=20`,
    };
    for (const [name, path] of Object.entries(reports)) {
      const { small, large } = await times(smaller, larger, path, REPORT_ROUNDS);
      const ratio = median(large) / median(small);
      printRow(name, median(small), against(median(large), '≤', 1000, ' ms'), against(ratio, '≤', 2));
    }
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

async function compareCommands(small: Tenant, large: Tenant): Promise<void> {
  const rate = async ({ gateway, ids }: Tenant): Promise<number> =>
    (await stockOuts(gateway.api, ids)).per_second;
  const rates = await alternating(3, { small: () => rate(small), large: () => rate(large) });
  const smallMemory = peakMemory_mb(small.gateway);
  const largeMemory = peakMemory_mb(large.gateway);
  const starts = await alternating(3, { small: () => restart(small), large: () => restart(large) });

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

function described({ products, months, movements_a_month }: Size): string {
  return `${shown(products)} products and ${shown(months * movements_a_month)} movements`;
}

export async function scale(first: Installation): Promise<void> {
  console.log(`\nThe smaller tenant has ${described(SMALL)}.`);
  console.log(`Ten times the history is ${described(LONG)}, as many a month as in the smaller.`);
  console.log(`Ten times the products is ${described(WIDE)}.`);
  console.log('Products are imported and movements are sent in batches, so a command holds many of them.');
  const small = await fill(first, SMALL);
  await Installation.with(async (installation) => {
    const long = await fill(installation, LONG);
    await compareQueries(small, long, 'Query, at ten times the history', OF_HISTORY);
    await compareReports(small, long);
  });
  await Installation.with(async (installation) => {
    const wide = await fill(installation, WIDE);
    await compareQueries(small, wide, 'Query, at ten times the products', { ...OF_PRODUCTS, ...SCANS });
    await compareCommands(small, wide);
  });
}
