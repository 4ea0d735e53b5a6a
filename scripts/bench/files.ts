// Imports 100,000 products and exports 1,000,000 movements, beside a tenth of each.
import type { ApiClient } from '../api-client.ts';
import { printHeading, printRow, shown, timed } from './figures.ts';
import type { Installation } from './installation.ts';
import { peakMemory_mb } from './memory.ts';
import { SHARE } from './scale-fill.ts';
import { caughtUp, movement, scattered } from './stock.ts';

const PRODUCTS = Math.ceil(10_000 * SHARE);
const LINES_A_BATCH = 1000;
const BATCHES = Math.ceil(100 * SHARE);
const MOVEMENTS = BATCHES * LINES_A_BATCH;

export function productsCsv(prefix: string, count: number): string {
  const rows = Array.from(
    { length: count },
    (_, n) => `${prefix}-${n},Product ${n},Group ${n % 50},${n}.25,pcs`,
  );
  return ['sku,name,category,price,unit', ...rows].join('\n');
}

/** Returns once the read models have caught up. */
export async function importProducts(api: ApiClient, csv: string, count: number): Promise<void> {
  const response = await api.transfer('/imports/products', csv);
  const { created } = (await response.json()) as { created: number };
  if (created !== count) throw new Error(`Created ${created} products, not ${count}`);
  await api.must('GET', '/products?limit=1');
  await caughtUp(api);
}

async function addMovements(api: ApiClient, batches: number, day: string): Promise<void> {
  const { data: products } = await api.must<{ data: { id: string }[] }>('GET', '/products?limit=100');
  const movements = Array.from({ length: LINES_A_BATCH }, (_, n) => ({
    type: 'in',
    ...movement(scattered(products, n).id, 1, day),
  }));
  for (let batch = 0; batch < batches; batch++) {
    await api.must('POST', '/stock/batch', { movements });
    if (batch % 20 === 0) await caughtUp(api);
  }
  await caughtUp(api);
}

async function exportMovements(api: ApiClient, lastDay: string, count: number): Promise<void> {
  const { body } = await api.transfer(`/reports/export?type=movement&format=csv&end_date=${lastDay}`);
  let lines = 0;
  for await (const chunk of body ?? []) lines += Buffer.from(chunk).toString('latin1').split('\n').length - 1;
  if (lines !== count + 1) throw new Error(`Exported ${lines - 1} rows, not ${count}`);
}

export async function files(installation: Installation): Promise<void> {
  /** In a gateway of its own, so that the peak is this work's. */
  async function measure(name: string, work: (api: ApiClient) => Promise<void>): Promise<void> {
    const gateway = await installation.gateway();
    const ms = await timed(() => work(gateway.api));
    printRow(name, ms / 1000, peakMemory_mb(gateway));
    await gateway.stop();
  }

  await installation.worker();
  printHeading('A CSV file', 'Seconds', "The gateway's peak memory, MB");
  for (const count of [PRODUCTS, 10 * PRODUCTS]) {
    const csv = productsCsv(`OF-${count}`, count);
    await measure(`Import ${shown(count)} products`, (api) => importProducts(api, csv, count));
  }

  const filler = await installation.gateway();
  await addMovements(filler.api, BATCHES, '2026-01-01');
  await addMovements(filler.api, 9 * BATCHES, '2026-01-02');
  await filler.stop();
  for (const [lastDay, count] of Object.entries({ '2026-01-01': MOVEMENTS, '2026-01-02': 10 * MOVEMENTS })) {
    await measure(`Export ${shown(count)} movements`, (api) => exportMovements(api, lastDay, count));
  }
}
