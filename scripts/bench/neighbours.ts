// What a busy tenant does to a quiet one on the same gateway.
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../api-client.ts';
import { against, median, printHeading, printRow, quantile, shown, timed } from './figures.ts';
import { importProducts, productsCsv } from './files.ts';
import type { Installation } from './installation.ts';
import { drive, httpRequest } from './load.ts';
import { caughtUp, movement, RUN_MS, stockedProducts, stockOuts } from './stock.ts';
import { Trade } from './trade.ts';

const MAX_SLOWDOWN = 5;
const IMPORTED_ROWS = 100_000;
const TRACE_DEPTH = 100;

type Keyed = { id: string };

/** Gives the quiet tenant's one piece of work: a stock-out, and then a read that must show it. */
async function addQuietTenant(root: ApiClient): Promise<() => Promise<void>> {
  const tenant = await root.must<Keyed>('POST', '/tenants', { name: 'Quiet', slug: 'quiet' });
  const { token } = await root.must<{ token: string }>('POST', '/auth/switch-tenant', {
    tenant_id: tenant.id,
  });
  const api = new ApiClient(root.url, token);
  const product = { sku: 'ONE', name: 'Only product', category: 'All', price: 1, unit: 'pcs', min_stock: 0 };
  const { id } = await api.must<Keyed>('POST', '/products', product);
  await api.must('POST', '/stock/in', movement(id, 100_000_000));
  return async () => {
    await api.must('POST', '/stock/out', movement(id));
    await api.must('GET', `/products/${id}`);
  };
}

async function timesDuring(flood: Promise<unknown>, work: () => Promise<void>): Promise<number[]> {
  let isOver = false;
  const times: number[] = [];
  async function repeat(): Promise<void> {
    while (!isOver) times.push(await timed(work));
  }
  await Promise.all([repeat(), flood.finally(() => (isOver = true))]);
  return times;
}

/** Gives the first of a chain of lots, each sorted from the one before. */
async function addGenealogy(api: ApiClient): Promise<string> {
  const trade = await Trade.open(api);
  const [first = ''] = await trade.receive(1, 64);
  let last = first;
  for (let depth = 0; depth < TRACE_DEPTH; depth++) {
    const { results } = await api.must<{ results: [{ lot_id: string }] }>('POST', '/sorting-sessions', {
      source_lot_id: last,
      input_qty: 64,
      results: [{ item_type_id: trade.item_type_id, qty_result: 64 }],
    });
    last = results[0].lot_id;
  }
  return first;
}

/** Four clients, each of which fetches its file again as soon as it has it. */
async function drawFiles(api: ApiClient, lotId: string): Promise<void> {
  const deadline = performance.now() + 2 * RUN_MS;
  const pdf = '/reports/export?type=stock&format=pdf';
  const paths = [pdf, pdf, `/lots/${lotId}/trace?format=svg`, `/lots/${lotId}/trace`];
  async function fetchRepeatedly(path: string): Promise<void> {
    while (performance.now() < deadline) await (await api.transfer(path)).arrayBuffer();
  }
  await Promise.all(paths.map(fetchRepeatedly));
}

async function sendBatches(api: ApiClient, ids: string[]): Promise<void> {
  const movements = ids.map((id) => ({ type: 'out', ...movement(id) }));
  const batch = httpRequest(api.token, '/stock/batch', { movements });
  await drive({ urls: [api.url], duration_ms: RUN_MS, request: () => batch });
  await caughtUp(api);
}

export async function neighbours(installation: Installation): Promise<void> {
  const { api } = await installation.gateway();
  await installation.worker();
  const ids = await stockedProducts(api, 1000);
  const lotId = await addGenealogy(api);
  const csv = productsCsv('IMPORTED', IMPORTED_ROWS);
  const writeAndRead = await addQuietTenant(api);

  // Cold code would make the time at rest long, and so the target easy.
  await timesDuring(sleep(RUN_MS), writeAndRead);
  const atRest = await timesDuring(sleep(2 * RUN_MS), writeAndRead);
  const restingP99 = quantile(atRest, 0.99);
  printHeading(
    "A quiet tenant's write and read",
    'Median, ms',
    'p99, ms',
    'Against its p99 at rest (target)',
  );
  printRow('At rest', median(atRest), restingP99, '');

  // The import is last, because its products would be too many for a PDF.
  const floods = [
    { name: 'A flood of single commands', run: () => stockOuts(api, ids), has_target: false },
    { name: 'PDFs and traces', run: () => drawFiles(api, lotId), has_target: true },
    { name: 'A flood of batches of 1,000', run: () => sendBatches(api, ids), has_target: true },
    {
      name: 'An import of 100,000 rows',
      run: () => importProducts(api, csv, IMPORTED_ROWS),
      has_target: true,
    },
  ];
  for (const { name, run, has_target } of floods) {
    const times = await timesDuring(run(), writeAndRead);
    const p99 = quantile(times, 0.99);
    const slowdown = p99 / restingP99;
    printRow(
      name,
      median(times),
      p99,
      has_target ? against(slowdown, '≤', MAX_SLOWDOWN) : `${shown(slowdown)}×`,
    );
  }
}
