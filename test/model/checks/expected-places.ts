// What the model says that the reports by warehouse hold of products.
import { addDays, balanceOn, toMoney, total } from '../rules/arithmetic.ts';
import { allShelves } from '../rules/books.ts';
import { detailsOn } from '../rules/products.ts';
import { inTransitTo } from '../rules/transfers.ts';

/** The places that hold some of each product at the end of a day. */
export function productPlaces(books, day) {
  return books.products.flatMap((product) => {
    const onShelves = product.shelves.map(({ warehouse, changes }) => ({
      place_type: warehouse ? 'warehouse' : 'unassigned',
      warehouse_id: warehouse?.id ?? null,
      quantity: balanceOn(changes, 'change', day),
    }));
    const underWay = product.shelves.reduce((sum, shelf) => sum + inTransitTo(books, shelf, day), 0);
    const { price } = detailsOn(books, product, day);
    return [...onShelves, { place_type: 'in_transit', warehouse_id: null, quantity: underWay }]
      .filter(({ quantity }) => quantity !== 0)
      .map((place) => ({ sku: product.sku, ...place, value: toMoney(place.quantity * price) }));
  });
}

/** `warehouse` is null for the unassigned stock. */
export function placeBalance(books, { first_day, day, warehouse }) {
  const changes = allShelves(books)
    .filter((shelf) => shelf.warehouse === warehouse)
    .flatMap((shelf) => shelf.changes);
  const inPeriod = changes.filter((one) => first_day <= one.day && one.day <= day);
  function sumOfType(wanted) {
    const ofType = inPeriod.filter(({ type }) => type === wanted);
    return total(ofType, 'change');
  }
  return {
    opening_stock: balanceOn(changes, 'change', addDays(first_day, -1)),
    total_in: sumOfType('in'),
    total_out: -sumOfType('out'),
    total_adjustment: sumOfType('adjustment'),
    total_transfer_in: sumOfType('arrival'),
    total_transfer_out: -sumOfType('departure'),
    closing_stock: balanceOn(changes, 'change', day),
  };
}
