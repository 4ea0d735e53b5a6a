import t from 'tap';
import { postCount, recordCount } from '../counts/count.ts';
import { productImport } from '../imports/records.ts';
import { Rehearsal } from '../imports/rehearsal.ts';
import { moveStockBatch } from '../stock/move.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { Shop } from '../testing/shop.ts';
import { messagesAbout } from '../webhooks/messages.ts';
import { restoreProduct, updateProduct } from './catalogue.ts';
import { ProductArchive, ProductUpdated } from './events.ts';

/** A shop with 8 of a product whose `min_stock` is 2. */
function stocked() {
  const shop = new Shop();
  const product = shop.newProduct();
  shop.given(updateProduct({ id: product.id, min_stock: 2 }));
  const delivery = shop.given(shop.move(product, 'in', 8));
  const alerts = () =>
    shop.events
      .flatMap((event) => messagesAbout({ ...event, journal: 'tenant' }, ['StockLow']))
      .map(({ data }) => `${data.status} at ${data.current_stock} of ${data.min_stock}`);
  return { shop, product, id: product.id, delivery, alerts };
}

t.test('raising min_stock above the stock alerts once, and running out once more', async (t) => {
  const { shop, product, id, alerts } = stocked();
  shop.given(updateProduct({ id, min_stock: 10 }));
  shop.given(shop.move(product, 'out', 7));
  shop.given(updateProduct({ id, min_stock: 20 }));
  t.strictSame(alerts(), ['low-stock at 8 of 10']);
  shop.given(shop.move(product, 'out', 1));
  shop.given(shop.move(product, 'in', 1));
  t.strictSame(alerts(), ['low-stock at 8 of 10', 'out-of-stock at 0 of 20']);
});

t.test('so do a reversal, a count and an import', async (t) => {
  const reversed = stocked();
  reversed.shop.given(reverseStockMovement(reversed.shop.reversalOf(reversed.delivery)));
  t.strictSame(reversed.alerts(), ['out-of-stock at 0 of 2']);

  const counted = stocked();
  const count = counted.shop.given(recordCount({ lines: [{ product_id: counted.id, counted_qty: '1' }] }));
  counted.shop.given(postCount({ id: count.id }));
  t.strictSame(counted.alerts(), ['low-stock at 1 of 2']);

  const { shop, product, alerts } = stocked();
  const rehearsal = new Rehearsal(shop.state, shop);
  productImport.load({ sku: product.sku, min_stock: 8 }, rehearsal, {});
  for (const fact of rehearsal.facts) shop.givenEvent(fact);
  t.strictSame(alerts(), ['low-stock at 8 of 8']);
});

t.test('a product that became low in the archive alerts when it is first restored', async (t) => {
  const { shop, id, alerts } = stocked();
  shop.given(ProductArchive.archive({ id }));
  shop.given(updateProduct({ id, min_stock: 10 }));
  t.strictSame(alerts(), []);
  shop.given(restoreProduct({ id }));
  shop.given(ProductArchive.archive({ id }));
  shop.given(restoreProduct({ id }));
  t.strictSame(alerts(), ['low-stock at 8 of 10']);
});

t.test('one that an edit made low in release 0.1.0 alerts at its next movement, once', async (t) => {
  const { shop, product, id, alerts } = stocked();
  shop.givenEvent(
    ProductUpdated.of({ product_id: id, old_values: { min_stock: 2 }, new_values: { min_stock: 10 } }),
  );
  shop.given(
    moveStockBatch({ movements: [1, 1].map((quantity) => shop.movement(product, 'out', quantity)) }),
  );
  shop.given(shop.move(product, 'out', 1));
  t.strictSame(alerts(), ['low-stock at 7 of 10']);
});
