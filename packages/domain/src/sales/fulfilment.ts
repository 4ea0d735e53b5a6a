import type { Static } from 'typebox';
import { underWayWith } from '../kernel/archival.ts';
import type { Context, Decision } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { notFound, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import type { Posting } from '../lots/posting.ts';
import { Products } from '../products/product.ts';
import { preloadReserved } from '../reservations/holds.ts';
import type { MovementDocument } from '../stock/movement.ts';
import { StockBook } from '../stock/stock-book.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { productIdsOn } from '../trade/goods.ts';
import { isZero, least, minus, negated, plus, sum } from '../values/decimal.ts';
import { applyChange, bySource, type Source, sourceKey } from './allocation-changes.ts';
import { type Allocation, type Sale, type SaleLine, Sales } from './documents.ts';
import { SaleHolds } from './sale-holds.ts';

/** What one sale may reserve at a time, and one command may pick. A lot counts once for each line that has it. */
export const MAX_ALLOCATIONS = 5000;

export function refuseTooManyAllocations(count: number, limit = MAX_ALLOCATIONS): void {
  if (count <= limit) return;
  const message = `A sale may reserve or pick ${MAX_ALLOCATIONS} lots at a time, counted over its lines`;
  throw new Refusal('PAYLOAD_TOO_LARGE', message, { limit: MAX_ALLOCATIONS });
}

export function reservedOf({ qty_allocated, qty_picked }: Allocation): string {
  return minus(qty_allocated, qty_picked);
}

/** Quantities have one spelling, so this needs no arithmetic. */
export function isReserving({ qty_allocated, qty_picked }: Allocation): boolean {
  return qty_allocated !== qty_picked;
}

export function pickedOf({ allocations }: SaleLine): string {
  return sum(allocations.map(({ qty_picked }) => qty_picked));
}

export function unpickedOf(line: SaleLine): string {
  return minus(line.qty_sold, pickedOf(line));
}

/** With `allowsBackorders`, one reserved line is enough to call a sale allocated. */
export function statusOf(lines: SaleLine[], allowsBackorders: boolean): Sale['status'] {
  if (lines.every((line) => isZero(unpickedOf(line)))) return 'COMPLETED';
  if (lines.some(({ allocations }) => allocations.some((one) => !isZero(one.qty_picked))))
    return 'PARTIALLY_PICKED';
  const allocated = lines.filter(({ allocations }) => allocations.length > 0).length;
  return allocated >= (allowsBackorders ? 1 : lines.length) ? 'ALLOCATED' : 'DRAFT';
}

type Figure = 'qty_allocated' | 'qty_picked' | 'qty_returned' | 'cost' | 'returned_cost';

/** A line that a command is working on. Both maps are by `sourceKey`. */
interface WorkingLine {
  allocations: Map<string, Allocation>;
  changed: Map<string, Allocation>;
  qty_returned?: string;
}

/**
 * One command's working copy of a sale. It keeps the allocations in step with what they reserve: part of a lot, or
 * products on a shelf.
 */
export class Fulfilment {
  /** As it was before the command. */
  readonly sale: Sale;
  readonly book: Book;
  readonly stock: StockBook;
  readonly holds: SaleHolds;
  readonly #lines: Map<string, SaleLine>;
  readonly #working = new Map<string, WorkingLine>();
  readonly #maxReserving: number;
  #reserving: number;

  /** The products' movements belong to `document`, which is the sale unless it is given. */
  constructor(id: string, state: State, context: Context, book: Book, document?: MovementDocument) {
    this.sale = find(state, Sales.entity, id);
    this.book = book;
    const productIds = productIdsOn(this.sale.lines);
    preloadReserved(state, productIds);
    const finishing = underWayWith(state, [Products, productIds]);
    this.stock = new StockBook(finishing, context, document ?? { type: 'sale', ...referenceTo(this.sale) });
    this.holds = new SaleHolds(this.sale, state, context);
    this.#lines = new Map(this.sale.lines.map((line) => [line.id, line]));
    this.#reserving = this.sale.lines.flatMap(({ allocations }) => allocations.filter(isReserving)).length;
    // A sale from before the limit may keep as many as it has.
    this.#maxReserving = Math.max(MAX_ALLOCATIONS, this.#reserving);
  }

  refuseIfOver(action: string): void {
    refuseUnless(this.sale, ['DRAFT', 'ALLOCATED', 'PARTIALLY_PICKED'], action);
  }

  /** As it was before the command. */
  line(id: string): SaleLine {
    const line = this.#lines.get(id);
    if (!line) throw notFound('sales_line', id);
    return line;
  }

  /** As the command has left them so far. */
  allocationsOf(lineId: string): Allocation[] {
    const working = this.#working.get(lineId);
    return working ? [...working.allocations.values()] : this.line(lineId).allocations;
  }

  /** What a line has from a source, which may be nothing. */
  allocation(lineId: string, source: Source): Allocation {
    const { inventory_lot_id, warehouse_id = null } = source;
    const nothing = { qty_allocated: '0', qty_picked: '0', qty_returned: '0' };
    const empty = inventory_lot_id
      ? {
          inventory_lot_id,
          lot_code: this.book.lot(inventory_lot_id).lot_code,
          ...nothing,
          cost: '0',
          returned_cost: '0',
        }
      : { inventory_lot_id: null, lot_code: null, warehouse_id, ...nothing, cost: null, returned_cost: null };
    return this.#workOn(lineId).allocations.get(sourceKey(source)) ?? empty;
  }

  /** What has come back of a line, from all its sources. */
  returnedOf(lineId: string): string {
    const line = this.#workOn(lineId);
    line.qty_returned ??= sum([...line.allocations.values()].map(({ qty_returned }) => qty_returned));
    return line.qty_returned;
  }

  /** Adds to the figures of an allocation, and drops it once it holds nothing. A cost that is not known adds nothing. */
  add(lineId: string, source: Source, amounts: Partial<Record<Figure, string | null>>): void {
    const line = this.#workOn(lineId);
    const before = this.allocation(lineId, source);
    const after = { ...before };
    for (const [field, amount] of Object.entries(amounts) as [Figure, string | null | undefined][]) {
      if (amount) after[field] = plus(before[field] ?? '0', amount);
    }
    this.#reserving += Number(isReserving(after)) - Number(isReserving(before));
    refuseTooManyAllocations(this.#reserving, this.#maxReserving);
    this.#reserve(lineId, after, minus(reservedOf(after), reservedOf(before)), Boolean(amounts.qty_picked));
    if (amounts.qty_returned) line.qty_returned = plus(this.returnedOf(lineId), amounts.qty_returned);
    applyChange(line.allocations, after);
    // The event lists the changes in the order in which they were last made, which gives the line the same order.
    line.changed.delete(sourceKey(source));
    line.changed.set(sourceKey(source), after);
  }

  /** Frees what these lines reserved before the command. What they have picked stays. */
  release(lines: SaleLine[]): void {
    const lotIds = lines.flatMap(({ allocations }) =>
      allocations.filter(isReserving).flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []),
    );
    this.book.preloadForSale(this.sale.id, lotIds);
    for (const { id, allocations } of lines) {
      for (const one of allocations.filter(isReserving))
        this.add(id, one, { qty_allocated: negated(reservedOf(one)) });
    }
  }

  /** Frees this much of what a line reserves, from its last allocation back. */
  releasePart(lineId: string, qty: string): void {
    let left = qty;
    for (const one of this.allocationsOf(lineId).filter(isReserving).reverse()) {
      if (isZero(left)) break;
      const freed = least(left, reservedOf(one));
      this.add(lineId, one, { qty_allocated: negated(freed) });
      left = minus(left, freed);
    }
  }

  /** The status that follows from the lines. A sale that was allocated in part stays allocated. */
  status(allowsBackorders = false): Sale['status'] {
    const lines = this.sale.lines.map((line) => ({ ...line, allocations: this.allocationsOf(line.id) }));
    return statusOf(lines, allowsBackorders || this.sale.status === 'ALLOCATED');
  }

  /** The event's fields. */
  outcome(status: Sale['status'] = this.status()): { sale: Static<typeof Sales.Changed>; posting: Posting } {
    const lines = [...this.#working]
      .filter(([, { changed }]) => changed.size > 0)
      .map(([id, { changed }]) => ({ id, allocations: [...changed.values()] }));
    return { sale: { ...referenceTo(this.sale), header: { status }, lines }, posting: this.book.posting };
  }

  /** The products' movements and reservations, and then the sale's own event. */
  endingIn<Answer>(last: Fact<Answer>): Decision<Answer> {
    return this.stock.followedBy(last, this.holds.facts);
  }

  #reserve(lineId: string, allocation: Allocation, change: string, isPicked: boolean): void {
    if (isZero(change)) return;
    const { inventory_lot_id, warehouse_id = null } = allocation;
    const quantity = Number(change);
    if (inventory_lot_id) this.book.reserve(inventory_lot_id, this.sale.id, change);
    else if (quantity < 0) this.holds.reduce(lineId, allocation, -quantity, isPicked);
    else
      allocation.reservation_id = this.holds.reserve(
        lineId,
        this.line(lineId).product_id as string,
        warehouse_id,
        quantity,
      );
  }

  #workOn(lineId: string): WorkingLine {
    let line = this.#working.get(lineId);
    if (!line) {
      line = { allocations: bySource(this.line(lineId).allocations), changed: new Map() };
      this.#working.set(lineId, line);
    }
    return line;
  }
}
