import { adjustLot } from '@gudang/domain/lots/adjust';
import { holdLot } from '@gudang/domain/lots/hold';
import { mergeLots } from '@gudang/domain/lots/merge';
import { sortLot } from '@gudang/domain/lots/sort';
import { transferLot } from '@gudang/domain/lots/transfer';
import type { LotView } from '@gudang/domain/lots/view';
import * as kinds from '@gudang/domain/master-data/kinds';
import type { MasterFields, MasterKind } from '@gudang/domain/master-data/master-data';
import { draftPurchase, submitPurchase } from '@gudang/domain/purchasing/purchase';
import { draftReceipt, generateLots } from '@gudang/domain/purchasing/receive';
import { returnToSupplier } from '@gudang/domain/purchasing/returns';
import { cancelSale } from '@gudang/domain/sales/allocate';
import { autoAllocateSale } from '@gudang/domain/sales/auto-allocate';
import type { Sale } from '@gudang/domain/sales/documents';
import { pickSale } from '@gudang/domain/sales/pick';
import { returnFromCustomer } from '@gudang/domain/sales/returns';
import { draftSale } from '@gudang/domain/sales/sale';
import { type Act, DAYS, oneOf, type Stage } from './stage.ts';

/** Each grade's share of a sort, in percent, and its price a kilogram. */
const GRADES = [
  { code: 'A', name: 'Grade A, whole cup', percent: 48, price: 26_000_000 },
  { code: 'B', name: 'Grade B, oval', percent: 30, price: 21_500_000 },
  { code: 'C', name: 'Grade C, broken', percent: 22, price: 16_000_000 },
];

const kg = (grams: number): string => String(grams / 1000);

/** Raw bird's nest is bought weekly, sorted into grades, and sold a few kilograms at a time. */
export async function nestTrade(stage: Stage): Promise<Act> {
  const { run, day, between } = stage;
  const add = async (
    kind: MasterKind,
    code: string,
    name: string,
    more: Partial<MasterFields> = {},
  ): Promise<string> => (await run(kind.create({ code, name, ...more }))).id;
  const parties = (kind: MasterKind, trade: string, places: string[]): Promise<string[]> =>
    Promise.all(
      places.map((place) => {
        const code = place.slice(0, 3).toUpperCase();
        return add(kind, code, `${place} ${trade}`, {
          email: `${code.toLowerCase()}@example.com`,
          address: place,
        });
      }),
    );
  const suppliers = await parties(kinds.Suppliers, 'swiftlet farm', [
    'Sampit',
    'Ketapang',
    'Palopo',
    'Jambi',
  ]);
  const customers = await parties(kinds.Customers, 'importer', [
    'Xiamen',
    'Singapore',
    'Taipei',
    'Hanoi',
    'Macau',
  ]);
  const item_type_id = await add(kinds.ItemTypes, 'WHITE', 'White nest', {
    unit_id: await add(kinds.Units, 'kg', 'Kilogram'),
  });
  const warehouse_id = await add(kinds.Warehouses, 'SBY', 'Surabaya');
  const branch = await add(kinds.Warehouses, 'JKT', 'Jakarta');
  const warehouse_location_id = await add(kinds.Locations, 'A1', 'Rack A1', { warehouse_id });
  const reason_id = await add(kinds.AdjustmentReasons, 'DRY', 'Moisture loss');
  const grades = await Promise.all(
    GRADES.map(async (grade) => ({
      ...grade,
      id: await add(kinds.ItemGrades, grade.code, grade.name),
      grams: 0,
    })),
  );

  let raw: { lot: LotView; grams: number } | undefined;
  let allocated: Sale[] = [];
  let tracedLot = '';
  let dried = '';

  async function buy(week: number): Promise<void> {
    const farm = between(0, suppliers.length - 1);
    const supplier_id = suppliers[farm] as string;
    const grams = between(80, 140) * 100;
    const line = { item_type_id, qty_ordered: kg(grams), unit_price: String(between(160, 180) * 100_000) };
    const { id, lines } = await run(draftPurchase({ supplier_id, purchase_date: day(), lines: [line] }));
    await run(submitPurchase({ id }));
    const rejected = between(0, farm * 2) * 100;
    const delivery = {
      purchase_line_id: lines[0]?.id,
      qty_received: kg(grams),
      qty_rejected: kg(rejected),
      warehouse_id,
      warehouse_location_id,
    };
    const marks = { supplier_lot_no: `H${week + 1}`, expiry_date: day(730) };
    const receipt = await run(
      draftReceipt({ purchase_id: id, receipt_date: day(), lines: [{ ...delivery, ...marks }] }),
    );
    const [lot] = (await run(generateLots({ id: receipt.id }))).lots as [LotView];
    raw = { lot, grams: grams - rejected };
    if (week % 17 !== 5) return;
    await run(
      returnToSupplier({
        supplier_id,
        return_date: day(),
        notes: 'Mouldy',
        lines: [{ inventory_lot_id: lot.id, qty_returned: '0.5' }],
      }),
    );
    raw.grams -= 500;
  }

  async function sort(week: number, { lot, grams }: { lot: LotView; grams: number }): Promise<void> {
    const kept = (grams * between(90, 96)) / 100;
    const yields = grades.map((grade) => ({ grade, grams: Math.floor((kept * grade.percent) / 100) }));
    const results = yields.map((one) => ({
      item_type_id,
      item_grade_id: one.grade.id,
      qty_result: kg(one.grams),
    }));
    const shrinkage_qty = kg(yields.reduce((rest, one) => rest - one.grams, grams));
    const { lines } = await run(
      sortLot({ source_lot_id: lot.id, input_qty: kg(grams), shrinkage_qty, results }),
    );
    const [best, second, broken] = lines.map(({ lot_id }) => lot_id) as [string, string, string];
    if (week === 51) await run(holdLot({ id: broken, reason: 'Waiting for a nitrite test' }));
    for (const one of week === 51 ? yields.slice(0, 2) : yields) one.grade.grams += one.grams - 20;
    if (week % 4 === 1)
      await run(
        adjustLot({ inventory_lot_id: second, adjustment_type: 'SHRINKAGE', reason_id, qty_change: '-0.02' }),
      );
    if (week === 51) dried = second;
    if (week % 5 !== 2) return;
    const toBranch = async (qty: string): Promise<string> =>
      (await run(transferLot({ id: best, to_warehouse_id: branch, qty }))).lot.id;
    await run(mergeLots({ lot_ids: [await toBranch('1'), await toBranch('0.5')] }));
    if (week < 45) tracedLot = lot.id;
  }

  async function sell(): Promise<void> {
    const lines = grades.flatMap((grade) => {
      const grams = between(5, 45) * grade.percent;
      if (grams > grade.grams - 2000) return [];
      grade.grams -= grams;
      return {
        item_type_id,
        item_grade_id: grade.id,
        qty_sold: kg(grams),
        selling_price: String(grade.price + between(-5, 5) * 100_000),
      };
    });
    if (lines.length === 0) return;
    const { id } = await run(draftSale({ customer_id: oneOf(stage, customers), sales_date: day(), lines }));
    allocated.push(await run(autoAllocateSale({ id, policy: 'FIFO' })));
  }

  async function ship({ id, lines: [line] }: Sale): Promise<void> {
    const luck = between(1, 30);
    if (luck === 1) return void (await run(cancelSale({ id, reason: 'The customer withdrew' })));
    await run(pickSale({ id }));
    const [from] = line?.allocations ?? [];
    if (luck > 3 || !line || !from) return;
    const back = {
      sales_line_id: line.id,
      inventory_lot_id: from.inventory_lot_id,
      qty_returned: from.qty_allocated,
    };
    await run(
      returnFromCustomer({
        sales_id: id,
        return_date: day(),
        lines: [{ ...back, resolution: luck === 2 ? 'RESTOCK' : 'SCRAP' }],
      }),
    );
  }

  return {
    async playDay(number) {
      const week = Math.floor(number / 7);
      const weekday = number % 7;
      for (const sale of allocated) await ship(sale);
      allocated = [];
      if (weekday === 0) await buy(week);
      if (weekday === 2 && raw) await sort(week, raw);
      // A weighing of some days ago is entered only now.
      if (number === DAYS - 1) {
        const loss = { adjustment_type: 'SHRINKAGE', reason_id, qty_change: '-0.035' } as const;
        await run(
          adjustLot({
            inventory_lot_id: dried,
            adjustment_date: day(-4),
            notes: 'Weighed last week',
            ...loss,
          }),
        );
      }
      if (weekday < 5) await sell();
    },
    suggestions: () => [
      ['/lots?status=ACTIVE', 'what is in stock'],
      [`/lots/${tracedLot}/trace?format=svg`, 'a drawing of where one delivery went'],
      [`/lots/${tracedLot}/recall`, 'who would have to be called, and the mass balance'],
    ],
  };
}
