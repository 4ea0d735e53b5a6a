import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import { Quantity } from '../lots/lot.ts';
import { LINES } from '../trade/lines.ts';
import { exceeds, isZero } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { salesEvents } from './events.ts';
import { Fulfilment, reservedOf } from './fulfilment.ts';
import type { Sale } from './sale.ts';

const PickedLine = Shape({
  sales_line_id: Id,
  picked_allocations: Type.Array(Shape({ inventory_lot_id: Id, qty_picked: Quantity }), LINES),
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
      .map((one) => ({ inventory_lot_id: one.inventory_lot_id, qty_picked: reservedOf(one) }))
      .filter(({ qty_picked }) => !isZero(qty_picked)),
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
    const work = new Fulfilment(id, state, context, { picking_date });
    work.refuseIfOver('picked');
    const reserved = allThatIsReserved(work.sale);
    if (reserved.every(({ picked_allocations }) => picked_allocations.length === 0)) {
      throw new Refusal(
        'INVALID_STATE',
        `${work.sale.number} has nothing reserved: allocate it before picking`,
      );
    }
    for (const [index, { sales_line_id: lineId, picked_allocations }] of (lines ?? reserved).entries()) {
      atLine('lines', index, () => {
        for (const { inventory_lot_id: lotId, qty_picked } of picked_allocations) {
          const open = reservedOf(work.allocation(lineId, lotId));
          const { lot_code } = work.book.sellableLot(lotId);
          if (exceeds(qty_picked, open))
            throw invalid({
              picked_allocations: [`take ${qty_picked} of ${lot_code}, of which this line reserves ${open}`],
            });
          work.add(lineId, lotId, { qty_picked });
          work.add(lineId, lotId, { cost: work.book.take(lotId, qty_picked, 'SALE') });
        }
      });
    }
    return salesEvents.SalePicked.of({ ...work.outcome(), notes });
  },
});
