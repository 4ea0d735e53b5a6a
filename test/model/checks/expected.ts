// What the model says that each report holds. A question has the last `day`, and may have a `first_day` and a
// `warehouse`.
import { addDays, balanceOn, toKg, toMoney, total } from '../rules/arithmetic.ts';
import { isKnownOn } from '../rules/books.ts';
import { movementsOf } from '../rules/ledger.ts';
import { detailsOn } from '../rules/products.ts';
import { groupBy } from './rows.ts';

function ledger(books, { day, warehouse }) {
  return movementsOf(books).filter(
    (movement) => movement.day <= day && (!warehouse || movement.warehouse.id === warehouse.id),
  );
}

export function lotsInStock(books, question) {
  return groupBy(ledger(books, question), ({ lot, warehouse }) => lot.id + warehouse.id)
    .filter((movements) => total(movements, 'grams') !== 0 || total(movements, 'cents') !== 0)
    .map((movements) => {
      const [{ lot, warehouse }] = movements;
      return {
        lot_id: lot.id,
        grade: lot.grade.name,
        warehouse: warehouse.name,
        supplier: lot.supplier?.name ?? null,
        received_date: lot.received,
        expiry_date: lot.expiries.findLast((one) => isKnownOn(books, question.day, one)).expiry_date,
        qty_on_hand: toKg(total(movements, 'grams')),
        value: toMoney(total(movements, 'cents')),
      };
    });
}

/** A reversal takes back what its entry added to a side, and adds nothing to the other. */
function flowsOf(movements, field) {
  const isInward = (movement) => (movement.is_reversal ? movement[field] < 0 : movement[field] > 0);
  const inward = total(movements.filter(isInward), field);
  return { in: inward, out: inward - total(movements, field) };
}

export function lotSummary(books, question) {
  const groups = groupBy(ledger(books, question), ({ lot, warehouse }) => lot.grade.id + warehouse.id);
  return groups.map((movements) => {
    const [{ lot, warehouse }] = movements;
    const earlier = movements.filter(({ day }) => day < (question.first_day ?? ''));
    const grams = flowsOf(movements, 'grams');
    const cents = flowsOf(movements, 'cents');
    // The manual leaves open which side a period gives to the reversal of an entry from before it.
    const flows = !question.first_day && {
      in_qty: toKg(grams.in),
      out_qty: toKg(grams.out),
      in_value: toMoney(cents.in),
      out_value: toMoney(cents.out),
    };
    return {
      item_type: books.item_type.name,
      grade: lot.grade.name,
      warehouse: warehouse.name,
      opening_qty: toKg(total(earlier, 'grams')),
      opening_value: toMoney(total(earlier, 'cents')),
      ...flows,
      qty_on_hand: toKg(total(movements, 'grams')),
      value: toMoney(total(movements, 'cents')),
    };
  });
}

export function losses(books, question) {
  const isLoss = ({ type, grams, is_reversal }) =>
    ['SHRINKAGE', 'ADJUSTMENT'].includes(type) && (is_reversal ? grams > 0 : grams < 0);
  return ledger(books, question)
    .filter(isLoss)
    .map(({ lot, day, grams, cents }) => ({
      lot_id: lot.id,
      date: day,
      qty: toKg(-grams),
      value: toMoney(-cents),
    }));
}

export function productsInStock(books, { day }) {
  return books.products.flatMap((product) => {
    const { name, price, is_archived, exists } = detailsOn(books, product, day);
    const current_stock = balanceOn(product.movements, 'change', day);
    if (current_stock === 0 && (is_archived || !exists)) return [];
    return {
      sku: product.sku,
      name,
      current_stock,
      price: toMoney(price),
      value: toMoney(price * current_stock),
    };
  });
}

export function productMovements(books, { first_day, day }) {
  return books.products.flatMap(({ sku, movements }) =>
    movements
      .filter((movement) => first_day <= movement.day && movement.day <= day)
      .map(({ type, change, day: date }) => ({
        sku,
        date,
        in: type === 'in' ? change : 0,
        out: type === 'out' ? -change : 0,
        adjustment: type === 'adjustment' ? change : 0,
      })),
  );
}

export function productBalance(books, question) {
  const { first_day, day } = question;
  const flows = productMovements(books, question);
  const products = books.products.map((product) => {
    const closing = balanceOn(product.movements, 'change', day);
    return {
      opening: balanceOn(product.movements, 'change', addDays(first_day, -1)),
      closing,
      cents: closing * detailsOn(books, product, day).price,
    };
  });
  return {
    opening_stock: total(products, 'opening'),
    total_in: total(flows, 'in'),
    total_out: total(flows, 'out'),
    total_adjustment: total(flows, 'adjustment'),
    closing_stock: total(products, 'closing'),
    closing_value: toMoney(total(products, 'cents')),
  };
}
