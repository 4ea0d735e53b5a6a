import t from 'tap';
import { Shop } from '../testing/shop.ts';
import { ItemTypes, Units } from './kinds.ts';

const GRAM = { code: 'G', name: 'Gram' };

t.test('a base and a factor go together', async (t) => {
  const shop = new Shop();
  t.strictSame(shop.when(Units.create({ ...GRAM, base_unit_id: shop.unit.id })).refusal?.details, {
    factor: ['is required with base_unit_id'],
  });
  const { id } = shop.given(Units.create({ ...GRAM, base_unit_id: shop.unit.id, factor: '0.001' }));
  t.strictSame(shop.when(Units.update({ id, base_unit_id: null })).refusal?.details, {
    base_unit_id: ['is required with factor'],
  });
  t.equal(shop.when(Units.update({ id, base_unit_id: null, factor: null })).verdict, 'ACCEPTED');
});

t.test('bases never lead back to their unit', async (t) => {
  const shop = new Shop();
  const { id } = shop.unit;
  const gram = shop.given(Units.create({ ...GRAM, base_unit_id: id, factor: '0.001' }));
  for (const base_unit_id of [id, gram.id]) {
    t.strictSame(shop.when(Units.update({ id, base_unit_id, factor: '1000' })).refusal?.details, {
      base_unit_id: ['must not lead back to Kilogram'],
    });
  }
});

t.test('a unit is redefined only while nothing is measured in it', async (t) => {
  const shop = new Shop();
  const { id } = shop.given(Units.create({ ...GRAM, base_unit_id: shop.unit.id, factor: '0.01' }));
  t.equal(shop.when(Units.update({ id, factor: '0.001' })).verdict, 'ACCEPTED');
  const milligram = shop.given(Units.create({ code: 'MG', name: 'mg', base_unit_id: id, factor: '0.001' }));
  t.equal(shop.when(Units.update({ id, factor: '0.1' })).verdict, 'INVALID_STATE');
  shop.given(ItemTypes.create({ code: 'SAF', name: 'Saffron', unit_id: milligram.id }));
  t.equal(shop.when(Units.update({ id: milligram.id, factor: '0.1' })).verdict, 'INVALID_STATE');
});

t.test('a unit that lots are measured in can be given its first base', async (t) => {
  const shop = new Shop();
  shop.newLot('1');
  const gram = shop.given(Units.create(GRAM));
  t.equal(
    shop.when(Units.update({ id: shop.unit.id, base_unit_id: gram.id, factor: '1000' })).verdict,
    'ACCEPTED',
  );
});
