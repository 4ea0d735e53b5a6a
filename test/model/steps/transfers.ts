import { addDays } from '../rules/arithmetic.ts';
import { allShelves } from '../rules/books.ts';
import * as rules from '../rules/transfers.ts';
import { busyWarehouses, drawTaking, stockedShelf } from './shelves.ts';

function transferAnswer({ status, day, arrival_day }) {
  return { status, transaction_date: day, arrival_date: arrival_day };
}

function finishing(action, status) {
  return (books, draw) => {
    const transfer = draw.recent(books.transfers, rules.isInTransit);
    if (!transfer || (!rules.isInTransit(transfer) && draw.chance(70))) return undefined;
    const date = draw.chance(25) ? addDays(transfer.day, -1) : draw.optionalDay(books);
    const isPutOff = rules.finish(books, transfer, status, date);
    return {
      path: `/stock/transfers/${transfer.id}/${action}`,
      body: { transaction_date: date },
      answers: transferAnswer(transfer),
      success: isPutOff ? 'posted with its departure' : 'accepted',
    };
  };
}

export const transferSteps = {
  'transfer products': {
    weight: 12,
    reaches: ['accepted', 'in transit', 'too much', 'reserved', 'archived', 'short on a past day'],
    plan(books, draw) {
      const first = stockedShelf(books, draw);
      const from = first.warehouse;
      const beside = allShelves(books).filter((shelf) => shelf.warehouse === from && shelf !== first);
      const shelves =
        beside.length > 0 && draw.chance(25) ? [first, stockedShelf(books, draw, beside)] : [first];
      const lines = shelves.map((shelf) => drawTaking(books, draw, shelf, undefined));
      const in_transit = draw.chance(55);
      // Goods on their way to the last warehouse leave it empty, and yet keep it from being archived.
      const targets = in_transit ? books.warehouses : busyWarehouses(books, draw);
      const to = draw.oneOf(targets.filter((warehouse) => warehouse !== from || draw.chance(3)));
      const date = draw.optionalDay(books);
      const transfer = rules.send(books, { from, to, lines, in_transit, date });
      return {
        path: '/stock/transfers',
        body: {
          from_warehouse_id: from?.id ?? null,
          to_warehouse_id: to.id,
          lines: lines.map(({ fields }) => fields),
          in_transit,
          transaction_date: date,
        },
        answers: transferAnswer(transfer),
        success: in_transit ? 'in transit' : 'accepted',
        learn({ id }) {
          transfer.id = id;
        },
      };
    },
  },

  'receive a transfer': {
    weight: 5,
    reaches: ['accepted', 'posted with its departure', 'before its cause', 'not in transit'],
    plan: finishing('receive', 'RECEIVED'),
  },

  'cancel a transfer': {
    weight: 2,
    reaches: ['accepted', 'not in transit'],
    plan: finishing('cancel', 'CANCELLED'),
  },
};
