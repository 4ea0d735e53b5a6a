import Type, { type Static } from 'typebox';
import { laterCause } from '../corrections/cause.ts';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import { Book } from '../lots/book.ts';
import { arrivalOf } from '../lots/causes.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { goodsKey, Quantity } from '../lots/lot.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { sum } from '../values/decimal.ts';
import { Id, Shape } from '../values/fields.ts';
import type { Sale } from './documents.ts';
import { SaleAllocated, SaleCancelled, SaleDeallocated } from './events.ts';
import { Fulfilment, refuseTooManyAllocations, unpickedOf } from './fulfilment.ts';

export const AllocationRequest = Shape({
  lines: Type.Array(
    Shape({
      sales_line_id: Id,
      allocations: Type.Array(
        Shape({ inventory_lot_id: Id, qty_allocated: Quantity, unit_id: LineUnit }),
        LINES,
      ),
    }),
    LINES,
  ),
});

/**
 * A sale that is entered late may have shipped while a lot was still good, so whoever names that lot may
 * reserve it. Picking then judges its expiry again, on the day of the pick.
 */
function earliestShipping({ sale, book }: Fulfilment, lotId: string): string {
  const { day } = laterCause({ day: sale.sales_date, what: 'it was sold' }, arrivalOf(book.lot(lotId)));
  if (day > book.today) return book.today;
  return day;
}

export const allocateSale = defineCommand({
  action: 'allocated',
  entity_type: 'sale',
  attempt: AllocationRequest,
  decide({ id, lines }: Static<typeof AllocationRequest> & { id: string }, state, context): Decision<Sale> {
    const fulfilment = new Fulfilment(id, state, new Book(state, context));
    fulfilment.refuseIfOver('allocated');
    const lotIds = lines.flatMap(({ allocations }) => allocations.map((one) => one.inventory_lot_id));
    refuseTooManyAllocations(lotIds.length);
    fulfilment.book.preloadForSale(id, lotIds);
    const named = lines.map(({ sales_line_id }) => fulfilment.line(sales_line_id));
    if (new Set(named).size < named.length) throw invalid({ lines: ['must not name a line twice'] });
    // All are freed first, so that two lines can swap their lots.
    fulfilment.release(named);

    for (const [index, { sales_line_id, allocations: given }] of lines.entries()) {
      atLine('lines', index, () => {
        const line = fulfilment.line(sales_line_id);
        const allocations = given.map((one) =>
          inLotUnit(state, one.inventory_lot_id, one, ['qty_allocated']),
        );
        for (const { inventory_lot_id } of allocations) {
          const lot = fulfilment.book.sellableLot(
            inventory_lot_id,
            earliestShipping(fulfilment, inventory_lot_id),
          );
          if (goodsKey(lot) !== goodsKey(line)) {
            throw invalid({
              allocations: [`cannot use ${lot.lot_code}: it is of another item type or grade`],
            });
          }
        }
        const total = sum(allocations.map(({ qty_allocated }) => qty_allocated));
        if (total !== unpickedOf(line)) {
          throw invalid({ allocations: [`come to ${total}, and must cover ${unpickedOf(line)} exactly`] });
        }
        for (const { inventory_lot_id, qty_allocated } of allocations) {
          fulfilment.add(line.id, inventory_lot_id, { qty_allocated });
        }
      });
    }
    return SaleAllocated.of({ ...fulfilment.outcome(), notes: null });
  },
});

function releaseCommand(
  action: 'deallocated' | 'cancelled',
  kind: typeof SaleCancelled,
): (request: Remarked) => Command<Sale> {
  return defineCommand({
    action,
    entity_type: 'sale',
    attempt: Remark,
    decide(request: Remarked, state, context): Decision<Sale> {
      const fulfilment = new Fulfilment(request.id, state, new Book(state, context));
      fulfilment.refuseIfOver(action);
      fulfilment.release(fulfilment.sale.lines);
      return kind.of({
        ...fulfilment.outcome(action === 'cancelled' ? 'CANCELLED' : undefined),
        notes: notesOf(request),
      });
    },
  });
}

export const deallocateSale = releaseCommand('deallocated', SaleDeallocated);
export const cancelSale = releaseCommand('cancelled', SaleCancelled);
