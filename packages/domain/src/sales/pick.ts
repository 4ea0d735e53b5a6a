import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { Quantity } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { LINES } from '../trade/lines.ts';
import { exceeds } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import type { Sale } from './documents.ts';
import { SalePicked } from './events.ts';
import { Fulfilment, isReserving, refuseTooManyAllocations, reservedOf } from './fulfilment.ts';
import { preloadGoodsOut } from './goods-out.ts';

const PickedLine = Shape({
  sales_line_id: Id,
  picked_allocations: Type.Array(
    Shape({ inventory_lot_id: Id, qty_picked: Quantity, unit_id: LineUnit }),
    LINES,
  ),
});

export const PickingRequest = Shape({
  lines: Type.Optional(
    Type.Array(PickedLine, { ...LINES, description: 'The default is all that is reserved.' }),
  ),
  picking_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

function allThatIsReserved(sale: Sale): Static<typeof PickedLine>[] {
  return sale.lines.map(({ id, allocations }) => ({
    sales_line_id: id,
    picked_allocations: allocations
      .filter(isReserving)
      .map((one) => ({ inventory_lot_id: one.inventory_lot_id, qty_picked: reservedOf(one) })),
  }));
}

export const pickSale = defineCommand({
  action: 'picked',
  entity_type: 'sale',
  attempt: PickingRequest,
  decide(
    { id, lines, picking_date, notes = null }: Static<typeof PickingRequest> & { id: string },
    state,
    context,
  ): Decision<Sale> {
    return postDated(state, context, { field: 'picking_date', day: picking_date }, (book) => {
      const fulfilment = new Fulfilment(id, state, book);
      fulfilment.refuseIfOver('picked');
      if (!fulfilment.sale.lines.some(({ allocations }) => allocations.some(isReserving))) {
        throw new Refusal(
          'INVALID_STATE',
          `${fulfilment.sale.number} has nothing reserved: allocate it before picking`,
        );
      }
      const wanted = lines ?? allThatIsReserved(fulfilment.sale);
      const lotIds = wanted.flatMap((line) => line.picked_allocations.map((one) => one.inventory_lot_id));
      refuseTooManyAllocations(lotIds.length);
      book.preloadForSale(id, lotIds);
      // The fold reads these. Missing them only then would have a long pick decided twice.
      preloadGoodsOut(
        state,
        wanted.map((line) => ({ id: line.sales_line_id, allocations: line.picked_allocations })),
      );
      for (const [index, { sales_line_id: lineId, picked_allocations }] of wanted.entries()) {
        atLine('lines', index, () => {
          for (const picked of picked_allocations) {
            const lotId = picked.inventory_lot_id;
            const { qty_picked } = inLotUnit(state, lotId, picked, ['qty_picked']);
            const open = reservedOf(fulfilment.allocation(lineId, lotId));
            const { lot_code } = book.sellableLot(lotId, book.date);
            if (exceeds(qty_picked, open)) {
              throw invalid({
                picked_allocations: [
                  `take ${qty_picked} of ${lot_code}, of which this line reserves ${open}`,
                ],
              });
            }
            fulfilment.add(lineId, lotId, { qty_picked });
            fulfilment.add(lineId, lotId, { cost: book.take(lotId, qty_picked, 'SALE') });
          }
        });
      }
      return SalePicked.of({ ...fulfilment.outcome(), notes });
    });
  },
});
