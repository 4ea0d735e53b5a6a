import { randomUUID } from 'node:crypto';
import t from 'tap';
import { SYSTEM } from '../kernel/event.ts';
import { mustGet } from '../kernel/state.ts';
import { Units } from '../master-data/kinds.ts';
import { Products, Skus } from '../products/product.ts';
import { changeSettings } from '../settings/settings.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import type { ImportKind } from './import-kind.ts';
import { loadRows, type RowValues } from './load.ts';
import { lotImport } from './opening-balances.ts';
import { productImport } from './records.ts';
import { Rehearsal } from './rehearsal.ts';

const RICE = { sku: 'RC-1', name: 'Rice', category: 'Food', price: '900', unit: 'kg' };
const LOT = {
  supplier: 'FARM',
  supplier_lot_no: 'B1',
  item_type: 'NEST',
  grade: 'A',
  warehouse: 'MAIN',
  quantity: '2',
  unit_cost: '900',
};

function rehearse(shop: Shop): Rehearsal {
  return new Rehearsal(shop.state, { now: `${DAY}T12:00:00.000Z`, actor: SYSTEM, newId: randomUUID });
}

/** What became of the row, or the fields for which it was refused. */
function load(rehearsal: Rehearsal, kind: ImportKind, values: RowValues, defaults?: RowValues): unknown {
  const { tally, refusals } = loadRows(kind.load, [{ number: 2, values, defaults }], rehearsal);
  if (refusals[0]) return Object.keys(refusals[0][1].details);
  return Object.entries(tally).find(([, count]) => count > 0)?.[0];
}

t.test('defaults fill new records only', async (t) => {
  const rehearsal = rehearse(new Shop());
  const { category, ...rest } = RICE;
  t.equal(load(rehearsal, productImport, rest, { category }), 'created');
  t.equal(load(rehearsal, productImport, rest, { category: 'Drinks', quantity: 5 }), 'unchanged');
  t.equal(load(rehearsal, lotImport, LOT), 'created');
  t.equal(load(rehearsal, lotImport, LOT, { expiry_date: '2999-01-01' }), 'unchanged');
});

t.test('a product and its stock load together or not at all', async (t) => {
  const rehearsal = rehearse(new Shop());
  t.strictSame(load(rehearsal, productImport, { ...RICE, quantity: 5, warehouse: 'NONE' }), ['warehouse']);
  t.strictSame(rehearsal.facts, []);
  t.equal(load(rehearsal, productImport, { ...RICE, quantity: 5, unit_cost: '7' }), 'created');
  t.equal(mustGet(rehearsal, Products, mustGet(rehearsal, Skus, 'rc-1')).current_stock, 5);
  t.strictSame(load(rehearsal, productImport, { ...RICE, quantity: 6, unit_cost: '8' }), [
    'quantity',
    'unit_cost',
  ]);
});

t.test('a batch has a lot in each grade, and a row that differs from its lot names the fields', async (t) => {
  const rehearsal = rehearse(new Shop());
  t.equal(load(rehearsal, lotImport, LOT), 'created');
  t.equal(load(rehearsal, lotImport, { ...LOT, grade: 'B', quantity: '3' }), 'created');
  const changed = {
    ...LOT,
    unit_cost: '950',
    date: '2001-01-01',
    expiry_date: '2999-01-01',
    location: 'Rack',
  };
  t.strictSame(load(rehearsal, lotImport, changed), ['unit_cost', 'date', 'expiry_date', 'location']);
});

t.test("a lot's unit is converted if it has the item's base, and refused otherwise", async (t) => {
  const shop = new Shop();
  shop.given(Units.create({ code: 'G', name: 'Gram', base_unit_id: shop.unit.id, factor: '0.001' }));
  shop.given(Units.create({ code: 'BOX', name: 'Box' }));
  const rehearsal = rehearse(shop);
  t.strictSame(load(rehearsal, lotImport, { ...LOT, unit: 'box' }), ['unit']);
  t.equal(
    load(rehearsal, lotImport, { ...LOT, unit: 'gram', quantity: '2000', unit_cost: '0.9' }),
    'created',
  );
  t.equal(load(rehearsal, lotImport, LOT), 'unchanged');
});

t.test('only relaxed_codes lets any text be a new SKU or name', async (t) => {
  const rehearsal = rehearse(new Shop());
  const tea = { ...RICE, sku: 'É 1/2', name: 'T' };
  t.strictSame(load(rehearsal, productImport, tea), ['sku', 'name']);
  rehearsal.run(changeSettings({ relaxed_codes: true }));
  t.equal(load(rehearsal, productImport, tea), 'created');
  rehearsal.run(changeSettings({ relaxed_codes: false }));
  t.equal(load(rehearsal, productImport, { ...tea, price: '5' }), 'updated');
});
