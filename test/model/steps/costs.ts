import { groupBy } from '../checks/rows.ts';
import { toKg, toMoney, total, toUnitCost } from '../rules/arithmetic.ts';
import { correctCosts, reverseCorrection } from '../rules/late-costs.ts';
import { freeOf } from '../rules/ledger.ts';
import { sort } from '../rules/lots.ts';
import { revalue, unitsAt } from '../rules/moving-average.ts';
import { move, stockOf } from '../rules/products.ts';
import { reverseEntry } from '../rules/reversals.ts';
import { pathOf, REVERSIBLE } from './corrections.ts';
import { drawCost, drawSome } from './lines.ts';
import { drawLine } from './shelves.ts';

const DESTINATIONS = ['revaluation', 'returns', 'shrinkage', 'cost_of_sales', 'stock'];

/** The outcome is named for the rarest place that the amount reached. */
function correcting(correction, path, body) {
  const { entry, cents, shares } = correction;
  const parts = DESTINATIONS.map((name) => [`to_${name}`, toMoney(shares[name])]);
  return {
    entry,
    success: `to ${DESTINATIONS.find((name) => shares[name] !== 0) ?? 'nothing'}`,
    path,
    body,
    answers: { total_amount: toMoney(cents), ...Object.fromEntries(parts) },
    learn({ id }) {
      correction.id = id;
    },
  };
}

function wasRecosted({ movements, sequence }) {
  return movements.some(({ lot }) => lot.recosted > sequence);
}

export const costSteps = {
  'stock in at a cost': {
    weight: 4,
    reaches: ['accepted', 'in packs'],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      const warehouse = draw.oneOf([null, books.warehouses[0]]);
      const { quantity, fields } = drawLine(draw, { product, warehouse }, draw.between(1, 60));
      const cost = drawCost(draw);
      const day = draw.day(books);
      // The cost is of one of whatever the request counts.
      const given = { cents: unitsAt(cost, fields.quantity), cost: fields.pack ? undefined : cost };
      const movement = move(books, product, { type: 'in', change: quantity, day, warehouse, given });
      return {
        success: fields.pack ? 'in packs' : 'accepted',
        path: '/stock/in',
        body: { ...fields, unit_cost: toUnitCost(cost), transaction_date: day },
        answers: { cost: toMoney(given.cents), new_stock: stockOf(product) },
        learn({ id }) {
          movement.id = id;
        },
      };
    },
  },

  revalue: {
    weight: 3,
    reaches: ['accepted', 'before its cause'],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      const cost = drawCost(draw);
      const date = draw.optionalDay(books);
      revalue(books, product, { cost, date });
      return {
        path: `/products/${product.id}/revalue`,
        body: { unit_cost: toUnitCost(cost), notes: 'The market has moved', transaction_date: date },
        answers: { stock_cost: toMoney(product.cents) },
      };
    },
  },

  'sort by relative value': {
    weight: 4,
    reaches: ['accepted'],
    plan(books, draw) {
      const lot = draw.recent(books.lots, (one) => freeOf(books, one) > 0);
      const input = draw.partOf(freeOf(books, lot));
      const results = books.grades.map((grade, index) => ({
        grade,
        grams: Math.ceil((input * draw.between(25, 49)) / 100),
        relative_value: index > 0 && draw.chance(15) ? 0 : draw.between(1, 999),
      }));
      const output = total(results, 'grams');
      const lost = Math.max(0, input - output);
      const date = draw.optionalDay(books);
      return {
        entry: sort(books, { lot, results, lost, date }),
        path: '/sorting-sessions',
        body: {
          source_lot_id: lot.id,
          sorting_date: date,
          input_qty: toKg(output + lost),
          shrinkage_qty: toKg(lost),
          results: results.map(({ grade, grams, relative_value }) => ({
            item_type_id: books.item_type.id,
            item_grade_id: grade.id,
            qty_result: toKg(grams),
            relative_value,
          })),
        },
        answers: { revaluation: 0 },
        newLotIds: (answer) => answer.results.map(({ lot_id }) => lot_id),
      };
    },
  },

  'correct costs': {
    weight: 14,
    reaches: [
      ...DESTINATIONS.map((name) => `to ${name}`),
      'posted later',
      'before its cause',
      'closed period',
      'receipt reversed',
    ],
    plan(books, draw) {
      const receipt = draw.chance(50) ? draw.oneOf(books.receipts) : draw.oneOf(books.receipts.slice(-4));
      const costs = new Map(
        receipt.lines.filter(() => draw.chance(40)).map((line) => [line, drawCost(draw)]),
      );
      const drawCharge = () => ({
        cents: draw.between(1, 50_000),
        spread_by: draw.oneOf(['value', 'quantity']),
      });
      const charges = costs.size === 0 || draw.chance(30) ? drawSome(draw, 2, drawCharge) : [];
      const date = draw.optionalDay(books);
      return correcting(
        correctCosts(books, receipt, { costs, charges, date }),
        `/receipts/${receipt.id}/costs`,
        {
          lines: [...costs].map(([{ id }, cost]) => ({ receipt_line_id: id, unit_cost: toUnitCost(cost) })),
          charges: charges.map(({ cents, spread_by }) => ({
            description: 'Freight',
            amount: toMoney(cents),
            spread_by,
          })),
          transaction_date: date,
        },
      );
    },
  },

  'reverse a correction': {
    weight: 5,
    reaches: ['to stock', 'to cost_of_sales', 'to shrinkage', 'reversed', 'corrected again'],
    plan(books, draw) {
      const original = draw.oneOf(books.corrections.slice(-8));
      if (!original) return undefined;
      const date = draw.optionalDay(books);
      const body = { transaction_date: date, notes: 'A mistake' };
      return correcting(
        reverseCorrection(books, original, date),
        `/cost-corrections/${original.id}/reverse`,
        body,
      );
    },
  },

  'reverse after a correction': {
    weight: 8,
    reaches: ['sort', 'adjustment', 'transfer', 'whole transfer', 'regrade', 'merge'].map(
      (kind) => `${kind} undone`,
    ),
    plan(books, draw) {
      const standing = books.entries.filter(
        ({ kind, is_reversed }) => REVERSIBLE.includes(kind) && !is_reversed,
      );
      const ofOneKind = draw.oneOf(groupBy(standing.filter(wasRecosted), ({ kind }) => kind)) ?? [];
      const original = draw.oneOf(ofOneKind.slice(-2));
      if (!original) return undefined;
      const date = draw.optionalDay(books);
      return {
        entry: reverseEntry(books, original, date),
        success: `${original.kind} undone`,
        findPath: async (api) => `${await pathOf(original, api)}/reverse`,
        body: { transaction_date: date, notes: 'A mistake' },
      };
    },
  },
};
