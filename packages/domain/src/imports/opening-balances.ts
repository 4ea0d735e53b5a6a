// Files of the stock that a business has when it starts to use Gudang. That of products is in `opening-stock.ts`.

import { invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { type Goods, type Place, Price, Quantity } from '../lots/lot.ts';
import { ItemGrades, ItemTypes, Locations, Suppliers, Warehouses } from '../master-data/kinds.ts';
import type { MasterKind } from '../master-data/master-data.ts';
import { draftReceipt, generateLots } from '../purchasing/receive.ts';
import { todayOf } from '../settings/settings.ts';
import { Day, Text } from '../values/fields.ts';
import { type ImportKind, idByCode, requireFields } from './import-kind.ts';
import { OPENING_LOT_NOTES, OpeningBalanceLoaded, Openings, openingKeyOfLot, type Tally } from './load.ts';
import type { Rehearsal } from './rehearsal.ts';

export type Opening = Parameters<typeof OpeningBalanceLoaded.of>[0];

/** An opening balance cannot be changed by another file, because stock may have moved since. */
export function loadOnce(rehearsal: Rehearsal, opening: Opening, load: () => void): keyof Tally {
  const { key, quantity } = opening;
  const loaded = rehearsal.get(Openings, key);
  if ((loaded ?? '0') === quantity) return 'unchanged';
  if (loaded) throw invalid({ quantity: [`was already loaded as ${loaded}: correct it with an adjustment`] });
  load();
  rehearsal.record(OpeningBalanceLoaded.of(opening));
  return 'created';
}

interface LotRow {
  supplier: string;
  supplier_lot_no: string;
  item_type: string;
  grade?: string;
  warehouse: string;
  location?: string;
  quantity: string;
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
  },
  key: ['supplier', 'supplier_lot_no'],
  load(values, rehearsal) {
    const row = requireFields<LotRow>(values, ['item_type', 'warehouse', 'quantity', 'unit_cost']);
    const { supplier_id, ...goodsAndPlace } = idsIn(row, rehearsal);
    const { supplier_lot_no, quantity, unit_cost, expiry_date = null } = row;
    const receipt_date = row.date ?? todayOf(rehearsal, rehearsal.context.now);
    return loadOnce(rehearsal, { key: openingKeyOfLot(supplier_id, supplier_lot_no), quantity }, () => {
      const line = { ...goodsAndPlace, qty_received: quantity, unit_cost, supplier_lot_no, expiry_date };
      const receipt = rehearsal.run(
        draftReceipt({ supplier_id, receipt_date, notes: OPENING_LOT_NOTES, lines: [line] }),
      );
      rehearsal.run(generateLots({ id: receipt.id }));
    });
  },
};
