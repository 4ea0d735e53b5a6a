import { counted } from '../ui/format.ts';
import { type Posting, postingChanges } from './posting.ts';
import type { Part, Telling } from './telling.ts';
import {
  choice,
  date,
  dated,
  fieldChanges,
  figure,
  numbered,
  record,
  type Scene,
  say,
  type Tellers,
} from './words.ts';

export function posted(
  deed: Part[],
  { posting, notes }: { posting: Posting; notes?: string | null },
  scene: Scene,
): Telling {
  const { document_date } = posting;
  const days = document_date
    ? say`, dated ${date(document_date)} and posted on ${date(posting.date)}`
    : dated(posting.date, scene);
  return {
    deed: [...deed, ...days],
    changes: postingChanges(posting, scene),
    remark: notes,
  };
}

export function undone(
  what: Part[],
  data: { posting: Posting; notes: string | null },
  scene: Scene,
): Telling {
  return { ...posted(say`undid ${what}`, data, scene), tone: 'reversal' };
}

/** A whole lot keeps its code, and a part becomes a new lot. */
function transferWords(lot_id: string, { new_lots: [part], movements, changes }: Posting): Part[] {
  if (part) return say`moved ${figure(part.qty)} of ${record(lot_id)} to ${record(part.warehouse_id)}`;
  const place =
    changes[0]?.warehouse_location_id ?? changes[0]?.warehouse_id ?? movements.at(-1)?.warehouse_id;
  return say`moved all of ${record(lot_id)}${place && say` to ${record(place)}`}`;
}

export const lotTellers: Tellers = {
  LotSorted({ sorting_session: sort, posting }, scene) {
    const results = counted(sort.lines.length, 'lot');
    const deed = say`sorted ${figure(sort.input_qty)} of ${record(sort.source_lot_id)} into ${results}, losing ${figure(sort.shrinkage_qty)}, as ${numbered(sort)}`;
    return posted(deed, { posting, notes: sort.notes }, scene);
  },
  LotAdjusted({ stock_adjustment: adjustment, posting }, scene) {
    const { inventory_lot_id, lot_code, qty_change, adjustment_type, notes } = adjustment;
    const deed = say`adjusted ${record(inventory_lot_id, lot_code)} by ${figure(qty_change)} (${choice(adjustment_type)}), as ${numbered(adjustment)}`;
    return posted(deed, { posting, notes }, scene);
  },
  LotTransferred(data, scene) {
    const telling = posted(transferWords(data.lot_id, data.posting), data, scene);
    // A whole lot goes out and comes in again, and so its quantity has not changed.
    return data.posting.new_lots.length > 0 ? telling : { ...telling, changes: [] };
  },
  LotRegraded(data, scene) {
    const [child] = data.posting.new_lots;
    const grade = child?.item_grade_id && say` as ${record(child.item_grade_id)}`;
    return posted(
      say`regraded ${child && say`${figure(child.qty)} of `}${record(data.lot_id)}${grade}`,
      data,
      scene,
    );
  },
  LotsMerged: (data, scene) =>
    posted(
      say`merged ${counted(data.posting.movements.length, 'lot')} into ${record(data.lot_id)}`,
      data,
      scene,
    ),
  LotHeld: (data, scene) => posted(say`put ${record(data.lot_id)} on hold`, data, scene),
  LotReleased: (data, scene) => posted(say`released ${record(data.lot_id)} from its hold`, data, scene),
  LotRecalled: (data, scene) =>
    posted(
      say`recalled ${record(data.lot_id)}, which put ${counted(data.posting.changes.length, 'lot')} on hold`,
      data,
      scene,
    ),
  LotCorrected({ lot_id, old_values, posting, notes }, { aboutId }) {
    const { id, ...after } = posting.changes.find((one) => one.id === aboutId) ??
      posting.changes[0] ?? { id: lot_id };
    const others =
      posting.changes.length > 1 && `, and ${counted(posting.changes.length - 1, 'lot')} made from it`;
    return {
      deed: say`corrected ${record(lot_id)}${others}`,
      changes: fieldChanges(old_values.find((one) => one.lot_id === id) ?? {}, after),
      remark: notes,
    };
  },
  SortReversed: (data, scene) => undone(say`the sort ${numbered(data.sorting_session)}`, data, scene),
  AdjustmentReversed: (data, scene) =>
    undone(say`the adjustment ${numbered(data.stock_adjustment)}`, data, scene),
  LotMoveReversed: (data, scene) =>
    undone(say`a move, regrade or merge of ${record(data.lot_id)}`, data, scene),
};
