import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { availableOf, goodsKey, isExpired, Lots, type OpenLot, OpenLots, Quantity } from '../lots/lot.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { isZero, least, minus, sum } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import { Choice, Id, Omissible, Shape } from '../values/fields.ts';
import { salesEvents } from './events.ts';
import { Fulfilment, type SaleLine, unpickedOf } from './fulfilment.ts';
import type { Sale } from './sale.ts';

const LOTS_LOADED_AT_ONCE = 64;

export const AllocationRequest = Shape({
  lines: Type.Array(
    Shape({
      sales_line_id: Id,
      allocations: Type.Array(Shape({ inventory_lot_id: Id, qty_allocated: Quantity }), LINES),
    }),
    LINES,
  ),
});

export const AutoAllocationRequest = Shape({
  policy: Choice(['FIFO', 'FEFO'], { default: 'FIFO' }),
  warehouse_id: Omissible(Id),
});

const allocating = { action: 'allocated', entity_type: 'sale' };

export const allocateSale = defineCommand({
  ...allocating,
  attempt: AllocationRequest,
  decide({ id, lines }: Static<typeof AllocationRequest> & { id: string }, state, context): Decision<Sale> {
    const work = new Fulfilment(id, state, context);
    work.refuseIfOver('allocated');
    state.preload(
      Lots,
      lines.flatMap(({ allocations }) => allocations.map((one) => one.inventory_lot_id)),
    );
    // All are freed first, so that two lines can swap their lots.
    for (const { sales_line_id } of lines) work.release(sales_line_id);
    if (new Set(lines.map((line) => line.sales_line_id)).size < lines.length)
      throw invalid({ lines: ['must not name a line twice'] });

    for (const [index, { sales_line_id, allocations }] of lines.entries()) {
      atLine('lines', index, () => {
        const line = work.line(sales_line_id);
        for (const { inventory_lot_id } of allocations) {
          const lot = work.book.sellableLot(inventory_lot_id);
          if (goodsKey(lot) !== goodsKey(line))
            throw invalid({
              allocations: [`cannot use ${lot.lot_code}: it is of another item type or grade`],
            });
        }
        const total = sum(allocations.map(({ qty_allocated }) => qty_allocated));
        if (total !== unpickedOf(line))
          throw invalid({ allocations: [`come to ${total}, and must cover ${unpickedOf(line)} exactly`] });
        for (const { inventory_lot_id, qty_allocated } of allocations)
          work.add(line.id, inventory_lot_id, { qty_allocated });
      });
    }
    return salesEvents.SaleAllocated.of({ ...work.outcome(), notes: null });
  },
});

function byExpiry({ expiry_date: a }: OpenLot, { expiry_date: b }: OpenLot): number {
  return (a ?? '9').localeCompare(b ?? '9');
}

/** The lots of some goods in a policy's order. Those that a line has emptied are not offered to the next. */
function lotQueues(
  state: State,
  policy: 'FIFO' | 'FEFO',
  today: string,
): (line: SaleLine) => { ids: string[]; next: number } {
  const queues = new Map<string, { ids: string[]; next: number }>();
  return (line) => {
    const key = goodsKey(line);
    let queue = queues.get(key);
    if (!queue) {
      const open = (state.get(OpenLots, key) ?? []).filter((lot) => !isExpired(lot, today));
      queue = { ids: (policy === 'FEFO' ? open.sort(byExpiry) : open).map(({ id }) => id), next: 0 };
      queues.set(key, queue);
    }
    return queue;
  };
}

export const autoAllocateSale = defineCommand({
  ...allocating,
  attempt: AutoAllocationRequest,
  decide(
    { id, policy, warehouse_id }: Static<typeof AutoAllocationRequest> & { id: string },
    state,
    context,
  ): Decision<Sale> {
    const work = new Fulfilment(id, state, context);
    if (warehouse_id) find(state, Warehouses.records, warehouse_id);
    work.refuseIfOver('allocated');
    state.preload(OpenLots, work.lines.map(goodsKey));
    const queueOf = lotQueues(state, policy, work.book.today);
    state.preload(
      Lots,
      new Set(work.lines.flatMap((line) => queueOf(line).ids.slice(0, LOTS_LOADED_AT_ONCE))),
    );
    for (const line of work.lines) work.release(line.id);

    for (const [index, line] of work.lines.entries()) {
      const queue = queueOf(line);
      let wanted = unpickedOf(line);
      while (!isZero(wanted) && queue.next < queue.ids.length) {
        if (queue.next % LOTS_LOADED_AT_ONCE === 0)
          state.preload(Lots, queue.ids.slice(queue.next, 2 * queue.next + LOTS_LOADED_AT_ONCE));
        const lot = work.book.lot(queue.ids[queue.next] as string);
        const isOffered = !lot.is_held && (warehouse_id ?? lot.warehouse_id) === lot.warehouse_id;
        const qty_allocated = isOffered ? least(wanted, availableOf(lot)) : '0';
        if (!isZero(qty_allocated)) work.add(line.id, lot.id, { qty_allocated });
        wanted = minus(wanted, qty_allocated);
        if (!isZero(wanted)) queue.next++;
      }
      if (isZero(wanted)) continue;
      const [requested, available] = [unpickedOf(line), minus(unpickedOf(line), wanted)];
      atLine('lines', index, () => {
        const details = {
          sales_line_id: line.id,
          requested_qty: exact(requested),
          available_qty: exact(available),
        };
        throw new Refusal(
          'INSUFFICIENT_STOCK',
          `Only ${available} is available, which does not cover ${requested}`,
          details,
        );
      });
    }
    return salesEvents.SaleAllocated.of({ ...work.outcome(), notes: null });
  },
});

function freeing(
  action: 'deallocated' | 'cancelled',
  kind: typeof salesEvents.SaleCancelled,
): (request: Remarked) => ReturnType<typeof allocateSale> {
  return defineCommand({
    action,
    entity_type: 'sale',
    attempt: Remark,
    decide(request: Remarked, state, context): Decision<Sale> {
      const work = new Fulfilment(request.id, state, context);
      work.refuseIfOver(action);
      for (const line of work.lines) work.release(line.id);
      return kind.of({
        ...work.outcome(action === 'cancelled' ? 'CANCELLED' : undefined),
        notes: notesOf(request),
      });
    },
  });
}

export const deallocateSale = freeing('deallocated', salesEvents.SaleDeallocated);
export const cancelSale = freeing('cancelled', salesEvents.SaleCancelled);
