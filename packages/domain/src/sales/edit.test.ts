import t from 'tap';
import { Trader } from '../testing/trader.ts';
import { autoAllocateSale } from './auto-allocate.ts';
import { editSale } from './edit.ts';

t.test('the address and notes can be corrected until, and after, a sale has shipped', async (t) => {
  const shop = new Trader();
  const { id } = shop.sell(shop.newLot('5'), '5');
  t.equal(
    shop.given(editSale({ id, delivery_address: 'Quay 2', notes: 'By sea' })).delivery_address,
    'Quay 2',
  );
  t.equal(shop.when(editSale({ id, sales_date: '2026-05-01' })).verdict, 'INVALID_STATE');
});

t.test('a quantity goes down to what is picked, and frees what it no longer needs', async (t) => {
  const shop = new Trader();
  const lot = shop.newLot('10');
  const sale = shop.given(shop.pick(shop.reserve(lot, '10'), lot, '4'));
  const edit = (line) => editSale({ id: sale.id, lines: [{ id: sale.lines[0].id, ...line }] });
  t.equal(shop.when(edit({ qty_sold: '3' })).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(edit({ selling_price: '1' })).verdict, 'VALIDATION_ERROR');
  const { lines, total_amount } = shop.given(edit({ qty_sold: '5' }));
  t.strictSame([lines[0].id, total_amount, shop.lot(lot).reserved_qty], [sale.lines[0].id, '100', '1']);
  t.equal(shop.given(edit({ qty_sold: '4' })).status, 'COMPLETED');
});

t.test('a line that is left out frees its goods, but not if the request knows no ids', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct(10);
  const { id, lines } = shop.given(
    autoAllocateSale({ id: shop.saleOf(product, '4', '6').id, policy: 'FIFO' }),
  );
  const another = { sku: product.sku, qty_sold: '1', selling_price: '2' };
  t.equal(shop.when(editSale({ id, lines: [another] })).verdict, 'INVALID_STATE');
  const edited = shop.given(editSale({ id, lines: [{ id: lines[0].id }, another] }));
  t.strictSame([edited.status, ...edited.lines.map((line) => line.qty_backordered)], ['ALLOCATED', '0', '1']);
  t.strictSame(
    [7, 6].map((quantity) => shop.when(shop.move(product, 'out', quantity)).verdict),
    ['INSUFFICIENT_STOCK', 'ACCEPTED'],
  );
});
