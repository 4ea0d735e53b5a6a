// What the steps for documents share: drawing a line of either kind, and saying it as a request does.
import { toKg, toMoney } from '../rules/arithmetic.ts';

export function drawSome(draw, most, drawOne) {
  return Array.from({ length: draw.between(1, most) }, drawOne);
}

/** To a hundredth of a cent, and now and then nothing. */
export function drawCost(draw) {
  return draw.chance(5) ? 0 : draw.between(1, 999_999) * 100;
}

export function drawGoods(books, draw) {
  if (draw.chance(50)) return { product: draw.oneOf(books.products), quantity: draw.between(1, 60) };
  return { grade: draw.oneOf(books.grades), quantity: draw.between(1, 9999) };
}

export function goodsNamed(books, draw, { product, grade }) {
  if (grade) return { item_type_id: books.item_type.id, item_grade_id: grade.id };
  return draw.chance(50) ? { product_id: product.id } : { sku: product.sku };
}

/** `goods` is a line, or the source of one's goods. */
export function toQty(goods, quantity) {
  return goods.product || goods.shelf ? quantity : toKg(quantity);
}

/** Null where there is no cost yet. */
export function toCost(cents) {
  return cents === undefined ? null : toMoney(cents);
}

export function sourceNamed({ lot, shelf }) {
  return lot ? { inventory_lot_id: lot.id } : { warehouse_id: shelf.warehouse?.id ?? null };
}

/** Gives a document of the model, and each of its lines, the id that the product chose. */
export function learnerOf(document) {
  return ({ id, lines }) => {
    document.id = id;
    for (const [index, line] of document.lines.entries()) line.id = lines[index].id;
  };
}

/** The lines that an edit sends back: the first always, and the others mostly. */
export function keptLines({ lines }, draw) {
  return lines.filter((_, index) => index === 0 || draw.chance(80));
}
