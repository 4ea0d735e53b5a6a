import type { Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { Book } from '../lots/book.ts';
import { availableOf, goodsKey, isExpired, Lots } from '../lots/lot.ts';
import { type OpenLot, OpenLots } from '../lots/open-lots.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { isZero, least, minus } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import { Choice, Id, Omissible, Shape } from '../values/fields.ts';
import type { Sale, SaleLine } from './documents.ts';
import { SaleAllocated } from './events.ts';
import { Fulfilment, unpickedOf } from './fulfilment.ts';

const LOTS_LOADED_AT_ONCE = 64;

/** Sorts after every date. */
const NEVER_EXPIRES = '9';

export const AutoAllocationRequest = Shape({
  policy: Choice(['FIFO', 'FEFO'], { default: 'FIFO' }),
  warehouse_id: Omissible(Id),
});
type AutoAllocationRequest = Static<typeof AutoAllocationRequest>;

/** The lots of some goods in a policy's order. Those that one line has emptied are not offered to the next. */
interface LotQueue {
  ids: string[];
  next: number;
}

function byExpiry(a: OpenLot, b: OpenLot): number {
  return (a.expiry_date ?? NEVER_EXPIRES).localeCompare(b.expiry_date ?? NEVER_EXPIRES);
}

/** A queue for each `goodsKey` of a sale's lines. */
function queuesFor(
  fulfilment: Fulfilment,
  policy: AutoAllocationRequest['policy'],
  state: State,
): Map<string, LotQueue> {
  const keys = new Set(fulfilment.lines.map(goodsKey));
  state.preload(OpenLots, keys);
  const queues = new Map<string, LotQueue>();
  for (const key of keys) {
    const lots = (state.get(OpenLots, key) ?? []).filter((lot) => !isExpired(lot, fulfilment.book.today));
    if (policy === 'FEFO') lots.sort(byExpiry);
    queues.set(key, { ids: lots.map(({ id }) => id), next: 0 });
  }
  const firstIds = [...queues.values()].flatMap(({ ids }) => ids.slice(0, LOTS_LOADED_AT_ONCE));
  state.preload(Lots, firstIds);
  return queues;
}

function allocateFromQueue(
  fulfilment: Fulfilment,
  line: SaleLine,
  queue: LotQueue,
  warehouseId: string | null,
  state: State,
): void {
  const requested = unpickedOf(line);
  let lacking = requested;
  while (!isZero(lacking) && queue.next < queue.ids.length) {
    // Each load reaches twice as far as the last, so a long queue costs few round trips.
    if (queue.next % LOTS_LOADED_AT_ONCE === 0) {
      state.preload(Lots, queue.ids.slice(queue.next, 2 * queue.next + LOTS_LOADED_AT_ONCE));
    }
    const lot = fulfilment.book.lot(queue.ids[queue.next] as string);
    const isOffered = !lot.is_held && (warehouseId === null || lot.warehouse_id === warehouseId);
    const qty_allocated = isOffered ? least(lacking, availableOf(lot)) : '0';
    if (!isZero(qty_allocated)) fulfilment.add(line.id, lot.id, { qty_allocated });
    lacking = minus(lacking, qty_allocated);
    if (!isZero(lacking)) queue.next++;
  }
  if (isZero(lacking)) return;
  const available = minus(requested, lacking);
  const message = `Only ${available} is available, which does not cover ${requested}`;
  throw new Refusal('INSUFFICIENT_STOCK', message, {
    sales_line_id: line.id,
    requested_qty: exact(requested),
    available_qty: exact(available),
  });
}

/** FIFO takes the lots that were received first, and FEFO those that expire first. */
export const autoAllocateSale = defineCommand({
  action: 'allocated',
  entity_type: 'sale',
  attempt: AutoAllocationRequest,
  decide(request: AutoAllocationRequest & { id: string }, state, context): Decision<Sale> {
    const { id, policy, warehouse_id = null } = request;
    const fulfilment = new Fulfilment(id, state, new Book(state, context));
    if (warehouse_id) find(state, Warehouses.records, warehouse_id);
    fulfilment.refuseIfOver('allocated');
    const queues = queuesFor(fulfilment, policy, state);
    for (const line of fulfilment.lines) fulfilment.release(line.id);
    for (const [index, line] of fulfilment.lines.entries()) {
      const queue = queues.get(goodsKey(line)) as LotQueue;
      atLine('lines', index, () => allocateFromQueue(fulfilment, line, queue, warehouse_id, state));
    }
    return SaleAllocated.of({ ...fulfilment.outcome(), notes: null });
  },
});
