import t from 'tap';
import { recallLot } from '../lots/hold.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';

t.test('returns never pass what was picked', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5');
  const sale = shop.sell(lot, '5');
  const verdicts = ['3', '3', '2', '1'].map((qty) => shop.when(shop.takeBack(sale, lot, qty)).verdict);
  t.strictSame(verdicts, ['ACCEPTED', 'VALIDATION_ERROR', 'ACCEPTED', 'VALIDATION_ERROR']);
});

t.test('goods are restocked into their lot while it is open, and scrap is not', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10');
  const sale = shop.sell(lot, '5');
  sameFields(t, shop.given(shop.takeBack(sale, lot, '2')).lines[0], {
    restocked_lot_id: lot.id,
    cost: '20',
    amount: '40',
  });
  sameFields(t, shop.given(shop.takeBack(sale, lot, '1', 'SCRAP')).lines[0], {
    restocked_lot_id: null,
    cost: '10',
  });
  t.strictSame(shop.figures(lot), ['7', '70', 'ACTIVE']);
});

t.test('goods of a closed lot come back into a child, which is held if the lot was recalled', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5');
  const sale = shop.sell(lot, '5');
  shop.given(shop.takeBack(sale, lot, '3'));
  shop.given(recallLot({ id: lot.id, reason: 'Mould' }));
  const [line] = shop.given(shop.takeBack(sale, lot, '2')).lines;
  t.strictSame(shop.figures({ id: line.restocked_lot_id }), ['2', '20', 'HOLD']);
  t.strictSame(shop.figures(lot), ['0', '0', 'CLOSED']);
});

t.test('goods that come back unfit are held in a child lot', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('100');
  const sale = shop.sell(lot, '50');
  const outcomeOf = (return_condition) => {
    const [line] = shop.given(shop.takeBack(sale, lot, '1', 'RESTOCK', { return_condition })).lines;
    return line.restocked_lot_id === lot.id ? 'in its lot' : shop.figures({ id: line.restocked_lot_id });
  };
  const unfit = [
    'DAMAGED',
    'Defective',
    'expired',
    'WATER_DAMAGED',
    'box badly damaged in transit',
    'Not opened, but damaged',
    'not damaged but expired',
    'No, damaged',
    'Barang RUSAK',
    'cacat',
    'kedaluwarsa',
    'kadaluarsa',
  ];
  const fit = [
    undefined,
    'GOOD',
    'undamaged',
    'not damaged',
    'NOT_DAMAGED',
    'non-defective',
    "isn't damaged or expired",
    'not yet expired',
    'damage-free',
    'unexpired',
    'tidak rusak',
  ];
  for (const condition of unfit) t.strictSame(outcomeOf(condition), ['1', '10', 'HOLD'], condition);
  for (const condition of fit) t.equal(outcomeOf(condition), 'in its lot', condition);
  t.equal(shop.lot(lot).status, 'ACTIVE');
});
