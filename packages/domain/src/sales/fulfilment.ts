import type { Static } from 'typebox';
import { notFound, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import type { Posting } from '../lots/posting.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { isZero, minus, negated, plus, sum } from '../values/decimal.ts';
import { applyChange, byLot } from './allocation-changes.ts';
import { type Allocation, type Sale, type SaleLine, Sales } from './documents.ts';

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

export function unpickedOf({ qty_sold, allocations }: SaleLine): string {
  return minus(qty_sold, sum(allocations.map(({ qty_picked }) => qty_picked)));
}

/** A line that a command is working on. Both maps are by lot. */
interface WorkingLine {
  allocations: Map<string, Allocation>;
  changed: Map<string, Allocation>;
  qty_returned?: string;
}

/** One command's working copy of a sale. It keeps the allocations and the lots' reservations in step. */
export class Fulfilment {
  /** As it was before the command. */
  readonly sale: Sale;
  readonly book: Book;
  readonly #lines: Map<string, SaleLine>;
  readonly #working = new Map<string, WorkingLine>();
  readonly #maxReserving: number;
  #reserving: number;

  constructor(id: string, state: State, book: Book) {
    this.sale = find(state, Sales.entity, id);
    this.book = book;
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

  /** What a line has of a lot, which may be nothing. */
  allocation(lineId: string, inventory_lot_id: string): Allocation {
    const { lot_code } = this.book.lot(inventory_lot_id);
    const nothing = {
      inventory_lot_id,
      lot_code,
      qty_allocated: '0',
      qty_picked: '0',
      qty_returned: '0',
      cost: '0',
      returned_cost: '0',
    };
    return this.#workOn(lineId).allocations.get(inventory_lot_id) ?? nothing;
  }

  /** What has come back of a line, from all its lots. */
  returnedOf(lineId: string): string {
    const line = this.#workOn(lineId);
    line.qty_returned ??= sum([...line.allocations.values()].map(({ qty_returned }) => qty_returned));
    return line.qty_returned;
  }

  /** Adds to the figures of an allocation, and drops it once it holds nothing. */
  add(
    lineId: string,
    lotId: string,
    amounts: Partial<Omit<Allocation, 'inventory_lot_id' | 'lot_code'>>,
  ): void {
    const line = this.#workOn(lineId);
    const before = this.allocation(lineId, lotId);
    const after = { ...before };
    for (const [field, amount] of Object.entries(amounts) as [keyof Allocation, string][]) {
      after[field] = plus(before[field], amount);
    }
    this.#reserving += Number(isReserving(after)) - Number(isReserving(before));
    refuseTooManyAllocations(this.#reserving, this.#maxReserving);
    const reserved = minus(reservedOf(after), reservedOf(before));
    if (!isZero(reserved)) this.book.reserve(lotId, this.sale.id, reserved);
    if (amounts.qty_returned) line.qty_returned = plus(this.returnedOf(lineId), amounts.qty_returned);
    applyChange(line.allocations, after);
    // The event lists the changes in the order in which they were last made, which gives the line the same order.
    line.changed.delete(lotId);
    line.changed.set(lotId, after);
  }

  /** Frees what these lines reserved before the command. What they have picked stays. */
  release(lines: SaleLine[]): void {
    const lotIds = lines.flatMap(({ allocations }) =>
      allocations.filter(isReserving).map(({ inventory_lot_id }) => inventory_lot_id),
    );
    this.book.preloadForSale(this.sale.id, lotIds);
    for (const { id, allocations } of lines) {
      for (const one of allocations.filter(isReserving)) {
        this.add(id, one.inventory_lot_id, { qty_allocated: negated(reservedOf(one)) });
      }
    }
  }

  /** The event's fields. The status follows from the lines, unless one is given. */
  outcome(status: Sale['status'] = this.#status()): { sale: Static<typeof Sales.Changed>; posting: Posting } {
    const lines = [...this.#working]
      .filter(([, { changed }]) => changed.size > 0)
      .map(([id, { changed }]) => ({ id, allocations: [...changed.values()] }));
    return { sale: { ...referenceTo(this.sale), header: { status }, lines }, posting: this.book.posting };
  }

  #workOn(lineId: string): WorkingLine {
    let line = this.#working.get(lineId);
    if (!line) {
      line = { allocations: byLot(this.line(lineId).allocations), changed: new Map() };
      this.#working.set(lineId, line);
    }
    return line;
  }

  #status(): Sale['status'] {
    const lines = this.sale.lines.map((line) => {
      const working = this.#working.get(line.id);
      return working ? { ...line, allocations: [...working.allocations.values()] } : line;
    });
    if (this.#reserving === 0 && lines.every((line) => isZero(unpickedOf(line)))) return 'COMPLETED';
    const hasPicked = lines.some(({ allocations }) => allocations.some((one) => !isZero(one.qty_picked)));
    if (hasPicked) return 'PARTIALLY_PICKED';
    return lines.every(({ allocations }) => allocations.length > 0) ? 'ALLOCATED' : 'DRAFT';
  }
}
