import { addDays, toKg } from '../rules/arithmetic.ts';
import { today } from '../rules/books.ts';
import * as counts from '../rules/counts.ts';
import { reverseEntry, reverseMovement } from '../rules/reversals.ts';
import { onHandOf } from '../rules/shelves.ts';
import { close, reopen } from '../rules/tenant.ts';
import { drawLine, stockedShelf, warehouseNamed } from './shelves.ts';

export const REVERSIBLE = ['receipt', 'sort', 'adjustment', 'transfer', 'whole transfer', 'regrade', 'merge'];

/** The route of an entry's document or, for one that has none, of its first movement. */
export async function pathOf(entry, api) {
  const [{ data }] = (await api.read(`/events?after=${entry.revision - 1}&limit=1`)).data;
  if (entry.kind === 'receipt') return `/receipts/${data.receipt.id}`;
  if (entry.kind === 'sort') return `/sorting-sessions/${data.sorting_session.id}`;
  if (entry.kind === 'adjustment') return `/stock-adjustments/${data.stock_adjustment.id}`;
  return `/lot-movements/${data.posting.movements[0].id}`;
}

/** Mostly a recent entry of any kind, and otherwise one that is hard to reverse. */
function entryToReverse(books, draw) {
  const kind = draw.oneOf(REVERSIBLE);
  const hard = draw.oneOf([
    ({ day, dated }) => day > dated,
    ({ is_reversed }) => is_reversed,
    ({ movements, sequence }) => movements.some(({ lot }) => lot.counted?.taken > sequence),
  ]);
  const fits = draw.chance(40) ? hard : (entry) => entry.kind === kind;
  const reversible = books.entries.filter((entry) => REVERSIBLE.includes(entry.kind));
  return draw.oneOf(reversible.filter(fits).slice(-2));
}

export const correctionSteps = {
  'reverse an entry': {
    weight: 14,
    reaches: [
      ...REVERSIBLE.map((kind) => `${kind} undone`),
      'posted later',
      'before its entry',
      'before its cause',
      'counted',
      'reversed',
      'too much',
    ],
    plan(books, draw) {
      const original = entryToReverse(books, draw);
      if (!original) return undefined;
      const date = draw.chance(30) ? original.dated : draw.optionalDay(books);
      return {
        entry: reverseEntry(books, original, date),
        success: `${original.kind} undone`,
        findPath: async (api) => `${await pathOf(original, api)}/reverse`,
        body: { transaction_date: date, notes: 'A mistake' },
      };
    },
  },

  'reverse a product movement': {
    weight: 5,
    reaches: ['accepted', 'before its entry', 'reversed', 'counted', 'reserved'],
    plan(books, draw) {
      const { changes } = stockedShelf(books, draw);
      const original = draw.oneOf(changes.filter(({ id }) => id).slice(-3));
      if (!original) return undefined;
      const date = draw.optionalDay(books);
      const reversal = reverseMovement(books, original, date);
      return {
        path: `/stock/transactions/${original.id}/reverse`,
        body: { transaction_date: date, notes: 'A mistake' },
        answers: { transaction_date: reversal.day, warehouse_id: reversal.shelf.warehouse?.id ?? null },
        learn({ id }) {
          reversal.id = id;
        },
      };
    },
  },

  'take a count': {
    weight: 5,
    reaches: ['accepted', 'several warehouses'],
    plan(books, draw) {
      // Of two drafts that count one lot, only the first to be posted holds.
      const inDraft = books.counts.findLast(({ is_posted }) => !is_posted)?.lines[0].lot;
      const lot = inDraft && draw.chance(40) ? inDraft : draw.recent(books.lots, ({ grams }) => grams > 0);
      const shelf = stockedShelf(books, draw);
      const place = { product: shelf.product, warehouse: warehouseNamed(shelf, draw) };
      const seen = drawLine(draw, place, Math.max(0, onHandOf(shelf) + draw.between(-3, 3)));
      const { quantity: counted_qty, ...naming } = seen.fields;
      const ofLot = { lot, found: Math.max(0, lot.grams + draw.between(-3, 3) * 100) };
      const ofProduct = { ...place, found: seen.quantity };
      const count = counts.record(
        books,
        draw.oneOf([[ofLot], [ofLot], [ofProduct], [ofProduct], [ofLot, ofProduct]]),
      );
      const lines = count.lines.map((line) =>
        line.lot ? { inventory_lot_id: lot.id, counted_qty: toKg(line.found) } : { ...naming, counted_qty },
      );
      return {
        path: '/stock-counts',
        body: { lines },
        answers: { count_date: count.day },
        learn({ id }) {
          count.id = id;
        },
      };
    },
  },

  'post a count': {
    weight: 7,
    reaches: ['accepted', 'count again'],
    plan(books, draw) {
      const drafts = books.counts.filter(({ is_posted }) => !is_posted);
      const count = draw.chance(75) ? drafts.at(-1) : draw.oneOf(drafts);
      return count && { entry: counts.post(books, count), path: `/stock-counts/${count.id}/post` };
    },
  },

  close: {
    weight: 3,
    reaches: ['accepted', 'closed period'],
    plan(books, draw) {
      const through = addDays(today(books), draw.chance(25) ? 0 : -draw.between(1, 6));
      close(books, through);
      return { path: '/periods/close', body: { through }, answers: { closed_through: through } };
    },
  },

  reopen: {
    weight: 3,
    reaches: ['accepted', 'not closed'],
    plan(books, draw) {
      if (books.closed_through === null) return undefined;
      const through = draw.chance(40) ? null : addDays(books.closed_through, draw.between(-4, 1));
      reopen(books, through);
      return { path: '/periods/reopen', body: { through }, answers: { closed_through: through } };
    },
  },
};
