import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { sum, unitCostOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { LotsMerged } from './events.ts';
import { detailsFrom, sharedInheritance } from './inheritance.ts';
import { goodsKey, type Lot, Lots } from './lot.ts';
import { postDated } from './post-dated.ts';
import type { Posted } from './posting.ts';
import type { LotView } from './view.ts';

export const MergeRequest = Shape({
  lot_ids: Type.Array(Id, { minItems: 2, maxItems: 1200 }),
  transaction_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

/** The new lot keeps what its parents agree on. It is as old as the oldest, and expires with the first. */
export const mergeLots = defineCommand({
  action: 'merged',
  entity_type: 'lot',
  attempt: MergeRequest,
  decide(request: Static<typeof MergeRequest>, state, context): Decision<Posted<LotView>> {
    const { lot_ids, notes = null } = request;
    state.preload(Lots, lot_ids);
    return postDated(state, context, { field: 'transaction_date', day: request.transaction_date }, (book) => {
      const lots: Lot[] = lot_ids.map((id) => book.activeLot(id));
      if (new Set(lot_ids).size < lot_ids.length) throw invalid({ lot_ids: ['must not name a lot twice'] });
      const [first, ...others] = lots as [Lot, ...Lot[]];
      if (
        others.some((lot) => goodsKey(lot) !== goodsKey(first) || lot.warehouse_id !== first.warehouse_id)
      ) {
        throw invalid({ lot_ids: ['must be lots of one item type, grade and warehouse'] });
      }

      const parents = lots.map(({ id, qty_on_hand }) => ({
        lot_id: id,
        qty: qty_on_hand,
        value: book.take(id, qty_on_hand, 'MERGE_OUT'),
      }));
      const qty = sum(parents.map((parent) => parent.qty));
      const value = sum(parents.map((parent) => parent.value));
      const whereParentsDiffer = { warehouse_location_id: null, supplier_id: null };
      const lot_id = book.createLot({
        ...whereParentsDiffer,
        ...sharedInheritance(first, others),
        item_type_id: first.item_type_id,
        item_grade_id: first.item_grade_id,
        warehouse_id: first.warehouse_id,
        ...detailsFrom(lots),
        received_date: lots.map(({ received_date }) => received_date).sort()[0] as string,
        unit_cost: unitCostOf(value, qty),
        movement_type: 'MERGE_IN',
        qty,
        value,
        parents,
      });
      return LotsMerged.of({ lot_id, notes, posting: book.posting });
    });
  },
});
