import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { LotTransferred, type Split } from './events.ts';
import { inLotUnit, LineUnit } from './line-unit.ts';
import { PartOfLot } from './lot.ts';
import { postDated } from './post-dated.ts';
import { refuseBadPlace } from './usable.ts';

export const TransferRequest = Shape({
  to_warehouse_id: Id,
  to_location_id: Omissible(Id),
  qty: PartOfLot,
  unit_id: LineUnit,
  transaction_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

/** A lot that moves whole stays the same lot. A part of one becomes a child lot. */
export const transferLot = defineCommand({
  action: 'transferred',
  entity_type: 'lot',
  attempt: TransferRequest,
  decide(request: Static<typeof TransferRequest> & { id: string }, state, context): Decision<Split> {
    const { id, to_warehouse_id, to_location_id = null, notes = null } = request;
    return postDated(state, context, { field: 'transaction_date', day: request.transaction_date }, (book) => {
      const lot = book.openLot(id);
      refuseBadPlace(state, to_warehouse_id, to_location_id, 'to_location_id');
      if (lot.warehouse_id === to_warehouse_id && lot.warehouse_location_id === to_location_id) {
        throw invalid({ to_location_id: ['is where the lot already is'] });
      }
      const place = { warehouse_id: to_warehouse_id, warehouse_location_id: to_location_id };
      const qty = inLotUnit(state, id, request, ['qty']).qty ?? lot.qty_on_hand;
      const value = book.take(id, qty, 'TRANSFER_OUT');
      if (qty === lot.qty_on_hand) {
        book.change({ id, ...place });
        book.put(id, qty, value, 'TRANSFER_IN');
      } else {
        book.createChild(id, { qty, value, movement_type: 'TRANSFER_IN' }, place);
      }
      return LotTransferred.of({ lot_id: id, notes, posting: book.posting });
    });
  },
});
