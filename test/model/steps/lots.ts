import { addDays, toKg, toMoney, total } from '../rules/arithmetic.ts';
import { today } from '../rules/books.ts';
import { freeOf, movementsOf } from '../rules/ledger.ts';
import * as rules from '../rules/lots.ts';
import { busyWarehouses } from './shelves.ts';

const BATCHES = ['B-1', 'B-2', null];

function freeLot(books, draw) {
  return draw.recent(books.lots, (lot) => freeOf(books, lot) > 0);
}

function another(records, present, draw) {
  return draw.oneOf(records.filter((record) => record !== present));
}

function expiryDate(books, draw) {
  return draw.chance(40) ? null : addDays(today(books), draw.between(-3, 8));
}

export const lotSteps = {
  receive: {
    weight: 9,
    reaches: ['accepted', 'archived', 'closed period', 'future'],
    plan(books, draw) {
      const line = {
        grams: draw.between(1, 9999),
        price: draw.between(1, 370_000),
        grade: draw.oneOf(books.grades),
        warehouse: draw.oneOf(busyWarehouses(books, draw)),
        supplier: draw.oneOf(books.suppliers),
        expiry_date: expiryDate(books, draw),
        supplier_lot_no: draw.oneOf(BATCHES),
        date: draw.day(books),
      };
      return {
        entry: rules.receive(books, line),
        path: '/receipts',
        body: {
          supplier_id: line.supplier.id,
          receipt_date: line.date,
          lines: [
            {
              item_type_id: books.item_type.id,
              item_grade_id: line.grade.id,
              warehouse_id: line.warehouse.id,
              qty_received: toKg(line.grams),
              unit_cost: toMoney(line.price),
              expiry_date: line.expiry_date,
              supplier_lot_no: line.supplier_lot_no,
            },
          ],
        },
        finish: (receipt) => `/receipts/${receipt.id}/generate-lots`,
        newLotIds: ({ lots }) => lots.map(({ id }) => id),
      };
    },
  },

  hold: {
    weight: 1,
    reaches: ['accepted'],
    plan(books, draw) {
      const lot = freeLot(books, draw);
      rules.setHeld(books, lot, true);
      return { path: `/lots/${lot.id}/hold` };
    },
  },

  release: {
    weight: 3,
    reaches: ['accepted', 'already so'],
    plan(books, draw) {
      const lot = draw.recent(books.lots, ({ is_held, grams }) => is_held && grams > 0);
      rules.setHeld(books, lot, false);
      return { path: `/lots/${lot.id}/release` };
    },
  },

  recall: {
    weight: 1,
    reaches: ['accepted'],
    plan(books, draw) {
      const lot = draw.oneOf(books.lots);
      rules.recall(books, lot);
      return { path: `/lots/${lot.id}/recall`, body: { reason: 'Mould' } };
    },
  },

  transfer: {
    weight: 9,
    reaches: ['accepted', 'posted later', 'before its cause', 'too much', 'archived', 'closed period'],
    plan(books, draw) {
      const lot = freeLot(books, draw);
      const grams = draw.chance(40) ? Math.max(1, lot.grams) : draw.partOf(lot.grams);
      const warehouse = another(busyWarehouses(books, draw), lot.warehouse, draw);
      const date = draw.optionalDay(books);
      return {
        entry: rules.transfer(books, { lot, grams, warehouse, date }),
        path: `/lots/${lot.id}/transfer`,
        body: { to_warehouse_id: warehouse.id, qty: toKg(grams), transaction_date: date },
        newLotIds: (answer) => [answer.lot.id],
      };
    },
  },

  regrade: {
    weight: 4,
    reaches: ['accepted', 'posted later', 'before its cause'],
    plan(books, draw) {
      const lot = freeLot(books, draw);
      const grams = draw.partOf(lot.grams);
      const grade = another(books.grades, lot.grade, draw);
      const date = draw.optionalDay(books);
      return {
        entry: rules.regrade(books, { lot, grams, grade, date }),
        path: `/lots/${lot.id}/regrade`,
        body: { target_grade_id: grade.id, qty: toKg(grams), transaction_date: date },
        newLotIds: (answer) => [answer.lot.id],
      };
    },
  },

  merge: {
    weight: 5,
    reaches: ['accepted', 'posted later', 'before its cause', 'unlike lots'],
    plan(books, draw) {
      const first = freeLot(books, draw);
      const second = draw.recent(
        books.lots.filter((lot) => lot !== first),
        (lot) => lot.grams > 0 && lot.grade === first.grade && lot.warehouse === first.warehouse,
      );
      if (!second) return undefined;
      const date = draw.optionalDay(books);
      return {
        entry: rules.merge(books, { lots: [first, second], date }),
        path: '/lots/merge',
        body: { lot_ids: [first.id, second.id], transaction_date: date },
        newLotIds: ({ id }) => [id],
      };
    },
  },

  sort: {
    weight: 5,
    reaches: ['accepted', 'posted later', 'before its cause', 'held'],
    plan(books, draw) {
      const lot = freeLot(books, draw);
      const input = draw.partOf(lot.grams);
      const results = books.grades.map((grade) => ({
        grade,
        grams: Math.ceil((input * draw.between(30, 50)) / 100),
        price: draw.chance(30) ? draw.between(1, 9999) : undefined,
      }));
      const output = total(results, 'grams');
      const lost = Math.max(0, input - output);
      const date = draw.optionalDay(books);
      return {
        entry: rules.sort(books, { lot, results, lost, date }),
        path: '/sorting-sessions',
        body: {
          source_lot_id: lot.id,
          sorting_date: date,
          input_qty: toKg(output + lost),
          shrinkage_qty: toKg(lost),
          results: results.map(({ grade, grams, price }) => ({
            item_type_id: books.item_type.id,
            item_grade_id: grade.id,
            qty_result: toKg(grams),
            unit_cost: price && toMoney(price),
          })),
        },
        newLotIds: (answer) => answer.results.map(({ lot_id }) => lot_id),
      };
    },
  },

  adjust: {
    weight: 10,
    reaches: [
      'accepted',
      'posted later',
      'before its cause',
      'closed period',
      'closed lot',
      'counted',
      'short on a past day',
    ],
    plan(books, draw) {
      const wasCounted = (one) => one.counted;
      const hasGrown = (one) => movementsOf(books, one).filter(({ grams }) => grams > 0).length > 1;
      const fits = draw.oneOf([wasCounted, hasGrown, () => true, () => true]);
      const lot = draw.recent(books.lots, (one) => one.grams > 0 && fits(one));
      const grams = draw.chance(45) ? draw.between(1, 9999) : -draw.partOf(lot.grams);
      const date = fits === hasGrown ? lot.first_day : draw.optionalDay(books);
      return {
        entry: rules.adjust(books, { lot, grams, date }),
        path: '/stock-adjustments',
        body: {
          inventory_lot_id: lot.id,
          adjustment_type: grams > 0 ? 'FOUND' : 'DAMAGE',
          qty_change: toKg(grams),
          adjustment_date: date,
        },
      };
    },
  },

  'send back': {
    weight: 3,
    reaches: ['accepted', 'posted later', 'before its cause'],
    plan(books, draw) {
      const lot = freeLot(books, draw);
      const grams = draw.partOf(lot.grams);
      const supplier = lot.supplier ?? books.suppliers[0];
      const date = draw.day(books);
      return {
        entry: rules.sendBack(books, { lot, grams, supplier, date }),
        path: '/purchase-returns',
        body: {
          supplier_id: supplier.id,
          return_date: date,
          lines: [{ inventory_lot_id: lot.id, qty_returned: toKg(grams) }],
        },
      };
    },
  },

  'correct a lot': {
    weight: 3,
    reaches: ['accepted'],
    plan(books, draw) {
      const lot = draw.recent(books.lots, (one) => books.lots.some(({ parents }) => parents.includes(one)));
      const field = draw.chance(65) ? 'expiry_date' : 'supplier_lot_no';
      const value = field === 'expiry_date' ? expiryDate(books, draw) : draw.oneOf(BATCHES);
      if (value === lot[field]) return undefined;
      rules.correct(books, lot, field, value);
      return { path: `/lots/${lot.id}/correct`, body: { [field]: value, notes: 'It was mistyped' } };
    },
  },
};
