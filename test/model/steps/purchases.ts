import { toMoney, toUnitCost } from '../rules/arithmetic.ts';
import { freeOf } from '../rules/ledger.ts';
import * as rules from '../rules/purchases.ts';
import { sellableOn } from '../rules/shelves.ts';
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

const isOpen = (purchase) => rules.statusOf(purchase) !== 'RECEIVED';
const hasKept = (line) => rules.keptOf(line) > 0;

function drawOrdered(books, draw) {
  return rules.newLine({ ...drawGoods(books, draw), cost: drawCost(draw) });
}

function orderedNamed(books, draw, line) {
  const goods = line.id ? { id: line.id } : goodsNamed(books, draw, line);
  return { ...goods, qty_ordered: toQty(line, line.quantity), unit_price: toUnitCost(line.cost) };
}

/** The first line is never rejected whole. */
function drawDelivered(books, draw, { product, grade, cost }, received, index) {
  const rejected = draw.chance(25) ? draw.between(0, index === 0 ? received - 1 : received) : 0;
  const warehouse = draw.oneOf([...books.warehouses.slice(0, 2), ...(product ? [null] : [])]);
  return { product, grade, cost, warehouse, received, accepted: received - rejected };
}

function receiving(books, draw, { purchase, supplier, lines }) {
  const date = draw.day(books);
  const receipt = rules.receive(books, { purchase, supplier, lines, date });
  const named = lines.map((line) => ({
    ...(line.ordered
      ? { purchase_line_id: line.ordered.id }
      : { ...goodsNamed(books, draw, line), unit_cost: toUnitCost(line.cost) }),
    warehouse_id: line.warehouse?.id,
    qty_received: toQty(line, line.received),
    qty_accepted: toQty(line, line.accepted),
  }));
  const isMixed = lines.some(({ lot }) => lot) && lines.some(({ product }) => product);
  return {
    entry: receipt.entry,
    success: isMixed ? 'mixed' : 'accepted',
    path: '/receipts',
    body: { purchase_id: purchase?.id, supplier_id: supplier.id, receipt_date: date, lines: named },
    finish: ({ id }) => `/receipts/${id}/generate-lots`,
    answers: { lines: lines.map(({ cents }) => ({ value: toMoney(cents) })) },
    newLotIds: ({ lots }) => lots.map(({ id }) => id),
    learn: learnerOf(receipt),
  };
}

function drawSentBack(books, draw, supplier, ordered) {
  const { product } = ordered ?? drawGoods(books, draw);
  const most = ordered && draw.chance(85) ? rules.keptOf(ordered) : Infinity;
  if (product) {
    const shelf = stockedShelf(books, draw, product.shelves);
    return { ordered, shelf, quantity: draw.partOf(Math.min(most, sellableOn(books, shelf))) };
  }
  const lot = draw.recent(books.lots, (one) => one.supplier === supplier && freeOf(books, one) > 0);
  return { ordered, lot, quantity: draw.partOf(Math.min(most, freeOf(books, lot))) };
}

export const purchaseSteps = {
  'place a purchase': {
    weight: 4,
    reaches: ['accepted'],
    plan(books, draw) {
      const supplier = draw.oneOf(books.suppliers);
      const lines = drawSome(draw, 3, () => drawOrdered(books, draw));
      const date = draw.day(books);
      const named = lines.map((line) => orderedNamed(books, draw, line));
      return {
        path: '/purchases',
        body: { supplier_id: supplier.id, purchase_date: date, lines: named },
        finish: ({ id }) => `/purchases/${id}/submit`,
        learn: learnerOf(rules.place(books, { supplier, lines, date })),
      };
    },
  },

  'edit a purchase': {
    weight: 3,
    reaches: ['accepted', 'below what is received', 'price of received goods', 'drops a delivery'],
    plan(books, draw) {
      const purchase = draw.recent(books.purchases, isOpen);
      if (!purchase) return undefined;
      const added = draw.chance(25) ? [drawOrdered(books, draw)] : [];
      const wanted = [...keptLines(purchase, draw), ...added].map((line) => ({
        line,
        quantity: draw.oneOf([
          line.quantity,
          line.quantity + 5,
          draw.partOf(line.quantity),
          rules.keptOf(line) || 1,
        ]),
        cost: draw.chance(15) ? drawCost(draw) : line.cost,
      }));
      rules.edit(books, purchase, wanted);
      const supplier_invoice_no = `INV-${draw.between(1, 999)}`;
      return {
        method: 'PUT',
        path: `/purchases/${purchase.id}`,
        body: { supplier_invoice_no, lines: purchase.lines.map((line) => orderedNamed(books, draw, line)) },
        answers: {
          supplier_invoice_no,
          status: rules.statusOf(purchase),
          lines: purchase.lines.map(({ id }) => (id ? { id } : {})),
        },
        learn: learnerOf(purchase),
      };
    },
  },

  'receive a delivery': {
    weight: 4,
    reaches: ['accepted', 'mixed'],
    plan(books, draw) {
      const goods = drawSome(draw, 3, () => drawOrdered(books, draw));
      const lines = goods.map((line, index) => drawDelivered(books, draw, line, line.quantity, index));
      return receiving(books, draw, { supplier: draw.oneOf(books.suppliers), lines });
    },
  },

  'receive a purchase': {
    weight: 7,
    reaches: ['accepted', 'mixed', 'more than ordered', 'in place of a return'],
    plan(books, draw) {
      const purchase = draw.recent(books.purchases, isOpen);
      if (!purchase) return undefined;
      const awaited = purchase.lines.filter(
        (line) => !isOpen(purchase) || rules.keptOf(line) < line.quantity,
      );
      const lines = awaited.map((ordered, index) => {
        const received = draw.partOf(ordered.quantity - rules.keptOf(ordered));
        return { ...drawDelivered(books, draw, ordered, received, index), ordered };
      });
      const plan = receiving(books, draw, { purchase, supplier: purchase.supplier, lines });
      const isReplacement = awaited.some(({ accepted, quantity }) => accepted > quantity);
      return isReplacement ? { ...plan, success: 'in place of a return' } : plan;
    },
  },

  'reverse a receipt': {
    weight: 3,
    reaches: ['accepted', 'after a correction', 'too much'],
    plan(books, draw) {
      const receipt = draw.recent(books.receipts, ({ entry }) => !entry.is_reversed);
      const date = draw.optionalDay(books);
      return {
        entry: rules.reverseReceipt(books, receipt, date),
        success: books.corrections.some((one) => one.receipt === receipt) ? 'after a correction' : 'accepted',
        path: `/receipts/${receipt.id}/reverse`,
        body: { transaction_date: date, notes: 'A mistake' },
      };
    },
  },

  'send goods back': {
    weight: 5,
    reaches: ['accepted', 'against a purchase', 'more than received'],
    plan(books, draw) {
      const delivered = books.purchases.filter(({ lines }) => lines.some(hasKept));
      const purchase = draw.chance(65) ? draw.oneOf(delivered.slice(-3)) : undefined;
      const supplier = purchase?.supplier ?? draw.oneOf(books.suppliers);
      const lines = drawSome(draw, 2, () =>
        drawSentBack(books, draw, supplier, purchase && draw.oneOf(purchase.lines.filter(hasKept))),
      );
      const date = draw.day(books);
      const named = lines.map((line) => ({
        ...sourceNamed(line),
        product_id: line.ordered ? undefined : line.shelf?.product.id,
        purchase_line_id: line.ordered?.id,
        qty_returned: toQty(line, line.quantity),
      }));
      return {
        entry: rules.sendBack(books, { supplier, lines, date }),
        success: purchase ? 'against a purchase' : 'accepted',
        path: '/purchase-returns',
        body: { supplier_id: supplier.id, return_date: date, lines: named },
        answers: { lines: lines.map(({ cents }) => ({ value: toCost(cents) })) },
      };
    },
  },
};
