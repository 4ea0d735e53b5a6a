// Books the differences that a correction has found on a receipt's lines.

import type { Context } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { mustGet, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import { lastMovementOfLot } from '../lots/causes.ts';
import { postDated } from '../lots/post-dated.ts';
import { Products } from '../products/product.ts';
import type { Receipt, ReceiptLine } from '../purchasing/documents.ts';
import { lastMovementOf } from '../stock/daily-changes.ts';
import { newReference, referenceTo } from '../trade/document.ts';
import { isZero, negated, plus, sum } from '../values/decimal.ts';
import { type CostCorrection, CostCorrections, type CostShare, PART_BY_DESTINATION } from './documents.ts';
import { type CorrectionData, type ProductCost, ReceiptCostsCorrected } from './events.ts';
import { followLots, followProduct, sharesOfStock } from './follow.ts';
import { averageOf } from './product-cost.ts';
import { BookedShares, bookedKey, newRun, ProductArrivals } from './runs.ts';

/** What a correction does to one line of its receipt. */
export interface Difference {
  line: ReceiptLine;
  unit_cost: string;
  price_difference: string;
  charges: string;
}

export interface Correction {
  receipt: Receipt;
  differences: Difference[];
  charges: CostCorrection['charges'];
  transaction_date: string | undefined;
  notes: string | null;
  reversed?: CostCorrection;
}

function amountIn({ price_difference, charges }: Difference): string {
  return plus(price_difference, charges);
}

function totalTo(destination: string, shares: Pick<CostShare, 'to' | 'amount'>[]): string {
  return sum(shares.filter(({ to }) => to === destination).map(({ amount }) => amount));
}

function recostLots(
  differences: Difference[],
  book: Book,
  state: State,
): Pick<CorrectionData, 'lots' | 'shares'> {
  const roots = differences.flatMap((one): [string, string][] =>
    one.line.lot_id ? [[one.line.lot_id, amountIn(one)]] : [],
  );
  const recosted = followLots(state, new Map(roots));
  for (const { lot, shares } of recosted) {
    book.follow(lastMovementOfLot(lot));
    const kept = totalTo('stock', shares);
    if (!isZero(kept)) book.put(lot.id, '0', kept, 'REVALUATION');
  }
  return {
    lots: recosted.map(({ lot, unit_cost }) => ({
      lot_id: lot.id,
      previous_unit_cost: lot.unit_cost,
      unit_cost,
    })),
    shares: recosted.flatMap(({ shares }) => shares),
  };
}

/** By the product's id. */
type Followed = Map<string, Pick<CostShare, 'to' | 'amount'>[]>;

function followFromReceipt(ofProducts: Difference[], state: State): Followed {
  state.preload(
    ProductArrivals,
    ofProducts.map(({ line }) => line.id),
  );
  const followed: Followed = new Map();
  for (const one of ofProducts) {
    const product = mustGet(state, Products, one.line.product_id as string);
    const { run } = mustGet(state, ProductArrivals, one.line.id);
    const shares = followProduct(state, product, newRun(run), amountIn(one));
    followed.set(product.id, [...(followed.get(product.id) ?? []), ...shares]);
  }
  return followed;
}

/**
 * Products come back at what they left with, so what a correction booked for those that had gone is still where it
 * was put. Only its share of the stock has moved on.
 */
function followBack(reversed: CostCorrection, productIds: string[], state: State): Followed {
  state.preload(
    BookedShares,
    productIds.map((id) => bookedKey(reversed.id, id)),
  );
  const followed: Followed = new Map();
  for (const id of productIds) {
    const { run, shares } = mustGet(state, BookedShares, bookedKey(reversed.id, id));
    const product = mustGet(state, Products, id);
    const opposite = shares.flatMap(({ to, amount }) =>
      to === 'stock' ? followProduct(state, product, run, negated(amount)) : { to, amount: negated(amount) },
    );
    followed.set(id, opposite);
  }
  return followed;
}

function recostProducts(
  { differences, reversed }: Correction,
  book: Book,
  state: State,
): Pick<CorrectionData, 'products' | 'shares'> {
  const ofProducts = differences.filter((one) => one.line.product_id && !isZero(amountIn(one)));
  const productIds = [...new Set(ofProducts.map(({ line }) => line.product_id as string))];
  state.preload(Products, productIds);
  const followedById = reversed
    ? followBack(reversed, productIds, state)
    : followFromReceipt(ofProducts, state);

  const products: ProductCost[] = [];
  const shares: CostShare[] = [];
  for (const [product_id, followed] of followedById) {
    const product = mustGet(state, Products, product_id);
    const cause = lastMovementOf(state, product);
    if (cause) book.follow(cause);
    const before = product.stock_cost ?? '0';
    const held = [
      ...followed.filter(({ to }) => to !== 'stock'),
      ...sharesOfStock(totalTo('stock', followed), before),
    ];
    for (const to of Object.keys(PART_BY_DESTINATION) as CostShare['to'][]) {
      const amount = totalTo(to, held);
      if (!isZero(amount)) shares.push({ product_id, to, amount });
    }
    const stock_cost = plus(before, totalTo('stock', held));
    const average_cost = averageOf(stock_cost, product.current_stock, product.average_cost ?? '0');
    products.push({ product_id, stock_cost, average_cost });
  }
  return { products, shares };
}

function receiptAfter({ receipt, differences }: Correction): CorrectionData['receipt'] {
  const total_value = sum([
    receipt.total_value,
    ...differences.map(({ price_difference }) => price_difference),
  ]);
  const lines = differences.map(({ line, unit_cost, price_difference, charges }) => ({
    id: line.id,
    unit_cost,
    value: plus(line.value, price_difference),
    charges: plus(line.charges ?? '0', charges),
  }));
  return { ...referenceTo(receipt), header: { total_value }, lines };
}

/** The shares depend on every movement of the goods, so the correction is not posted before the last of those. */
export function bookCorrection(correction: Correction, state: State, context: Context): Fact<CostCorrection> {
  const { receipt, differences, charges, transaction_date: day, notes, reversed } = correction;
  return postDated(state, context, { field: 'transaction_date', day }, (book) => {
    book.follow({
      day: receipt.posting_date ?? receipt.receipt_date,
      what: `${receipt.number} was received`,
    });
    if (reversed?.posting_date)
      book.follow({ day: reversed.posting_date, what: `${reversed.number} was posted` });
    const { lots, shares: lotShares } = recostLots(differences, book, state);
    const { products, shares: productShares } = recostProducts(correction, book, state);
    const shares = [...lotShares, ...productShares];
    const lines = differences.map((one) => ({
      id: context.newId(),
      receipt_line_id: one.line.id,
      previous_unit_cost: one.line.unit_cost,
      unit_cost: one.unit_cost,
      price_difference: one.price_difference,
      charges: one.charges,
      amount: amountIn(one),
    }));
    return ReceiptCostsCorrected.of({
      cost_correction: {
        ...newReference(CostCorrections, state, context),
        receipt_id: receipt.id,
        receipt_number: receipt.number,
        transaction_date: book.documentDate,
        charges,
        total_amount: sum(lines.map(({ amount }) => amount)),
        to_stock: totalTo('stock', shares),
        to_cost_of_sales: totalTo('sale', shares),
        to_shrinkage: totalTo('loss', shares),
        to_returns: totalTo('supplier', shares),
        to_revaluation: totalTo('revaluation', shares),
        reversal_of: reversed?.id ?? null,
        reversed_at: null,
        notes,
        lines,
      },
      reversed: reversed ? { ...referenceTo(reversed), header: { reversed_at: context.now } } : null,
      receipt: receiptAfter(correction),
      shares,
      lots,
      products,
      posting: book.posting,
    });
  });
}
