// Transfer, regrade and merge: goods change place, grade or lot, and keep their value.
import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { ItemGrades } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { sum, unitCostOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Book } from './book.ts';
import { lotEvents, type Split } from './events.ts';
import { goodsKey, type Lot, Lots, type LotView, Quantity, refuseBadPlace, usableReason } from './lot.ts';

const common = { transaction_date: Type.Optional(Day), notes: Omissible(Notes) };
const qty = Type.Optional(Type.String({ ...Quantity, description: 'The default is the whole lot.' }));

export const TransferRequest = Shape({ to_warehouse_id: Id, to_location_id: Omissible(Id), qty, ...common });
export const RegradeRequest = Shape({ target_grade_id: Id, qty, reason_id: Omissible(Id), ...common });
export const MergeRequest = Shape({ lot_ids: Type.Array(Id, { minItems: 2, maxItems: 1200 }), ...common });

export const transferLot = defineCommand({
  action: 'transferred',
  entity_type: 'lot',
  attempt: TransferRequest,
  decide(request: Static<typeof TransferRequest> & { id: string }, state, context): Decision<Split> {
    const {
      id,
      to_warehouse_id: warehouse_id,
      to_location_id: warehouse_location_id = null,
      transaction_date,
      notes = null,
    } = request;
    const book = new Book(state, context, { transaction_date });
    const lot = book.openLot(id);
    refuseBadPlace(state, warehouse_id, warehouse_location_id, 'to_location_id');
    if (lot.warehouse_id === warehouse_id && lot.warehouse_location_id === warehouse_location_id) {
      throw invalid({ to_location_id: ['is where the lot already is'] });
    }
    const { qty = lot.qty_on_hand } = request;
    const value = book.take(id, qty, 'TRANSFER_OUT');
    if (qty === lot.qty_on_hand) {
      book.change({ id, warehouse_id, warehouse_location_id });
      book.put(id, qty, value, 'TRANSFER_IN');
    } else
      book.openChild(
        id,
        { qty, value, movement_type: 'TRANSFER_IN' },
        { warehouse_id, warehouse_location_id },
      );
    return lotEvents.LotTransferred.of({ lot_id: id, notes, posting: book.posting });
  },
});

export const regradeLot = defineCommand({
  action: 'regraded',
  entity_type: 'lot',
  attempt: RegradeRequest,
  decide(request: Static<typeof RegradeRequest> & { id: string }, state, context): Decision<Split> {
    const { id, target_grade_id: item_grade_id, transaction_date, notes = null } = request;
    const book = new Book(state, context, { transaction_date });
    const lot = book.openLot(id);
    const reason_id = usableReason(state, request.reason_id);
    if (usable(state, ItemGrades, item_grade_id).id === lot.item_grade_id)
      throw invalid({ target_grade_id: ['is the grade that the lot has'] });
    const { qty = lot.qty_on_hand } = request;
    book.openChild(
      id,
      { qty, value: book.take(id, qty, 'REGRADE_OUT'), movement_type: 'REGRADE_IN' },
      { item_grade_id },
    );
    return lotEvents.LotRegraded.of({ lot_id: id, reason_id, notes, posting: book.posting });
  },
});

export const mergeLots = defineCommand({
  action: 'merged',
  entity_type: 'lot',
  attempt: MergeRequest,
  decide(
    { lot_ids, transaction_date, notes = null }: Static<typeof MergeRequest>,
    state,
    context,
  ): Decision<LotView> {
    state.preload(Lots, lot_ids);
    const book = new Book(state, context, { transaction_date });
    const lots = lot_ids.map((id) => book.activeLot(id));
    if (new Set(lot_ids).size < lot_ids.length) throw invalid({ lot_ids: ['must not name a lot twice'] });
    if (new Set(lots.map((lot) => goodsKey(lot) + lot.warehouse_id)).size > 1) {
      throw invalid({ lot_ids: ['must be lots of one item type, grade and warehouse'] });
    }
    const first = lots[0] as Lot;
    const shared = (field: 'supplier_id' | 'supplier_lot_no' | 'warehouse_location_id'): string | null =>
      lots.every((lot) => lot[field] === first[field]) ? first[field] : null;
    const earliest = (field: 'expiry_date' | 'received_date'): string | undefined =>
      lots.flatMap((lot) => lot[field] ?? []).sort()[0];

    const parents = lots.map(({ id, qty_on_hand: qty }) => ({
      lot_id: id,
      qty,
      value: book.take(id, qty, 'MERGE_OUT'),
    }));
    const [qty, value] = [sum(parents.map((one) => one.qty)), sum(parents.map((one) => one.value))];
    const lot_id = book.open({
      item_type_id: first.item_type_id,
      item_grade_id: first.item_grade_id,
      warehouse_id: first.warehouse_id,
      warehouse_location_id: shared('warehouse_location_id'),
      supplier_id: shared('supplier_id'),
      supplier_lot_no: shared('supplier_lot_no'),
      expiry_date: earliest('expiry_date') ?? null,
      received_date: earliest('received_date') ?? book.date,
      unit_cost: unitCostOf(value, qty),
      ...{ movement_type: 'MERGE_IN', qty, value, parents },
    });
    return lotEvents.LotsMerged.of({ lot_id, notes, posting: book.posting });
  },
});
