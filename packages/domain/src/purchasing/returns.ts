import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import { find } from '../kernel/state.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { Lots, Quantity } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { Suppliers } from '../master-data/kinds.ts';
import { type DocumentOf, newReference } from '../trade/document.ts';
import { LINES } from '../trade/lines.ts';
import { sum } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { PurchaseReturns } from './documents.ts';
import { PurchaseReturned } from './events.ts';

export const PurchaseReturnRequest = Shape({
  supplier_id: Id,
  return_date: Day,
  notes: Omissible(Notes),
  lines: Type.Array(Shape({ inventory_lot_id: Id, qty_returned: Quantity, unit_id: LineUnit }), LINES),
});

export const returnToSupplier = defineCommand({
  action: 'returned',
  entity_type: 'purchase_return',
  attempt: PurchaseReturnRequest,
  decide(
    request: Static<typeof PurchaseReturnRequest>,
    state,
    context,
  ): Decision<DocumentOf<typeof PurchaseReturns>> {
    const { supplier_id, return_date, notes = null } = request;
    const supplier_name = find(state, Suppliers.records, supplier_id).name;
    return postDated(state, context, { field: 'return_date', day: return_date }, (book) => {
      state.preload(
        Lots,
        request.lines.map((line) => line.inventory_lot_id),
      );
      const lines = request.lines.map((line, index) =>
        atLine('lines', index, () => {
          const { inventory_lot_id } = line;
          const { qty_returned } = inLotUnit(state, inventory_lot_id, line, ['qty_returned']);
          const { lot_code, supplier_id: from } = book.lot(inventory_lot_id);
          if (from !== supplier_id) {
            throw invalid({ inventory_lot_id: [`${lot_code} did not come from ${supplier_name} alone`] });
          }
          return {
            id: context.newId(),
            inventory_lot_id,
            lot_code,
            qty_returned,
            value: book.take(inventory_lot_id, qty_returned, 'PURCHASE_RETURN'),
          };
        }),
      );
      const header = {
        supplier_id,
        supplier_name,
        return_date,
        notes,
        total_value: sum(lines.map(({ value }) => value)),
      };
      return PurchaseReturned.of({
        purchase_return: { ...newReference(PurchaseReturns, state, context), ...header, lines },
        posting: book.posting,
      });
    });
  },
});
