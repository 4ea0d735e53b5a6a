import t from 'tap';
import { correctCosts } from '../costing/correct-costs.ts';
import { createProduct } from '../products/catalogue.ts';
import { editPurchase } from '../purchasing/edit.ts';
import { draftPurchase, submitPurchase } from '../purchasing/purchase.ts';
import { draftReceipt, generateLots } from '../purchasing/receive.ts';
import { returnToSupplier } from '../purchasing/returns.ts';
import { reverseReceipt } from '../purchasing/reverse.ts';
import { deallocateSale } from '../sales/allocate.ts';
import { autoAllocateSale } from '../sales/auto-allocate.ts';
import { editSale } from '../sales/edit.ts';
import { pickSale } from '../sales/pick.ts';
import { returnFromCustomer } from '../sales/returns.ts';
import { draftSale } from '../sales/sale.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { LINES } from './lines.ts';

/** One append, less what the envelopes of a command's events need. */
const MAX_BYTES = 2 ** 20 - 10_000;

t.test('every step of the longest order of products fits in one append', async (t) => {
  const shop = new Shop();
  // Ids that count up would compress far better than real ones.
  shop.newId = () => crypto.randomUUID();
  function step(command) {
    const start = shop.events.length;
    const answer = shop.given(command);
    const events = shop.events.slice(start);
    const bytes = Buffer.byteLength(JSON.stringify(events.map(({ data }) => data)));
    t.ok(bytes < MAX_BYTES, `${events.at(-1).type} takes ${bytes} bytes`);
    return answer;
  }
  const details = {
    name: 'Bolt',
    category: 'Parts',
    description: null,
    price: '1',
    unit: 'pcs',
    image_id: null,
  };
  const skus = Array.from({ length: LINES.maxItems }, () => `${shop.newId()}${shop.newId()}`.slice(0, 50));
  // Each product runs low when it is picked, which its movement then records.
  for (const sku of skus) shop.given(createProduct({ ...details, sku, min_stock: 50_000 }));
  const priceOf = (index: number): string => `${1_234_567 + index}.891234`;
  const supplier_id = shop.supplier.id;
  const warehouse_id = shop.main.id;

  const ordered = skus.map((sku, index) => ({ sku, qty_ordered: '200000', unit_price: priceOf(index) }));
  const purchase = step(draftPurchase({ supplier_id, purchase_date: DAY, lines: ordered }));
  step(submitPurchase({ id: purchase.id }));
  step(
    editPurchase({ id: purchase.id, lines: purchase.lines.map(({ id }) => ({ id, qty_ordered: '123456' })) }),
  );
  function receive() {
    const lines = purchase.lines.map(({ id }) => ({
      purchase_line_id: id,
      qty_received: '123456',
      warehouse_id,
    }));
    const { id } = step(draftReceipt({ purchase_id: purchase.id, receipt_date: DAY, lines }));
    return step(generateLots({ id }));
  }
  step(reverseReceipt(shop.reversalOf(receive())));
  const receipt = receive();

  const sold = skus.map((sku, index) => ({ sku, qty_sold: '120000', selling_price: priceOf(2 * index) }));
  const { id, lines } = step(draftSale({ customer_id: shop.customer.id, sales_date: DAY, lines: sold }));
  const allocation = autoAllocateSale({ id, policy: 'FIFO' });
  step(allocation);
  step(deallocateSale({ id }));
  step(allocation);
  step(allocation);
  step(editSale({ id, lines: lines.map((line) => ({ id: line.id, qty_sold: '111111' })) }));
  t.equal(step(pickSale({ id })).status, 'COMPLETED');
  step(
    correctCosts({
      id: receipt.id,
      charges: [{ description: 'Freight', amount: '98765432.1', spread_by: 'value' }],
    }),
  );

  const unwanted = lines.map((line) => ({
    sales_line_id: line.id,
    qty_returned: '100001',
    resolution: 'RESTOCK',
  }));
  step(returnFromCustomer({ sales_id: id, return_date: DAY, lines: unwanted }));
  const faulty = purchase.lines.map((line) => ({ purchase_line_id: line.id, qty_returned: '100001' }));
  step(returnToSupplier({ supplier_id, return_date: DAY, lines: faulty }));
});
