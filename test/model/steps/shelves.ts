// What the steps for products share: drawing a shelf and an amount, and saying them as a request does.
import { allShelves } from '../rules/books.ts';
import { onHandOf, sellableOn } from '../rules/shelves.ts';

/** The last warehouse seldom gets goods while it is in use, so that it is often empty and can be archived. */
export function busyWarehouses({ warehouses }, draw) {
  return warehouses.at(-1).is_archived || draw.chance(8) ? warehouses : warehouses.slice(0, -1);
}

/** Mostly one that holds something, and often one of which something is reserved. */
export function stockedShelf(books, draw, shelves = allShelves(books)) {
  const stocked = shelves.filter((shelf) => onHandOf(shelf) > 0);
  const reserved = stocked.filter((shelf) => sellableOn(books, shelf) < onHandOf(shelf));
  if (reserved.length > 0 && draw.chance(35)) return draw.oneOf(reserved);
  return draw.oneOf(stocked.length > 0 && draw.chance(92) ? stocked : shelves);
}

/** A shelf's warehouse, unless the request is to leave it out. */
export function warehouseNamed({ warehouse }, draw) {
  return draw.chance(30) ? undefined : warehouse;
}

/**
 * About `wanted` of a product, which may be negative. `quantity` is in units, and `fields` say it as a request
 * does: by id or by SKU, and in units or in packs.
 */
export function drawLine(draw, { product, warehouse }, wanted) {
  const fitting = product.packs.filter(({ quantity }) => quantity <= Math.abs(wanted));
  const pack = draw.chance(30) ? draw.oneOf(fitting) : undefined;
  const size = pack?.quantity ?? 1;
  const count = Math.trunc(wanted / size);
  const fields = {
    ...(draw.chance(50) ? { product_id: product.id } : { sku: product.sku }),
    warehouse_id: warehouse === null ? null : warehouse?.id,
    pack: pack?.name,
    quantity: count,
  };
  return { product, warehouse, quantity: count * size, fields };
}

/** A line that takes from a shelf: mostly of what can be sold, and otherwise of all that is there. */
export function drawTaking(books, draw, shelf, warehouse) {
  const amount = draw.chance(70) ? sellableOn(books, shelf) : onHandOf(shelf);
  return drawLine(draw, { product: shelf.product, warehouse }, draw.partOf(amount));
}
