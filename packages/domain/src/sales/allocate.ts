import Type, { type Static } from 'typebox';
import { laterCause } from '../corrections/cause.ts';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { Book } from '../lots/book.ts';
import { arrivalOf } from '../lots/causes.ts';
import { availableOf, Quantity } from '../lots/lot.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { exceeds, isZero, least, sum } from '../values/decimal.ts';
import { Id, Shape } from '../values/fields.ts';
import { allocateFromShelf, allocateFromShelves } from './allocate-product.ts';
import { AllowPartial, refuseLacking } from './backorders.ts';
import type { Sale, SaleLine } from './documents.ts';
import { SaleAllocated, SaleCancelled, SaleDeallocated } from './events.ts';
import { Fulfilment, refuseTooManyAllocations, unpickedOf } from './fulfilment.ts';
import { lotIdsIn, measuredSource, sourceRequest } from './source.ts';

const Part = Shape({ ...sourceRequest, qty_allocated: Quantity });
type Part = Static<typeof Part>;

export const AllocationRequest = Shape({
  lines: Type.Array(
    Shape({
      sales_line_id: Id,
      allocations: Type.Optional(
        Type.Array(Part, {
          ...LINES,
          description: "A product's line may leave this out, to take from wherever there is some.",
        }),
      ),
    }),
    LINES,
  ),
  allow_partial: AllowPartial,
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

function refuseUnfitLot(fulfilment: Fulfilment, line: SaleLine, lotId: string): void {
  const lot = fulfilment.book.sellableLot(lotId, earliestShipping(fulfilment, lotId));
  if (lot.item_type_id !== line.item_type_id || lot.item_grade_id !== line.item_grade_id) {
    throw invalid({ allocations: [`cannot use ${lot.lot_code}: it is of another item type or grade`] });
  }
}

function allocateParts(
  fulfilment: Fulfilment,
  line: SaleLine,
  given: Part[],
  isPartial: boolean,
  state: State,
): void {
  const parts = given.map((part) => measuredSource(state, line, part, 'qty_allocated'));
  for (const lotId of lotIdsIn(parts)) refuseUnfitLot(fulfilment, line, lotId);
  const total = sum(parts.map(({ qty_allocated }) => qty_allocated));
  const open = unpickedOf(line);
  if (isPartial ? exceeds(total, open) : total !== open) {
    throw invalid({
      allocations: [
        `come to ${total}, and must ${isPartial ? `not exceed ${open}` : `cover ${open} exactly`}`,
      ],
    });
  }
  for (const { inventory_lot_id, warehouse_id, qty_allocated: qty } of parts) {
    if (inventory_lot_id) {
      const qty_allocated = isPartial ? least(qty, availableOf(fulfilment.book.lot(inventory_lot_id))) : qty;
      if (!isZero(qty_allocated)) fulfilment.add(line.id, { inventory_lot_id }, { qty_allocated });
    } else {
      allocateFromShelf(fulfilment, line, { warehouse_id, quantity: Number(qty), isPartial }, state);
    }
  }
}

export const allocateSale = defineCommand({
  action: 'allocated',
  entity_type: 'sale',
  attempt: AllocationRequest,
  decide(request: Static<typeof AllocationRequest> & { id: string }, state, context): Decision<Sale> {
    const { id, lines, allow_partial = false } = request;
    const fulfilment = new Fulfilment(id, state, context, new Book(state, context));
    fulfilment.refuseIfOver('allocated');
    const lotIds = lines.flatMap(({ allocations = [] }) => lotIdsIn(allocations));
    refuseTooManyAllocations(lotIds.length);
    fulfilment.book.preloadForSale(id, lotIds);
    const named = lines.map(({ sales_line_id }) => fulfilment.line(sales_line_id));
    if (new Set(named).size < named.length) throw invalid({ lines: ['must not name a line twice'] });
    // All are freed first, so that two lines can swap their lots.
    fulfilment.release(named);

    for (const [index, { sales_line_id, allocations }] of lines.entries()) {
      atLine('lines', index, () => {
        const line = fulfilment.line(sales_line_id);
        if (allocations) return allocateParts(fulfilment, line, allocations, allow_partial, state);
        if (!line.product_id) throw invalid({ allocations: ['is required'] });
        const reserved = allocateFromShelves(fulfilment, line, Number(unpickedOf(line)), null);
        if (!allow_partial) refuseLacking(line, String(reserved));
      });
    }
    return fulfilment.endingIn(
      SaleAllocated.of({ ...fulfilment.outcome(fulfilment.status(allow_partial)), notes: null }),
    );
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
      const fulfilment = new Fulfilment(request.id, state, context, new Book(state, context));
      fulfilment.refuseIfOver(action);
      fulfilment.release(fulfilment.sale.lines);
      const outcome = fulfilment.outcome(action === 'cancelled' ? 'CANCELLED' : undefined);
      return fulfilment.endingIn(kind.of({ ...outcome, notes: notesOf(request) }));
    },
  });
}

export const deallocateSale = releaseCommand('deallocated', SaleDeallocated);
export const cancelSale = releaseCommand('cancelled', SaleCancelled);
