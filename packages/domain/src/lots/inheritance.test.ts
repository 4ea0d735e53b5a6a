import t from 'tap';
import Type from 'typebox';
import { amend } from '../kernel/state.ts';
import { LotIdentity, Lots } from './lot.ts';

// This stands for a contributor's edit of `LotIdentity`, so it comes before the rules are loaded.
Object.assign(LotIdentity.properties, { test_origins: Type.Optional(Type.Array(Type.String())) });
const { Shop } = await import('../testing/shop.ts');

function lotFrom(shop, test_origins) {
  const lot = shop.newLot('2');
  amend(shop.state, Lots, lot.id, { test_origins });
  return lot;
}

/** The lot does not have it, and an answer shows it as null, as a query would. */
function lacksField(t, shop, view) {
  t.notOk('test_origins' in shop.state.get(Lots, view.id));
  t.equal(view.test_origins, null);
}

t.test('a child lot inherits a field that no rule has heard of', async (t) => {
  const shop = new Shop();
  const childBy = {
    regrade: (lot) => shop.given(shop.regrade(lot, '1')).lot.id,
    transfer: (lot) => shop.given(shop.transfer(lot, '1')).lot.id,
    sort: (lot) => shop.given(shop.sort(lot, '1', [{ qty: '1' }])).lines[0].lot_id,
    restock: (lot) => shop.given(shop.takeBack(shop.sell(lot, '2'), lot, '1')).lines[0].restocked_lot_id,
  };
  for (const [name, childOf] of Object.entries(childBy)) {
    const parent = lotFrom(shop, ['Java']);
    const id = childOf(parent);
    t.not(id, parent.id);
    t.strictSame(shop.lot({ id }).test_origins, ['Java'], name);
  }
});

t.test('a merged lot inherits it only where all its parents agree', async (t) => {
  const shop = new Shop();
  const merged = (...lots) => shop.given(shop.merge(...lots));
  t.strictSame(merged(lotFrom(shop, ['Java']), lotFrom(shop, ['Java'])).test_origins, ['Java']);
  lacksField(t, shop, merged(lotFrom(shop, ['Java']), lotFrom(shop, ['Bali'])));
  lacksField(t, shop, merged(lotFrom(shop, ['Java']), shop.newLot('2')));
});

t.test('a lot from before the field was added passes nothing on for it', async (t) => {
  const shop = new Shop();
  lacksField(t, shop, shop.given(shop.regrade(shop.newLot('2'), '1')).lot);
});

t.test('a child has an id and a code of its own', async (t) => {
  const shop = new Shop();
  const parent = shop.newLot('2');
  const child = shop.given(shop.regrade(parent, '1')).lot;
  t.not(child.id, parent.id);
  t.strictSame([parent.lot_code, child.lot_code], ['LOT-260510-FARM-001', 'LOT-260510-FARM-002']);
});
