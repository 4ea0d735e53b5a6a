import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { sum, unitCostOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Book } from './book.ts';
import { LotsMerged } from './events.ts';
import { sharedInheritance } from './inheritance.ts';
import { goodsKey, type Lot, Lots } from './lot.ts';
import type { LotView } from './view.ts';

export const MergeRequest = Shape({
  lot_ids: Type.Array(Id, { minItems: 2, maxItems: 1200 }),
  transaction_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

function earliest(lots: Lot[], field: 'expiry_date' | 'received_date'): string | undefined {
  return lots.flatMap((lot) => lot[field] ?? []).sort()[0];
}

/** The new lot keeps what its parents agree on. It is as old as the oldest, and expires with the first. */
export const mergeLots = defineCommand({
  action: 'merged',
  entity_type: 'lot',
  attempt: MergeRequest,
  decide(request: Static<typeof MergeRequest>, state, context): Decision<LotView> {
    const { lot_ids, notes = null } = request;
    state.preload(Lots, lot_ids);
    const book = new Book(state, context, { field: 'transaction_date', day: request.transaction_date });
    const lots: Lot[] = lot_ids.map((id) => book.activeLot(id));
    if (new Set(lot_ids).size < lot_ids.length) throw invalid({ lot_ids: ['must not name a lot twice'] });
    const [first, ...others] = lots as [Lot, ...Lot[]];
    if (others.some((lot) => goodsKey(lot) !== goodsKey(first) || lot.warehouse_id !== first.warehouse_id)) {
      throw invalid({ lot_ids: ['must be lots of one item type, grade and warehouse'] });
    }

    const parents = lots.map(({ id, qty_on_hand }) => ({
      lot_id: id,
      qty: qty_on_hand,
      value: book.take(id, qty_on_hand, 'MERGE_OUT'),
    }));
    const qty = sum(parents.map((parent) => parent.qty));
    const value = sum(parents.map((parent) => parent.value));
    const whereParentsDiffer = { warehouse_location_id: null, supplier_id: null, supplier_lot_no: null };
    const lot_id = book.createLot({
      ...whereParentsDiffer,
      ...sharedInheritance(first, others),
      item_type_id: first.item_type_id,
      item_grade_id: first.item_grade_id,
      warehouse_id: first.warehouse_id,
      expiry_date: earliest(lots, 'expiry_date') ?? null,
      received_date: earliest(lots, 'received_date') ?? book.date,
      unit_cost: unitCostOf(value, qty),
      movement_type: 'MERGE_IN',
      qty,
      value,
      parents,
    });
    return LotsMerged.of({ lot_id, notes, posting: book.posting });
  },
});
