import { toKg, toMoney } from '../rules/arithmetic.ts';
import { freeOf } from '../rules/ledger.ts';
import * as rules from '../rules/sales.ts';

const isReserved = (part) => part.reserved > 0;
const isOut = (part) => rules.outOf(part) > 0;

function openSale(books, draw) {
  return draw.recent(books.sales, (sale) => !sale.is_cancelled && rules.unpickedOf(sale) > 0);
}

/** A step that has no body, and does to an open sale what `rule` says. */
function saleAction(action, rule) {
  return (books, draw) => {
    const sale = openSale(books, draw);
    if (!sale) return undefined;
    rule(books, sale);
    return { path: `/sales/${sale.id}/${action}` };
  };
}

export const saleSteps = {
  'draft a sale': {
    weight: 5,
    reaches: ['accepted', 'archived', 'closed period'],
    plan(books, draw) {
      const lot = draw.recent(books.lots, ({ grams }) => grams > 0);
      const sale = rules.draft(books, {
        customer: draw.oneOf(books.customers),
        grade: lot.grade,
        grams: draw.partOf(lot.grams),
        price: draw.between(1, 500_000),
        date: draw.day(books),
      });
      return {
        path: '/sales',
        body: {
          customer_id: sale.customer.id,
          sales_date: sale.date,
          lines: [
            {
              item_type_id: books.item_type.id,
              item_grade_id: sale.grade.id,
              qty_sold: toKg(sale.grams),
              selling_price: toMoney(sale.price),
            },
          ],
        },
        learn({ id, lines }) {
          sale.id = id;
          sale.line_id = lines[0].id;
        },
      };
    },
  },

  allocate: {
    weight: 5,
    reaches: ['accepted', 'too much', 'expired'],
    plan(books, draw) {
      const sale = openSale(books, draw);
      if (!sale) return undefined;
      const grams = Math.max(1, rules.unpickedOf(sale));
      const lot = draw.recent(books.lots, (one) => one.grade === sale.grade && freeOf(books, one) >= grams);
      rules.allocate(books, sale, lot);
      const allocations = [{ inventory_lot_id: lot.id, qty_allocated: toKg(grams) }];
      return {
        path: `/sales/${sale.id}/allocate`,
        body: { lines: [{ sales_line_id: sale.line_id, allocations }] },
      };
    },
  },

  'auto-allocate': {
    weight: 5,
    reaches: ['accepted', 'sale is over'],
    plan: saleAction('auto-allocate', rules.allocateOldestFirst),
  },

  deallocate: { weight: 1, reaches: ['accepted'], plan: saleAction('deallocate', rules.deallocate) },

  cancel: { weight: 1, reaches: ['accepted'], plan: saleAction('cancel', rules.cancel) },

  pick: {
    weight: 10,
    reaches: ['accepted', 'posted later', 'before its cause', 'closed period', 'expired'],
    plan(books, draw) {
      const sale = draw.oneOf(books.sales.filter(({ parts }) => parts.some(isReserved)));
      if (!sale) return undefined;
      const picks = sale.parts
        .filter(isReserved)
        .map(({ lot, reserved }) => ({ lot, grams: draw.partOf(reserved) }));
      const date = draw.optionalDay(books);
      const picked_allocations = picks.map(({ lot, grams }) => ({
        inventory_lot_id: lot.id,
        qty_picked: toKg(grams),
      }));
      return {
        entry: rules.pick(books, { sale, picks, date }),
        path: `/sales/${sale.id}/confirm-picking`,
        body: { picking_date: date, lines: [{ sales_line_id: sale.line_id, picked_allocations }] },
      };
    },
  },

  'take back': {
    weight: 7,
    reaches: ['accepted', 'posted later', 'before its cause', 'not picked'],
    plan(books, draw) {
      const sale = draw.oneOf(books.sales.filter(({ parts }) => parts.some(isOut)));
      if (!sale) return undefined;
      const part = draw.oneOf(sale.parts.filter(isOut));
      const { lot } = part;
      const grams = draw.partOf(rules.outOf(part));
      const resolution = draw.chance(80) ? 'RESTOCK' : 'SCRAP';
      const is_damaged = draw.chance(25);
      const date = draw.day(books);
      const line = {
        sales_line_id: sale.line_id,
        inventory_lot_id: lot.id,
        qty_returned: toKg(grams),
        resolution,
        return_condition: is_damaged ? draw.oneOf(['DAMAGED', 'Defective', 'expired']) : 'GOOD',
      };
      return {
        entry: rules.takeBack(books, { sale, lot, grams, resolution, is_damaged, date }),
        path: '/sales-returns',
        body: { sales_id: sale.id, return_date: date, lines: [line] },
        newLotIds: ({ lines }) => [lines[0].restocked_lot_id],
      };
    },
  },
};
