import t from 'tap';
import { ItemTypes, Units } from '../master-data/kinds.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { sortLot } from './sort.ts';

t.test('each result takes its share of the value', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('60');
  const { lines } = shop.given(shop.sort(lot, '60', [{ qty: '30' }, { qty: '20' }, { qty: '10' }]));
  const values = lines.map(({ value }) => value);
  t.strictSame(values, ['300', '200', '100']);
  t.strictSame(shop.figures(lot), ['0', '0', 'CLOSED']);
});

t.test('shrinkage is reported as a loss, and not hidden in the cost of the results', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('50', { unit_cost: '20' });
  sameFields(t, shop.given(shop.sort(lot, '50', [{ qty: '40' }], '10')), {
    output_value: '800',
    shrinkage_value: '200',
  });
});

t.test('the results and the shrinkage come to no more than the input', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(shop.sort(shop.newLot('50'), '50', [{ qty: '41' }], '10')).verdict, 'VALIDATION_ERROR');
});

t.test('the input is no more than the lot has', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(shop.sort(shop.newLot('50'), '51', [{ qty: '40' }], '10')).verdict, 'INSUFFICIENT_STOCK');
});

t.test('what is not sorted stays in the lot, and a result with its own cost is revalued', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10');
  sameFields(t, shop.given(shop.sort(lot, '8', [{ qty: '4', unit_cost: '12' }], '1')), {
    unsorted_qty: '3',
    input_value: '50',
    output_value: '48',
    shrinkage_value: '10',
    revaluation: '8',
  });
  t.strictSame(shop.figures(lot), ['5', '50', 'ACTIVE']);
});

t.test("a result is measured in its source's unit", async (t) => {
  const shop = new Shop();
  const piece = shop.given(Units.create({ code: 'PC', name: 'Piece' }));
  const box = shop.given(ItemTypes.create({ code: 'BOX', name: 'Box', unit_id: piece.id }));
  const results = [{ item_type_id: box.id, qty_result: '1' }];
  t.strictSame(
    shop.when(sortLot({ source_lot_id: shop.newLot('1').id, input_qty: '1', results })).refusal.details,
    {
      'results[0].item_type_id': ['must be measured in the same unit as the source lot'],
    },
  );
});

t.test('without the right to revalue, a sort may share its cost out but not change the total', async (t) => {
  // Each sorts 9 of a lot at 10, of which 3 are lost: the results may be worth from 60 to 90.
  const cases: [string, string[], string][] = [
    ['shared out differently', ['15', '5'], 'ACCEPTED'],
    ['carrying the shrinkage', ['15', '15'], 'ACCEPTED'],
    ['a cent short by rounding', ['13.33', '6.666666'], 'ACCEPTED'],
    ['a cent over by rounding', ['13.336666', '16.666666'], 'ACCEPTED'],
    ['three cents short', ['10', '9.99'], 'FORBIDDEN'],
    ['three cents over', ['15', '15.01'], 'FORBIDDEN'],
    ['worth nothing', ['0', '0'], 'FORBIDDEN'],
  ];
  for (const [name, costs, verdict] of cases) {
    const shop = new Shop();
    const results = costs.map((unit_cost, grade) => ({ ...shop.goods(grade), qty_result: '3', unit_cost }));
    const request = { source_lot_id: shop.newLot('10').id, input_qty: '9', shrinkage_qty: '3', results };
    t.equal(shop.when(sortLot(request)).verdict, verdict, name);
  }
});
