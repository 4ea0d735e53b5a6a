import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { deallocateSale } from './allocate.ts';
import { editSale } from './edit.ts';

t.test("a sale goes to its customer's address, and totals its lines", async (t) => {
  const shop = new Shop();
  sameFields(t, shop.newSale('1.5', '0.33'), {
    status: 'DRAFT',
    delivery_address: 'Harbour road',
    total_amount: '0.5',
  });
});

t.test('a sale is edited only while it has no allocations', async (t) => {
  const shop = new Shop();
  const { id } = shop.reserve(shop.newLot('5'), '5');
  t.equal(shop.when(editSale({ id, notes: 'By sea' })).verdict, 'INVALID_STATE');
  shop.given(deallocateSale({ id }));
  t.equal(shop.given(editSale({ id, notes: 'By sea' })).notes, 'By sea');
});
