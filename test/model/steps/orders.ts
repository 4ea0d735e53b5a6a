import { total, toUnitCost } from '../rules/arithmetic.ts';
import { nextInSequence } from '../rules/books.ts';
import { freeOf } from '../rules/ledger.ts';
import * as rules from '../rules/orders.ts';
import {
  drawCost,
  drawGoods,
  drawSome,
  goodsNamed,
  keptLines,
  learnerOf,
  sourceNamed,
  toCost,
  toQty,
} from './lines.ts';
import { stockedShelf } from './shelves.ts';

const isReserving = (line) => total(line.parts, 'reserved') > 0;
const isOut = (part) => rules.outOf(part) > 0;

function drawSold(books, draw) {
  return { ...drawGoods(books, draw), price: drawCost(draw), parts: [], sequence: nextInSequence(books) };
}

function soldNamed(books, draw, line) {
  const kept = line.id
    ? { id: line.id }
    : { ...goodsNamed(books, draw, line), selling_price: toUnitCost(line.price) };
  return { ...kept, qty_sold: toQty(line, line.quantity) };
}

/** The lines that a sale must show. */
export function linesShown({ lines, is_cancelled }) {
  return lines.map((line) => ({
    ...(line.id && { id: line.id }),
    qty_sold: toQty(line, line.quantity),
    qty_backordered: is_cancelled ? 0 : toQty(line, rules.backorderedOf(line)),
    allocations: line.parts.map((part) => ({
      ...sourceNamed(part),
      qty_allocated: toQty(line, part.reserved + part.picked),
      qty_picked: toQty(line, part.picked),
      qty_returned: toQty(line, part.picked - rules.outOf(part)),
      cost: toCost(part.picked_cents ?? (part.lot && 0)),
    })),
  }));
}

function drawSource(books, draw, { product, grade }) {
  if (product) return draw.chance(40) ? undefined : { shelf: stockedShelf(books, draw, product.shelves) };
  const ofGrade = books.lots.filter((lot) => lot.grade === grade);
  return { lot: draw.recent(ofGrade, (lot) => freeOf(books, lot) > 0) };
}

function allocating(order, action, body, lines) {
  return {
    success: lines.some((line) => rules.backorderedOf(line) > 0) ? 'in part' : 'accepted',
    path: `/sales/${order.id}/${action}`,
    body,
    answers: { lines: linesShown(order) },
  };
}

export const orderSteps = {
  'draft an order': {
    weight: 5,
    reaches: ['accepted'],
    plan(books, draw) {
      const lines = drawSome(draw, 3, () => drawSold(books, draw));
      const date = draw.day(books);
      const named = lines.map((line) => soldNamed(books, draw, line));
      return {
        path: '/sales',
        body: { customer_id: draw.oneOf(books.customers).id, sales_date: date, lines: named },
        learn: learnerOf(rules.draft(books, { lines, date })),
      };
    },
  },

  'edit an order': {
    weight: 4,
    reaches: ['accepted', 'below what is picked', 'drops a pick'],
    plan(books, draw) {
      const order = draw.recent(books.orders, rules.isOpen);
      if (!order) return undefined;
      const added = draw.chance(25) ? [drawSold(books, draw)] : [];
      const wanted = [...keptLines(order, draw), ...added].map((line) => ({
        line,
        quantity: draw.oneOf([
          line.quantity + 5,
          draw.partOf(line.quantity),
          total(line.parts, 'picked') || line.quantity,
        ]),
      }));
      rules.edit(books, order, wanted);
      const delivery_address = `${draw.between(1, 99)} Harbour Road`;
      return {
        method: 'PUT',
        path: `/sales/${order.id}`,
        body: { delivery_address, lines: order.lines.map((line) => soldNamed(books, draw, line)) },
        answers: { delivery_address, lines: linesShown(order) },
        learn: learnerOf(order),
      };
    },
  },

  'allocate a line': {
    weight: 4,
    reaches: ['accepted', 'in part', 'too much'],
    plan(books, draw) {
      const order = draw.recent(books.orders, rules.isOpen);
      const line = order && draw.oneOf(order.lines.filter((one) => rules.unpickedOf(one) > 0));
      const source = line && drawSource(books, draw, line);
      if (!line || (line.grade && !source.lot)) return undefined;
      const allow_partial = draw.chance(65);
      rules.allocate(books, order, { line, source, allow_partial });
      const allocations = source && [
        { ...sourceNamed(source), qty_allocated: toQty(line, rules.unpickedOf(line)) },
      ];
      return allocating(
        order,
        'allocate',
        { allow_partial, lines: [{ sales_line_id: line.id, allocations }] },
        [line],
      );
    },
  },

  'allocate an order': {
    weight: 6,
    reaches: ['accepted', 'in part', 'too much'],
    plan(books, draw) {
      const order = draw.recent(books.orders, rules.isOpen);
      if (!order) return undefined;
      const allow_partial = draw.chance(75);
      rules.autoAllocate(books, order, allow_partial);
      return allocating(order, 'auto-allocate', { allow_partial }, order.lines);
    },
  },

  'cancel an order': {
    weight: 1,
    reaches: ['accepted'],
    plan(books, draw) {
      const order = books.orders.find(rules.isOpen) ?? draw.oneOf(books.orders);
      if (!order) return undefined;
      rules.cancel(books, order);
      return { path: `/sales/${order.id}/cancel`, answers: { lines: linesShown(order) } };
    },
  },

  'pick an order': {
    weight: 10,
    reaches: ['accepted', 'mixed', 'posted later', 'not reserved'],
    plan(books, draw) {
      const order = draw.oneOf(books.orders.filter(({ lines }) => lines.some(isReserving)));
      if (!order) return undefined;
      const isAll = draw.chance(40);
      const wanted = order.lines.filter(isReserving).map((line) => {
        const reserved = total(line.parts, 'reserved');
        return { line, quantity: isAll ? reserved : draw.partOf(reserved) };
      });
      const date = draw.optionalDay(books);
      const named = wanted.map(({ line, quantity }) => ({
        sales_line_id: line.id,
        qty_picked: toQty(line, quantity),
      }));
      return {
        entry: rules.pick(books, order, { wanted, date }),
        success: new Set(wanted.map(({ line }) => !line.product)).size > 1 ? 'mixed' : 'accepted',
        path: `/sales/${order.id}/confirm-picking`,
        body: { picking_date: date, lines: isAll ? undefined : named },
        answers: { lines: linesShown(order) },
      };
    },
  },

  'take goods back': {
    weight: 6,
    reaches: [
      'a product',
      'a lot',
      'with a late cost',
      'scrapped',
      'posted later',
      'not picked',
      'unfit product',
    ],
    plan(books, draw) {
      const out = books.orders.flatMap((order) =>
        order.lines.flatMap((line) => line.parts.filter(isOut).map((part) => ({ order, line, part }))),
      );
      if (out.length === 0) return undefined;
      const { order, line, part } = draw.oneOf(out);
      const { lot } = part;
      const quantity = draw.partOf(
        lot
          ? rules.outOf(part)
          : total(
              line.parts.flatMap(({ trips }) => trips),
              'quantity',
            ),
      );
      const resolution = draw.chance(80) ? 'RESTOCK' : 'SCRAP';
      const is_damaged = draw.chance(15);
      const date = draw.day(books);
      const restocked = part.late_cents === 0 ? `a ${lot ? 'lot' : 'product'}` : 'with a late cost';
      const named = {
        sales_line_id: line.id,
        inventory_lot_id: lot?.id,
        qty_returned: toQty(line, quantity),
        resolution,
        return_condition: is_damaged ? 'DAMAGED' : 'GOOD',
      };
      return {
        entry: rules.takeBack(books, { line, lot, quantity, resolution, is_damaged, date }),
        success: resolution === 'SCRAP' ? 'scrapped' : restocked,
        path: '/sales-returns',
        body: { sales_id: order.id, return_date: date, lines: [named] },
        newLotIds: ({ lines }) => [lines[0].restocked_lot_id],
      };
    },
  },
};
