import type { Static } from 'typebox';
import { notFound } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import { Lots } from '../lots/lot.ts';
import type { Posting } from '../lots/posting.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { isZero, minus, negated, plus, sum } from '../values/decimal.ts';
import { type Allocation, type Sale, type SaleLine, Sales } from './documents.ts';

export function reservedOf({ qty_allocated, qty_picked }: Allocation): string {
  return minus(qty_allocated, qty_picked);
}

export function unpickedOf({ qty_sold, allocations }: SaleLine): string {
  return minus(qty_sold, sum(allocations.map(({ qty_picked }) => qty_picked)));
}

/** One command's working copy of a sale. It keeps the allocations and the lots' reservations in step. */
export class Fulfilment {
  readonly sale: Sale;
  readonly book: Book;
  readonly #lines: Map<string, SaleLine>;
  readonly #changed = new Set<string>();

  constructor(id: string, state: State, book: Book) {
    this.sale = find(state, Sales.entity, id);
    this.book = book;
    this.#lines = new Map(this.sale.lines.map((line) => [line.id, line]));
    const allocations = this.sale.lines.flatMap((line) => line.allocations);
    const lotIds = allocations.map((allocation) => allocation.inventory_lot_id);
    state.preload(Lots, lotIds);
  }

  get lines(): SaleLine[] {
    return [...this.#lines.values()];
  }

  refuseIfOver(action: string): void {
    refuseUnless(this.sale, ['DRAFT', 'ALLOCATED', 'PARTIALLY_PICKED'], action);
  }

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
    return this.line(lineId).allocations.find((one) => one.inventory_lot_id === inventory_lot_id) ?? nothing;
  }

  /** Adds to the figures of an allocation, and drops it once it holds nothing. */
  add(
    lineId: string,
    lotId: string,
    amounts: Partial<Omit<Allocation, 'inventory_lot_id' | 'lot_code'>>,
  ): void {
    const line = this.line(lineId);
    const before = this.allocation(lineId, lotId);
    const after = { ...before };
    for (const [field, amount] of Object.entries(amounts) as [keyof Allocation, string][]) {
      after[field] = plus(before[field], amount);
    }
    const reserved = minus(reservedOf(after), reservedOf(before));
    if (!isZero(reserved)) this.book.reserve(lotId, this.sale.id, reserved);
    const all = line.allocations.includes(before)
      ? line.allocations.map((one) => (one === before ? after : one))
      : [...line.allocations, after];
    this.#lines.set(lineId, {
      ...line,
      allocations: all.filter(({ qty_allocated }) => !isZero(qty_allocated)),
    });
    this.#changed.add(lineId);
  }

  /** Frees what a line still reserves. What it has picked stays. */
  release(lineId: string): void {
    for (const one of this.line(lineId).allocations) {
      if (!isZero(reservedOf(one))) {
        this.add(lineId, one.inventory_lot_id, { qty_allocated: negated(reservedOf(one)) });
      }
    }
  }

  /** The event's fields. The status follows from the lines, unless one is given. */
  outcome(status: Sale['status'] = this.#status()): { sale: Static<typeof Sales.Changed>; posting: Posting } {
    const lines = [...this.#changed].map((id) => ({ id, allocations: this.line(id).allocations }));
    return { sale: { ...referenceTo(this.sale), header: { status }, lines }, posting: this.book.posting };
  }

  #status(): Sale['status'] {
    const { lines } = this;
    if (lines.every((line) => isZero(unpickedOf(line)))) return 'COMPLETED';
    if (lines.some((line) => unpickedOf(line) !== line.qty_sold)) return 'PARTIALLY_PICKED';
    return lines.every(({ allocations }) => allocations.length > 0) ? 'ALLOCATED' : 'DRAFT';
  }
}
