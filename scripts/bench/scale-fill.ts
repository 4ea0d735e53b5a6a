// Fills a tenant for the `scale` part, by imports and batches.
import type { ApiClient } from '../api-client.ts';
import type { Gateway, Installation } from './installation.ts';
import { drive, httpRequest } from './load.ts';
import { caughtUp, movement, productIds, productNumber, scattered, TODAY } from './stock.ts';

/** A share of the full size, for trying the benchmark out. */
export const SHARE = Number(process.env.GUDANG_BENCH_SCALE ?? 1);

const DAYS_A_MONTH = 30;
const ROWS_AN_IMPORT = 10_000;
const LINES_A_BATCH = 100;
const CONNECTIONS = 4;

/** Each is in one product, one movement's notes and one movement's reference, whatever the tenant's size. */
export const RARE_WORDS = ['quokka', 'zephyr', 'juniper', 'vermilion', 'mangrove', 'kumquat', 'obsidian'];

export interface Size {
  products: number;
  months: number;
  movements_a_month: number;
}

export interface Tenant {
  installation: Installation;
  gateway: Gateway;
  ids: string[];
  months: { first_day: string; last_day: string }[];
}

export function rareReference(word: string): string {
  return `RMA-${word}`;
}

function daysAgo(days: number): string {
  return new Date(Date.parse(TODAY) - days * 86_400_000).toISOString().slice(0, 10);
}

/** The rare words by the number of the row that holds each, evenly spread. */
function plantedAmong(rows: number): Map<number, string> {
  return new Map(RARE_WORDS.map((word, index) => [Math.floor((index * rows) / RARE_WORDS.length), word]));
}

async function importProducts(api: ApiClient, count: number): Promise<void> {
  const planted = plantedAmong(count);
  const header = Object.keys(productNumber(0)).join(',');
  const lines = Array.from({ length: count }, (_, n) => {
    const product = productNumber(n);
    if (planted.has(n)) product.description = `Finished in ${planted.get(n)}`;
    return Object.values(product)
      .map((value) => `"${value}"`)
      .join(',');
  });
  for (let start = 0; start < count; start += ROWS_AN_IMPORT) {
    await api.transfer(
      '/imports/products',
      [header, ...lines.slice(start, start + ROWS_AN_IMPORT)].join('\n'),
    );
  }
}

/** Dated in order up to yesterday. About one in seven has a reference, and one in a hundred has notes. */
async function addMovements(
  api: ApiClient,
  ids: string[],
  { months, movements_a_month }: Size,
): Promise<void> {
  const count = months * movements_a_month;
  const days = months * DAYS_A_MONTH;
  const planted = plantedAmong(count);

  function line(n: number): object {
    const id = scattered(ids, n);
    const day = daysAgo(days - Math.floor((n * days) / count));
    const word = planted.get(n);
    const stockIn = { type: 'in', ...movement(id, 1_000_000, day) };
    if (word) return { ...stockIn, reference: rareReference(word), notes: `Packed in ${word}` };
    if (n % 7 === 0) return { ...stockIn, reference: `PO-${n}` };
    if (n < ids.length) return stockIn;
    if (n % 97 > 0) return { type: 'out', ...movement(id, 3, day) };
    return { type: 'adjustment', ...movement(id, -1, day), reason: 'damage', notes: 'Crushed in the rack' };
  }

  function send(from: number, to: number): Promise<unknown> {
    function request(batch: number): Buffer | undefined {
      const start = from + batch * LINES_A_BATCH;
      if (start >= to) return undefined;
      const movements = Array.from({ length: Math.min(LINES_A_BATCH, to - start) }, (_, n) =>
        line(start + n),
      );
      return httpRequest(api.token, '/stock/batch', { movements });
    }
    return drive({ urls: [api.url], connections: CONNECTIONS, request });
  }

  // Every product is stocked before any stock-out can overtake it.
  await send(0, ids.length);
  await send(ids.length, count);
}

export async function fill(installation: Installation, size: Size): Promise<Tenant> {
  const gateway = await installation.gateway();
  await installation.worker();
  const { api } = gateway;
  await importProducts(api, size.products);
  await caughtUp(api);
  const ids = await productIds(api);
  await addMovements(api, ids, size);
  await caughtUp(api);
  const months = Array.from({ length: size.months }, (_, month) => {
    const start = (size.months - month) * DAYS_A_MONTH;
    return { first_day: daysAgo(start), last_day: daysAgo(start - DAYS_A_MONTH + 1) };
  });
  return { installation, gateway, ids, months };
}
