import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';

t.test(
  "a merged lot has all its parents' goods and value, their first receipt and their first expiry",
  async (t) => {
    const shop = new Shop();
    const older = shop.newLot('12', { expiry_date: '2998-01-01' }, '2026-05-01');
    const newer = shop.newLot('8', { unit_cost: '20', expiry_date: '2997-01-01' });
    sameFields(t, shop.given(shop.merge(newer, older)), {
      qty_on_hand: '20',
      value: '280',
      unit_cost: '14',
      received_date: '2026-05-01',
      expiry_date: '2997-01-01',
    });
  },
);

t.test('a merged lot keeps what its parents agree on, and has nothing where they differ', async (t) => {
  const shop = new Shop();
  const first = shop.newLot('1', { supplier_lot_no: 'H-1', warehouse_location_id: shop.rack.id });
  const second = shop.newLot('1', { supplier_lot_no: 'H-2', warehouse_location_id: shop.rack.id });
  sameFields(t, shop.given(shop.merge(first, second)), {
    supplier_id: shop.supplier.id,
    warehouse_location_id: shop.rack.id,
    supplier_lot_no: null,
  });
});

t.test('only different lots of one item type, grade and warehouse are merged', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('1');
  t.equal(shop.when(shop.merge(lot, lot)).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(shop.merge(lot, shop.newLot('1', shop.goods(1)))).verdict, 'VALIDATION_ERROR');
  t.equal(
    shop.when(shop.merge(lot, shop.newLot('1', { warehouse_id: shop.branch.id }))).verdict,
    'VALIDATION_ERROR',
  );
});
