import t from 'tap';
import { recordCount } from '../counts/count.ts';
import { ItemTypes, Units } from '../master-data/kinds.ts';
import { draftPurchase } from '../purchasing/purchase.ts';
import { returnToSupplier } from '../purchasing/returns.ts';
import { allocateSale } from '../sales/allocate.ts';
import { pickSale } from '../sales/pick.ts';
import { returnFromCustomer } from '../sales/returns.ts';
import { draftSale } from '../sales/sale.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { regradeLot } from './regrade.ts';
import { sortLot } from './sort.ts';
import { transferLot } from './transfer.ts';

function newUnit(shop: Shop, code: string, factor: string, base_unit_id = shop.unit.id): string {
  return shop.given(Units.create({ code, name: code, base_unit_id, factor })).id;
}

function buy(
  shop: Shop,
  qty_ordered: string,
  unit_id: string,
  unit_price: string,
  item_type_id = shop.itemType.id,
): ReturnType<typeof draftPurchase> {
  const lines = [{ item_type_id, qty_ordered, unit_id, unit_price }];
  return draftPurchase({ supplier_id: shop.supplier.id, purchase_date: DAY, lines });
}

t.test("a line is recorded in its item's unit, for the same amount", async (t) => {
  const shop = new Shop();
  const gram = newUnit(shop, 'G', '0.001');
  const milligram = newUnit(shop, 'MG', '0.001', gram);
  const tonne = newUnit(shop, 'T', '1000');
  const saffron = shop.given(ItemTypes.create({ code: 'SAF', name: 'Saffron', unit_id: gram })).id;
  const purchases = [
    buy(shop, '500', gram, '20'),
    buy(shop, '7', milligram, '0.5'),
    buy(shop, '0.25', tonne, '3000000', saffron),
  ];
  t.strictSame(
    purchases
      .flatMap((purchase) => shop.given(purchase).lines)
      .map((line) => [line.qty_ordered, line.unit_id, line.unit_price, line.amount]),
    [
      ['0.5', shop.unit.id, '20000', '10000'],
      ['0.000007', shop.unit.id, '500000', '3.5'],
      ['250000', gram, '3', '750000'],
    ],
  );
});

t.test('what cannot be converted exactly is refused', async (t) => {
  const shop = new Shop();
  const gram = newUnit(shop, 'G', '0.001');
  const box = newUnit(shop, 'BOX', '12');
  const litre = shop.given(Units.create({ code: 'L', name: 'Litre' })).id;
  const inexact = (code: string, problem: string): string[] => [
    `cannot be converted exactly from ${code} to KG, in which it must have at most ${problem}`,
  ];
  const purchases = [
    buy(shop, '0.0001', gram, '1'),
    buy(shop, '1', box, '100'),
    buy(shop, '999999999999999', box, '12'),
    buy(shop, '1', litre, '1'),
  ];
  t.strictSame(
    purchases.map((purchase) => shop.when(purchase).refusal?.details),
    [
      { 'lines[0].qty_ordered': inexact('G', '6 decimals') },
      { 'lines[0].unit_price': inexact('BOX', '6 decimals') },
      { 'lines[0].qty_ordered': inexact('BOX', '15 digits before the decimal point') },
      { 'lines[0].unit_id': ['must be the unit of Nest, KG, or have the same base: L does not'] },
    ],
  );
  shop.given(Units.archive.archive({ id: gram }));
  t.equal(shop.when(buy(shop, '1', gram, '1')).verdict, 'INVALID_STATE');
});

t.test('a receipt converts what it gives, and not the cost that it takes from its purchase', async (t) => {
  const shop = new Shop();
  const unit_id = newUnit(shop, 'G', '0.001');
  const { lines } = shop.given(shop.deliver(shop.order('2'), '1500', { unit_id, qty_rejected: '100' }));
  t.strictSame(
    lines.map((line) => [
      line.qty_received,
      line.qty_accepted,
      line.qty_rejected,
      line.unit_cost,
      line.value,
    ]),
    [['1.5', '1.4', '0.1', '10', '14']],
  );
});

t.test('every command that takes a quantity of a lot takes a unit', async (t) => {
  const shop = new Shop();
  const unit_id = newUnit(shop, 'G', '0.001');
  const lot = shop.newLot('10000', { unit_id, unit_cost: '0.01' });
  const ofLot = { inventory_lot_id: lot.id, unit_id };
  const sold = [{ ...shop.goods(), qty_sold: '2000', selling_price: '0.02', unit_id }];
  const { id, lines } = shop.given(
    draftSale({ customer_id: shop.customer.id, sales_date: DAY, lines: sold }),
  );
  const sales_line_id = lines[0]?.id as string;
  shop.given(
    allocateSale({ id, lines: [{ sales_line_id, allocations: [{ ...ofLot, qty_allocated: '2000' }] }] }),
  );
  shop.given(
    pickSale({ id, lines: [{ sales_line_id, picked_allocations: [{ ...ofLot, qty_picked: '1500' }] }] }),
  );
  const returned = { ...ofLot, qty_returned: '100' };
  const restocked = { ...returned, sales_line_id, resolution: 'RESTOCK' } as const;
  shop.given(returnFromCustomer({ sales_id: id, return_date: DAY, lines: [restocked] }));
  shop.given(returnToSupplier({ supplier_id: shop.supplier.id, return_date: DAY, lines: [returned] }));
  shop.given(shop.adjust(lot, '-200', { unit_id }));
  shop.given(transferLot({ id: lot.id, to_warehouse_id: shop.branch.id, qty: '300', unit_id }));
  shop.given(regradeLot({ id: lot.id, target_grade_id: shop.grades[1]?.id as string, qty: '400', unit_id }));
  const results = [
    { ...shop.goods(1), qty_result: '500' },
    { ...shop.goods(2), qty_result: '0.6', unit_id: shop.unit.id },
  ];
  shop.given(sortLot({ source_lot_id: lot.id, input_qty: '1150', shrinkage_qty: '50', unit_id, results }));
  t.strictSame(
    shop.ledger(lot).map(({ qty_change }) => qty_change),
    ['10', '-1.5', '0.1', '-0.1', '-0.2', '-0.3', '-0.4', '-0.5', '-0.6', '-0.05'],
  );
  t.strictSame(shop.figures(lot), ['6.45', '64.5', 'ACTIVE']);
  t.equal(
    shop.given(recordCount({ lines: [{ ...ofLot, counted_qty: '6400' }] })).lines[0]?.difference,
    '-0.05',
  );
});
