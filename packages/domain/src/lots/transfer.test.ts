import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { transferLot } from './transfer.ts';

t.test('a whole transfer keeps its lot, and is in its ledger', async (t) => {
  const shop = new Shop();
  const { id } = shop.newLot('4');
  sameFields(t, shop.given(shop.transfer({ id }, '4')).lot, { id, warehouse: 'Branch', status: 'ACTIVE' });
  const ledger = shop
    .ledger({ id })
    .map((one) => [one.movement_type, one.warehouse_id, one.qty_change, one.value_change]);
  t.strictSame(ledger, [
    ['RECEIPT', shop.main.id, '4', '40'],
    ['TRANSFER_OUT', shop.main.id, '-4', '-40'],
    ['TRANSFER_IN', shop.branch.id, '4', '40'],
  ]);
});

t.test('a part of a lot moves as a child lot, with its share of the value', async (t) => {
  const shop = new Shop();
  const { source_lot, lot } = shop.given(shop.transfer(shop.newLot('4'), '1'));
  sameFields(t, source_lot, { warehouse: 'Main', qty_on_hand: '3', value: '30' });
  sameFields(t, lot, { warehouse: 'Branch', qty_on_hand: '1', value: '10', lot_code: 'LOT-260510-FARM-002' });
});

t.test('the location is one of the warehouse that the goods go to', async (t) => {
  const shop = new Shop();
  const { id } = shop.newLot('4');
  t.equal(
    shop.when(transferLot({ id, to_warehouse_id: shop.branch.id, to_location_id: shop.rack.id })).verdict,
    'VALIDATION_ERROR',
  );
});

t.test('a lot does not move to where it is', async (t) => {
  const shop = new Shop();
  const { id } = shop.newLot('4');
  t.equal(shop.when(transferLot({ id, to_warehouse_id: shop.main.id })).verdict, 'VALIDATION_ERROR');
});
