import type { Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine } from '../kernel/refusal.ts';
import type { Entry } from '../kernel/sorted-list.ts';
import { find, type State } from '../kernel/state.ts';
import { Book } from '../lots/book.ts';
import { availableOf, goodsKey, isExpired } from '../lots/lot.ts';
import { OpenLots, POLICIES, type Policy, queueOf } from '../lots/open-lots.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { isZero, least, minus } from '../values/decimal.ts';
import { Choice, Id, Omissible, Shape } from '../values/fields.ts';
import { allocateFromShelves } from './allocate-product.ts';
import { AllowPartial, refuseLacking } from './backorders.ts';
import type { Sale, SaleLine } from './documents.ts';
import { SaleAllocated } from './events.ts';
import { Fulfilment, unpickedOf } from './fulfilment.ts';

export const AutoAllocationRequest = Shape({
  policy: Choice(POLICIES, { default: 'FIFO' }),
  warehouse_id: Omissible(Id),
  allow_partial: AllowPartial,
});
type AutoAllocationRequest = Static<typeof AutoAllocationRequest>;

/** The lots of some goods in a policy's order. Those that one line has emptied are not offered to the next. */
interface LotQueue {
  /** Those that are loaded. */
  ids: string[];
  next: number;
  rest: Iterator<Entry<string>[], undefined>;
}

function nextBatchOf(rest: LotQueue['rest']): string[] | undefined {
  return rest.next().value?.map(([, id]) => id);
}

/** A queue for each `goodsKey` of a sale's lines. */
function queuesFor({ sale, book }: Fulfilment, policy: Policy, state: State): Map<string, LotQueue> {
  const keys = [...new Set(sale.lines.filter(({ item_type_id }) => item_type_id).map(goodsKey))];
  // In the order of expiry, the expired lots come first and can be passed over unread.
  const from = policy === 'FEFO' ? book.today : '';
  OpenLots.preload(
    state,
    keys.map((key) => [queueOf(key, policy), from]),
  );
  const queues = new Map<string, LotQueue>();
  for (const key of keys) {
    const rest = OpenLots.batches(state, queueOf(key, policy), from);
    queues.set(key, { ids: nextBatchOf(rest) ?? [], next: 0, rest });
  }
  book.preloadForSale(
    sale.id,
    [...queues.values()].flatMap(({ ids }) => ids),
  );
  return queues;
}

/** The lot whose turn it is, or undefined at the end of the queue. */
function headOf(queue: LotQueue, { sale, book }: Fulfilment): string | undefined {
  while (queue.next === queue.ids.length) {
    const ids = nextBatchOf(queue.rest);
    if (!ids) return undefined;
    book.preloadForSale(sale.id, ids);
    queue.ids = ids;
    queue.next = 0;
  }
  return queue.ids[queue.next];
}

/** Returns how much it reserved. */
function allocateFromQueue(
  fulfilment: Fulfilment,
  line: SaleLine,
  queue: LotQueue,
  warehouseId: string | null,
): string {
  const requested = unpickedOf(line);
  let lacking = requested;
  while (!isZero(lacking)) {
    const lotId = headOf(queue, fulfilment);
    if (!lotId) break;
    const lot = fulfilment.book.lot(lotId);
    const isInPlace = warehouseId === null || lot.warehouse_id === warehouseId;
    const isOffered = isInPlace && !lot.is_held && !isExpired(lot, fulfilment.book.today);
    const qty_allocated = isOffered ? least(lacking, availableOf(lot)) : '0';
    if (!isZero(qty_allocated)) fulfilment.add(line.id, { inventory_lot_id: lot.id }, { qty_allocated });
    lacking = minus(lacking, qty_allocated);
    if (!isZero(lacking)) queue.next++;
  }
  return minus(requested, lacking);
}

/** FIFO takes the lots that were received first, and FEFO those that expire first. */
export const autoAllocateSale = defineCommand({
  action: 'allocated',
  entity_type: 'sale',
  attempt: AutoAllocationRequest,
  decide(request: AutoAllocationRequest & { id: string }, state, context): Decision<Sale> {
    const { id, policy, warehouse_id = null, allow_partial = false } = request;
    const fulfilment = new Fulfilment(id, state, context, new Book(state, context));
    if (warehouse_id) find(state, Warehouses.records, warehouse_id);
    fulfilment.refuseIfOver('allocated');
    const queues = queuesFor(fulfilment, policy, state);
    fulfilment.release(fulfilment.sale.lines);
    for (const [index, line] of fulfilment.sale.lines.entries()) {
      atLine('lines', index, () => {
        const reserved = line.product_id
          ? String(allocateFromShelves(fulfilment, line, Number(unpickedOf(line)), warehouse_id))
          : allocateFromQueue(fulfilment, line, queues.get(goodsKey(line)) as LotQueue, warehouse_id);
        if (!allow_partial) refuseLacking(line, reserved);
      });
    }
    return fulfilment.endingIn(
      SaleAllocated.of({ ...fulfilment.outcome(fulfilment.status(allow_partial)), notes: null }),
    );
  },
});
