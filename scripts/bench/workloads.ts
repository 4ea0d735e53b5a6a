// Other shapes of load: a lone client, mostly reads, and the lot trade.
import { alternating, median, printHeading, printRow, quantile, timed } from './figures.ts';
import type { Installation } from './installation.ts';
import { drive, httpRequest } from './load.ts';
import { caughtUp, measure, movement, type Run, scattered, stockedProducts, TODAY } from './stock.ts';
import { Trade } from './trade.ts';

const SALES_A_RUN = 2000;

export async function workloads(installation: Installation): Promise<void> {
  const { api } = await installation.gateway();
  await installation.worker();
  const ids = await stockedProducts(api, 1000);
  const urls = [api.url];
  const { token } = api;

  const lone: number[] = [];
  for (let n = 0; n < 1500; n++) {
    const took_ms = await timed(async () => {
      const id = scattered(ids, n);
      const { new_stock } = await api.must<{ new_stock: number }>('POST', '/stock/out', movement(id));
      const { current_stock } = await api.must<{ current_stock: number }>('GET', `/products/${id}`);
      if (current_stock !== new_stock) throw new Error('A read missed the write before it');
    });
    if (n >= 500) lone.push(took_ms);
  }

  const mixed = ids.flatMap((id) => [
    httpRequest(token, '/stock/out', movement(id)),
    ...[`/products/${id}`, `/products/${id}`, `/stock/history/${id}`, '/products'].map((path) =>
      httpRequest(token, path),
    ),
  ]);
  const trade = await Trade.open(api);
  const lots = await trade.receive(200, 10_000);
  // The sales reserve the oldest lots, and the newest are sorted.
  const sorts = lots.slice(100).map((source_lot_id) =>
    httpRequest(token, '/sorting-sessions', {
      source_lot_id,
      input_qty: 1,
      shrinkage_qty: 0.1,
      sorting_date: TODAY,
      results: trade.grades.map((item_grade_id) => ({
        item_type_id: trade.item_type_id,
        item_grade_id,
        qty_result: 0.3,
      })),
    }),
  );
  const lotsCaughtUp = (): Promise<unknown> => api.must('GET', `/lots/${lots[0]}`).then(() => caughtUp(api));

  async function allocations(): Promise<Run> {
    const draft = httpRequest(token, '/sales', trade.saleBody(50));
    await drive({ urls, request: (n) => (n < SALES_A_RUN ? draft : undefined) });
    const sales = await api.list<{ id: string }>('/sales', 'status=DRAFT');
    const requests = sales.map(({ id }) => httpRequest(token, `/sales/${id}/auto-allocate`, {}));
    return measure({ urls, request: (n) => requests[n] }, lotsCaughtUp);
  }
  const runs = await alternating(3, {
    '80% reads, 20% writes': () =>
      measure({ urls, request: (n) => scattered(mixed, n) }, () => caughtUp(api)),
    'Auto-allocation, 200 open lots': allocations,
    'Sorting into three grades': () =>
      measure({ urls, request: (n) => (n < 2000 ? scattered(sorts, n) : undefined) }, lotsCaughtUp),
  });

  printHeading('Load', 'Requests a second', 'p99, ms');
  for (const [name, results] of Object.entries(runs))
    printRow(name, median(results.map((run) => run.per_second)), median(results.map((run) => run.p99_ms)));
  printHeading('A lone client', 'Median, ms', 'p99, ms');
  printRow('A write, then its read', median(lone), quantile(lone, 0.99));
}
