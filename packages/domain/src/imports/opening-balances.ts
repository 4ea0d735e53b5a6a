// Files of the stock that a business has when it starts to use Gudang. That of products is in `opening-stock.ts`.

import { invalid, Refusal } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { inItemUnit } from '../lots/line-unit.ts';
import { type Goods, type Place, Price, Quantity } from '../lots/lot.ts';
import { ItemGrades, ItemTypes, Locations, Suppliers, Units, Warehouses } from '../master-data/kinds.ts';
import type { MasterKind } from '../master-data/master-data.ts';
import { unitIdsIn } from '../master-data/unit-names.ts';
import { Receipts } from '../purchasing/documents.ts';
import { draftReceipt, generateLots } from '../purchasing/receive.ts';
import { todayOf } from '../settings/settings.ts';
import { Day, foldCase, Text } from '../values/fields.ts';
import { type ImportKind, idByCode, refuseDifferences, requireFields } from './import-kind.ts';
import { OpeningBalanceLoaded, Openings } from './load.ts';
import { OPENING_LOT_NOTES, OpeningReceipts, openingKeyOfLot } from './opening-sources.ts';
import { isSameUnit } from './unit-spellings.ts';

interface LotRow {
  supplier: string;
  supplier_lot_no: string;
  item_type: string;
  grade?: string;
  warehouse: string;
  location?: string;
  quantity: string;
  unit?: string;
  unit_cost: string;
  date?: string;
  expiry_date?: string;
}

/** The ids of the master data that a row names by code. Every unknown code is reported at once. */
function idsIn(row: LotRow, state: State): Goods & Place & { supplier_id: string } {
  const problems: Record<string, string[]> = {};
  function idOf(field: keyof LotRow, kind: MasterKind): string {
    const id = idByCode(state, kind, row[field]);
    if (id === undefined) problems[field] = ['is not a known code'];
    return id ?? '';
  }
  const ids = {
    supplier_id: idOf('supplier', Suppliers),
    item_type_id: idOf('item_type', ItemTypes),
    item_grade_id: row.grade === undefined ? null : idOf('grade', ItemGrades),
    warehouse_id: idOf('warehouse', Warehouses),
    warehouse_location_id: row.location === undefined ? null : idOf('location', Locations),
  };
  if (Object.keys(problems).length > 0) throw invalid(problems);
  return ids;
}

function unitIdOf(state: State, codeOrName: string): string {
  const id = idByCode(state, Units, codeOrName);
  if (id) return id;
  const ids = unitIdsIn(state);
  state.preload(Units.records, ids);
  const units = ids
    .map((one) => mustGet(state, Units.records, one))
    .filter(({ is_archived }) => !is_archived);
  const byName = units.filter(({ name }) => foldCase(name) === foldCase(codeOrName));
  const [named, another] =
    byName.length > 0 ? byName : units.filter(({ code }) => isSameUnit(code ?? '', codeOrName));
  if (!named) throw invalid({ unit: ['is not the code or the name of a unit'] });
  if (another) throw invalid({ unit: ['is the name of several units: give a code'] });
  return named.id;
}

/** The row with its quantity and its cost in the unit of its item type. */
function converted(row: LotRow, item_type_id: string, state: State): LotRow {
  if (row.unit === undefined) return row;
  const line = { ...row, unit_id: unitIdOf(state, row.unit) };
  try {
    return inItemUnit(state, item_type_id, line, ['quantity'], ['unit_cost']);
  } catch (error) {
    // A file calls this field `unit`.
    if (error instanceof Refusal && Array.isArray(error.details.unit_id))
      throw invalid({ unit: error.details.unit_id });
    throw error;
  }
}

/** For each field in which the row is neither as its lot was loaded nor as it was corrected, why it is refused. Undefined if it has no lot yet. */
function differencesFromLoaded(
  state: State,
  key: string,
  row: LotRow,
  wanted: Goods & Place,
): Record<string, string | false> | undefined {
  if (!state.get(Openings, key)) return undefined;
  for (const first of state.get(OpeningReceipts, key) ?? []) {
    const { status, number, receipt_date, lines } = mustGet(state, Receipts.entity, first.receipt_id);
    const line = lines.find(
      ({ item_type_id, item_grade_id, warehouse_id }) =>
        item_type_id === wanted.item_type_id &&
        item_grade_id === wanted.item_grade_id &&
        warehouse_id === wanted.warehouse_id,
    );
    if (status !== 'FINALIZED' || !line) continue;
    const loadAgain = `reverse ${number}, and load the row again`;
    return {
      quantity:
        row.quantity !== line.qty_accepted &&
        `was already loaded as ${line.qty_accepted}: correct it with an adjustment`,
      // It quotes no figure, since a cost is not for everyone who may import.
      unit_cost:
        ![first.unit_cost, line.unit_cost].includes(row.unit_cost) &&
        `was already loaded with another cost: correct the costs of ${number}`,
      date: row.date !== receipt_date && `was already loaded as ${receipt_date}: ${loadAgain}`,
      expiry_date:
        ![first.expiry_date, line.expiry_date].includes(row.expiry_date ?? null) &&
        `was already loaded as ${line.expiry_date ?? 'blank'}: correct the lot`,
      location:
        wanted.warehouse_location_id !== line.warehouse_location_id &&
        `is not where the lot was loaded: transfer it, or ${loadAgain}`,
    };
  }
  return undefined;
}

const Code = Text(1, 50);

/** Each row becomes a receipt of one line. */
export const lotImport: ImportKind = {
  access: 'lots:write',
  fields: {
    supplier: Code,
    supplier_lot_no: Text(1, 100),
    item_type: Code,
    grade: Code,
    warehouse: Code,
    location: Code,
    quantity: Quantity,
    unit_cost: Price,
    date: Day,
    expiry_date: Day,
    // Last, because programs fill the template by position.
    unit: Text(1, 255),
  },
  key: ['supplier', 'supplier_lot_no'],
  optional_key: ['item_type', 'grade', 'warehouse'],
  load(values, rehearsal, defaults) {
    const given = requireFields<LotRow>({ ...defaults, ...values }, [
      'item_type',
      'warehouse',
      'quantity',
      'unit_cost',
    ]);
    const { supplier_id, ...goodsAndPlace } = idsIn(given, rehearsal);
    const row = converted(given, goodsAndPlace.item_type_id, rehearsal);
    const { supplier_lot_no, quantity, unit_cost, expiry_date = null } = row;
    const key = openingKeyOfLot(supplier_id, supplier_lot_no);
    const differences = differencesFromLoaded(rehearsal, key, row, goodsAndPlace);
    if (differences) {
      refuseDifferences(values, differences);
      return 'unchanged';
    }
    const receipt_date = row.date ?? todayOf(rehearsal, rehearsal.context.now);
    const line = { ...goodsAndPlace, qty_received: quantity, unit_cost, supplier_lot_no, expiry_date };
    const receipt = rehearsal.run(
      draftReceipt({ supplier_id, receipt_date, notes: OPENING_LOT_NOTES, lines: [line] }),
    );
    rehearsal.run(generateLots({ id: receipt.id }));
    rehearsal.record(OpeningBalanceLoaded.of({ key, quantity }));
    return 'created';
  },
};
