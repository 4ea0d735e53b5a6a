// Shows that a month's roll-forward does not slow down with earlier history, and times a far-reaching cost correction.
import type { ApiClient } from '../api-client.ts';
import { against, alternating, median, printHeading, printRow, timed } from './figures.ts';
import { Installation } from './installation.ts';
import { Trade } from './trade.ts';

const EARLIER_MONTHS = 2;
const PRODUCTS = 100;
const MOVEMENTS_A_PRODUCT = 10;
const LOTS_A_MONTH = 100;
const ROUNDS = 20;
const DESCENDANTS = 1000;
const RESULTS_A_SORT = 500;
const FREIGHT = 5000;

const ROLL_FORWARD = '/reports/roll-forward?start_date=2025-12-01&end_date=2025-12-31';

type Keyed = { id: string };
type Summary = Record<'opening' | 'receipts' | 'closing', number>;

interface Business {
  api: ApiClient;
  trade: Trade;
  earlier_months: number;
}

function dayMonthsBefore(months: number): string {
  return new Date(Date.UTC(2025, 11 - months, 15)).toISOString().slice(0, 10);
}

/** Each product gains one unit at 3, and the lots are all sold. */
async function fillMonth({ api, trade }: Business, skus: string[], day: string): Promise<void> {
  const movements = skus.flatMap((sku) => [
    { type: 'in', sku, quantity: MOVEMENTS_A_PRODUCT, unit_cost: 3, transaction_date: day },
    ...Array(MOVEMENTS_A_PRODUCT - 1).fill({ type: 'out', sku, quantity: 1, transaction_date: day }),
  ]);
  await api.must('POST', '/stock/batch', { movements });
  await trade.receipt(LOTS_A_MONTH, 1, day);
  const { id } = await api.must<Keyed>('POST', '/sales', trade.saleBody(LOTS_A_MONTH, 1, day));
  await api.must('POST', `/sales/${id}/auto-allocate`, {});
  await api.must('POST', `/sales/${id}/confirm-picking`, { picking_date: day });
}

async function openBusiness(installation: Installation, earlier_months: number): Promise<Business> {
  const { api } = await installation.gateway('serve', undefined, { GUDANG_ANSWER_CACHE_MB: '0' });
  const business = { api, trade: await Trade.open(api), earlier_months };
  const skus = Array.from({ length: PRODUCTS }, (_, index) => `SKU-${index}`);
  const details = { name: 'Bolt', category: 'Parts', price: 5, unit: 'pcs', min_stock: 0 };
  await Promise.all(skus.map((sku) => api.must('POST', '/products', { sku, ...details })));
  for (let months = earlier_months; months >= 0; months--)
    await fillMonth(business, skus, dayMonthsBefore(months));
  await api.must('GET', ROLL_FORWARD);
  await installation.query('ANALYZE');
  return business;
}

async function summaryAt(api: ApiClient, path: string): Promise<Summary> {
  return (await api.must<{ summary: Summary }>('GET', path)).summary;
}

function timeRollForward({ api, earlier_months }: Business): Promise<number> {
  return timed(async () => {
    const { opening, closing } = await summaryAt(api, ROLL_FORWARD);
    if (opening !== 3 * PRODUCTS * earlier_months || closing !== opening + 3 * PRODUCTS)
      throw new Error(`The roll-forward went from ${opening} to ${closing}`);
  });
}

async function timeCorrection({ api, trade }: Business, shape: 'Side by side' | 'In a chain'): Promise<void> {
  async function sort(source_lot_id: string, parts: number, qty_result: number): Promise<string> {
    const { results } = await api.must<{ results: [{ lot_id: string }] }>('POST', '/sorting-sessions', {
      source_lot_id,
      input_qty: parts * qty_result,
      results: Array(parts).fill({ item_type_id: trade.item_type_id, qty_result }),
    });
    return results[0].lot_id;
  }

  const receipt = await trade.receipt(1, DESCENDANTS);
  let [lotId = ''] = receipt.lotIds;
  if (shape === 'In a chain') {
    for (let made = 0; made < DESCENDANTS; made++) lotId = await sort(lotId, 1, DESCENDANTS);
  } else {
    for (let made = 0; made < DESCENDANTS; made += RESULTS_A_SORT) await sort(lotId, RESULTS_A_SORT, 1);
  }

  const thisYear = '/reports/roll-forward?start_date=2026-01-01';
  const before = await summaryAt(api, thisYear);
  const charges = [{ description: 'Freight', amount: FREIGHT }];
  const command_ms = await timed(() => api.must('POST', `/receipts/${receipt.id}/costs`, { charges }));
  const report_ms = await timed(async () => {
    const gain = (await summaryAt(api, thisYear)).closing - before.closing;
    if (gain !== FREIGHT) throw new Error(`The stock gained ${gain} of ${FREIGHT}`);
  });
  printRow(shape, command_ms, report_ms);
}

export async function monthEnd(installation: Installation): Promise<void> {
  const young = await openBusiness(installation, EARLIER_MONTHS);
  await Installation.with(async (other) => {
    const old = await openBusiness(other, 10 * EARLIER_MONTHS);
    const times = await alternating(ROUNDS, {
      young: () => timeRollForward(young),
      old: () => timeRollForward(old),
    });
    const young_ms = median(times.young);
    const old_ms = median(times.old);
    printHeading('Ms', `${young.earlier_months} earlier months`, `${old.earlier_months}`, 'Ratio (target)');
    printRow("A month's roll-forward", young_ms, old_ms, against(old_ms / young_ms, '≤', 2));
  });

  printHeading('A cost correction through 1,000 lots', 'Command, ms', 'Next roll-forward, ms');
  await timeCorrection(young, 'Side by side');
  await timeCorrection(young, 'In a chain');
}
