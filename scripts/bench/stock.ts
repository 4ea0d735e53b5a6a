// A stocked catalogue, and timed runs of commands against it.
import { randomUUID } from 'node:crypto';
import type { ApiClient } from '../api-client.ts';
import { quantile } from './figures.ts';
import type { Installation } from './installation.ts';
import { drive, httpRequest, type Load } from './load.ts';

export const TODAY = new Date().toISOString().slice(0, 10);
export const ROUNDS = Number(process.env.GUDANG_BENCH_ROUNDS ?? 5);
export const RUN_MS = Number(process.env.GUDANG_BENCH_SECONDS ?? 4) * 1000;
const CATEGORIES = 50;
const WORDS = ['Hex bolt', 'Wing nut', 'Flat washer', 'Wood screw', 'Cable tie', 'Hose clamp', 'Wall plug'];

export interface Run {
  per_second: number;
  p99_ms: number;
  count: number;
}

/** Steps through a list in a scattered order that reaches every item. */
export function scattered<Item>(items: readonly Item[], index: number): Item {
  return items[(index * 7919) % items.length] as Item;
}

/** Returns once every read model that stock commands write to has caught up. */
export async function caughtUp(api: ApiClient): Promise<void> {
  await api.must('GET', '/stock/history?limit=1');
  await api.must('GET', '/audit-logs?limit=1');
}

/** The clock runs until `settle` is done. */
export async function measure(load: Load, settle?: () => Promise<unknown>): Promise<Run> {
  const startedAt = performance.now();
  const latencies = await drive({ duration_ms: RUN_MS, ...load });
  await settle?.();
  const count = latencies.length;
  return {
    per_second: (1000 * count) / (performance.now() - startedAt),
    p99_ms: quantile(latencies, 0.99),
    count,
  };
}

export function productNumber(n: number): Record<string, string | number> {
  return {
    sku: `SKU-${n}`,
    name: `${WORDS[n % WORDS.length]} ${n}`,
    description: `Zinc-plated steel, in boxes of ${(n % 20) * 10 + 10}`,
    category: `Category ${n % CATEGORIES}`,
    price: (n % 1000) + 0.5,
    unit: 'pcs',
    min_stock: n % 40 === 0 ? 1_000_000_000 : 10,
  };
}

async function addProducts(api: ApiClient, count: number): Promise<string[]> {
  await drive({
    urls: [api.url],
    request: (n) => (n < count ? httpRequest(api.token, '/products', productNumber(n)) : undefined),
  });
  return productIds(api);
}

export async function productIds(api: ApiClient): Promise<string[]> {
  const stock = await (await api.transfer('/reports/export?type=stock&format=csv')).text();
  return stock.match(/[\da-f-]{36}/g) ?? [];
}

export function movement(product_id: string, quantity = 1, transaction_date = TODAY): object {
  return { product_id, quantity, transaction_date };
}

export async function stockedProducts(api: ApiClient, count: number): Promise<string[]> {
  const ids = await addProducts(api, count);
  await api.must('POST', '/stock/batch', {
    movements: ids.map((id) => ({ type: 'in', ...movement(id, 100_000_000) })),
  });
  return ids;
}

export async function totalStock(api: ApiClient): Promise<number> {
  return (await api.must<{ total_stock_quantity: number }>('GET', '/dashboard/summary')).total_stock_quantity;
}

export async function baselineStock(installation: Installation): Promise<number> {
  const [row] = await installation.query<{ sum: string }>('SELECT sum(stock) FROM baseline.products');
  return Number(row?.sum);
}

/** The request with a new `Idempotency-Key`, as the client sends every command. */
function withNewKey(request: Buffer): Buffer {
  const headersAt = request.indexOf('\n') + 1;
  const header = Buffer.from(`idempotency-key: ${randomUUID()}\r\n`);
  return Buffer.concat([request.subarray(0, headersAt), header, request.subarray(headersAt)]);
}

/** Stock-outs of one unit. It counts until the read models have caught up, and checks the stock that is left. */
export async function stockOuts(
  api: ApiClient,
  ids: string[],
  { urls = [api.url], batch = 0, is_keyed = false, duration_ms = RUN_MS } = {},
): Promise<Run> {
  const requests = ids.map((id, start) => {
    if (batch === 0) return httpRequest(api.token, '/stock/out', movement(id));
    const lines = Array.from({ length: batch }, (_, n) => ({
      type: 'out',
      ...movement(scattered(ids, start * batch + n)),
    }));
    return httpRequest(api.token, '/stock/batch', { movements: lines });
  });
  const before = await totalStock(api);
  const request = (n: number): Buffer =>
    is_keyed ? withNewKey(scattered(requests, n)) : scattered(requests, n);
  const run = await measure({ urls, duration_ms, request }, () => caughtUp(api));
  const taken = before - (await totalStock(api));
  const each = Math.max(batch, 1);
  if (taken !== run.count * each)
    throw new Error(`${run.count * each} were acknowledged, and the stock fell by ${taken}`);
  return { ...run, per_second: run.per_second * each };
}
