import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { DAY } from '../testing/scenario.ts';
import { allocationsOf, Shop } from '../testing/shop.ts';
import { autoAllocateSale } from './auto-allocate.ts';
import { draftSale } from './sale.ts';

function saleOfThree() {
  const shop = new Shop();
  const late = shop.newLot('2', { expiry_date: '2998-01-01' }, '2026-03-01');
  const early = shop.newLot('2', {}, '2026-02-01');
  shop.newLot('2', { expiry_date: '2026-02-01' }, '2026-01-01');
  const child = shop.given(shop.transfer(early, '1')).lot;
  return { shop, id: shop.newSale('3').id, late, early, child };
}

t.test('FIFO goes by first receipt, which a child lot keeps, and passes over an expired lot', async (t) => {
  const { shop, id, late, early, child } = saleOfThree();
  const sale = shop.given(autoAllocateSale({ id, policy: 'FIFO' }));
  t.strictSame(allocationsOf(sale), [
    [early.id, '1'],
    [child.id, '1'],
    [late.id, '1'],
  ]);
});

t.test('FEFO goes by expiry, and takes last what never expires', async (t) => {
  const { shop, id, late, early } = saleOfThree();
  shop.given(autoAllocateSale({ id, policy: 'FIFO' }));
  const sale = shop.given(autoAllocateSale({ id, policy: 'FEFO' }));
  t.strictSame(allocationsOf(sale), [
    [late.id, '2'],
    [early.id, '1'],
  ]);
});

t.test('a warehouse that is named gives all the goods', async (t) => {
  const { shop, id, late, early } = saleOfThree();
  const sale = shop.given(autoAllocateSale({ id, policy: 'FIFO', warehouse_id: shop.main.id }));
  t.strictSame(allocationsOf(sale), [
    [early.id, '1'],
    [late.id, '2'],
  ]);
});

t.test('two lines share the lots, and a shortage names its line and reserves nothing', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5');
  const line = { ...shop.goods(), qty_sold: '3', selling_price: '1' };
  const sale = shop.given(draftSale({ customer_id: shop.customer.id, sales_date: DAY, lines: [line, line] }));
  sameFields(t, shop.when(autoAllocateSale({ id: sale.id, policy: 'FIFO' })).refusal, {
    code: 'INSUFFICIENT_STOCK',
    message: 'Line 2: Only 2 is available, which does not cover 3',
  });
  t.equal(shop.lot(lot).reserved_qty, '0');
});
