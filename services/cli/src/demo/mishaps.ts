import { closePeriod } from '@gudang/domain/corrections/periods';
import { postCount, recordCount } from '@gudang/domain/counts/count';
import { createProduct, updateProduct } from '@gudang/domain/products/catalogue';
import { moveStock } from '@gudang/domain/stock/move';
import { reverseStockMovement } from '@gudang/domain/stock/reverse';
import { type Act, DAYS, type Stage } from './stage.ts';

const WEEKLY_USE = 20;
const UNIT_COST = '9500';
/** Delivery notes that turn up in the last days: how many days before the end, how many days late, and how many rolls. */
const LATE_NOTES = [
  { days_left: 3, days_late: 24, quantity: 6 },
  { days_left: 1, days_late: 11, quantity: 4 },
];

/** What an auditor looks for, on one product: refusals, reversals, counts, price edits, late entries and closed periods. */
export async function mishaps({ run, tryToRun, lastEvent, day, between }: Stage): Promise<Act> {
  const { id: product_id } = await run(
    createProduct({
      sku: 'TAPE-48',
      name: 'Packing tape, 48 mm',
      category: 'Packaging',
      price: '14000',
      unit: 'roll',
      min_stock: WEEKLY_USE,
      description: null,
      image_id: null,
    }),
  );
  let stock = 0;

  async function receive(quantity: number): Promise<string> {
    const delivery = { product_id, quantity, unit_cost: UNIT_COST, transaction_date: day() };
    const { id, new_stock } = await run(moveStock({ type: 'in', ...delivery }));
    stock = new_stock;
    return id;
  }

  async function issue(quantity: number, days_late = 0, notes?: string): Promise<void> {
    stock = (
      await run(moveStock({ type: 'out', product_id, quantity, transaction_date: day(-days_late), notes }))
    ).new_stock;
  }

  async function mistypeAndReverse(): Promise<void> {
    const id = await receive(WEEKLY_USE * 10);
    const reversal = { id, entry: await lastEvent(), notes: 'Typed 200 for 20' };
    stock = (await run(reverseStockMovement(reversal))).new_stock;
  }

  async function count(): Promise<void> {
    stock -= between(1, 3);
    const { id } = await run(
      recordCount({ notes: 'Quarterly count', lines: [{ product_id, counted_qty: String(stock) }] }),
    );
    await run(postCount({ id }));
  }

  await receive(3 * WEEKLY_USE);
  return {
    async playDay(number) {
      const days_left = DAYS - 1 - number;
      if (number % 7 === 1) await receive(WEEKLY_USE);
      if (number % 7 === 4) await issue(between(WEEKLY_USE - 3, WEEKLY_USE));
      if (days_left % 45 === 2) await mistypeAndReverse();
      if (days_left % 60 === 0)
        await tryToRun(moveStock({ type: 'out', product_id, quantity: 500, transaction_date: day() }));
      if (number % 91 === 60) await count();
      if (number % 120 === 100)
        await run(updateProduct({ id: product_id, price: String(14_000 + 5 * number) }));
      if (number === 200) await run(closePeriod({ through: day(-20), notes: 'The first half of the year' }));
      if (number === 203)
        await tryToRun(moveStock({ type: 'out', product_id, quantity: 1, transaction_date: day(-30) }));
      for (const late of LATE_NOTES.filter((note) => note.days_left === days_left)) {
        await issue(late.quantity, late.days_late, 'From a delivery note that was found late');
      }
    },
    suggestions: () => [['/events/latest?type=CommandRefused,StockReversed', 'what was refused or undone']],
  };
}
