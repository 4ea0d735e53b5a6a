import { randomUUID } from 'node:crypto';
import t from 'tap';
import { SYSTEM } from '../kernel/event.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { loadRows, OpeningBalanceLoaded, type RowValues } from './load.ts';
import { stockImport } from './opening-stock.ts';
import { Rehearsal } from './rehearsal.ts';

t.test('an opening of release 0.1.0 is not loaded twice, and leaves room for a new warehouse', async (t) => {
  const shop = new Shop();
  const { id, sku } = shop.newProduct(40);
  const context = { now: `${DAY}T12:00:00.000Z`, actor: SYSTEM, newId: randomUUID };
  const rehearsal = new Rehearsal(shop.state, context);
  rehearsal.record(OpeningBalanceLoaded.of({ key: id, quantity: '40' }));
  const load = (values: RowValues): unknown => {
    const { tally, refusals } = loadRows(
      stockImport.load,
      [{ number: 2, values: { sku, ...values } }],
      rehearsal,
    );
    return refusals[0]?.[1].details ?? tally;
  };

  const unchanged = { created: 0, updated: 0, unchanged: 1 };
  t.strictSame(load({ quantity: 40 }), unchanged);
  t.strictSame(load({ quantity: 40, warehouse: 'MAIN' }), unchanged);
  t.strictSame(load({ quantity: 40, warehouse: 'The back room' }), unchanged);
  t.strictSame(load({ quantity: 41 }), {
    quantity: ['was already loaded as 40: correct it with an adjustment'],
  });
  t.strictSame(load({ quantity: 6, warehouse: 'BRANCH' }), { created: 1, updated: 0, unchanged: 0 });
});
