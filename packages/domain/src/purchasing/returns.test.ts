import t from 'tap';
import { Suppliers } from '../master-data/kinds.ts';
import { sameFields } from '../testing/same-fields.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { returnToSupplier } from './returns.ts';

t.test('goods go back to their supplier with their share of the value', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10');
  sameFields(t, shop.given(shop.returnToSupplier(lot, '3')), { number: 'PR-000001', total_value: '30' });
  t.strictSame(shop.figures(lot), ['7', '70', 'ACTIVE']);
});

t.test('goods go back to no other supplier', async (t) => {
  const shop = new Shop();
  const other = shop.given(Suppliers.create({ code: 'OTHER', name: 'Other' }));
  const lines = [{ inventory_lot_id: shop.newLot('10').id, qty_returned: '1' }];
  t.equal(
    shop.when(returnToSupplier({ supplier_id: other.id, return_date: DAY, lines })).verdict,
    'VALIDATION_ERROR',
  );
});
