import type { Context } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { type ByShelf, Products } from '../products/product.ts';
import { ReservationReduced, StockReserved } from '../reservations/events.ts';
import type { Hold } from '../reservations/holds.ts';
import { reservedAt } from '../reservations/holds.ts';
import { holdsIn, type ReservedLine, StockReservations } from '../reservations/reservation.ts';
import { refuseShortHold } from '../reservations/shortage.ts';
import { shelfKey } from '../stock/shelves.ts';
import type { Taking } from '../stock/taking.ts';
import type { Allocation, Sale } from './documents.ts';

/** What a command has left of one reservation's lines. */
interface Reduction {
  /** By `keyOf`. */
  holds: Map<string, Hold>;
  changed: Set<Hold>;
  /** How much of each has been picked. One command may name a line more than once. */
  picked: Map<Hold, number>;
}

function keyOf(salesLineId: string | undefined, warehouse_id: string | null | undefined): string {
  return `${salesLineId}:${shelfKey(warehouse_id)}`;
}

/**
 * The reservations behind a sale's product lines, as one command works on them. Each allocating command makes one
 * that never expires, and later commands only reduce it. So no event repeats the lines that it does not touch.
 */
export class SaleHolds {
  readonly #sale: Sale;
  readonly #state: State;
  readonly #context: Context;
  readonly #reductions = new Map<string, Reduction>();
  readonly #added = new Map<string, ReservedLine>();
  /** By product, as this command has left it so far. */
  readonly #reserved = new Map<string, ByShelf>();
  #newId: string | undefined;

  constructor(sale: Sale, state: State, context: Context) {
    this.#sale = sale;
    this.#state = state;
    this.#context = context;
  }

  taking(productId: string, quantity: number): Taking {
    const product = mustGet(this.#state, Products, productId);
    return {
      product,
      quantity,
      spared: this.#reserved.get(productId) ?? reservedAt(this.#state, product, this.#context.now),
    };
  }

  /** The caller has checked that the goods are free. Returns the reservation's id. */
  reserve(sales_line_id: string, productId: string, warehouse_id: string | null, quantity: number): string {
    const { id: product_id, sku } = mustGet(this.#state, Products, productId);
    const key = keyOf(sales_line_id, warehouse_id);
    const line = this.#added.get(key) ?? {
      id: this.#context.newId(),
      product_id,
      sku,
      warehouse_id,
      quantity: 0,
      sales_line_id,
    };
    this.#added.set(key, { ...line, quantity: line.quantity + quantity });
    this.#count(product_id, warehouse_id, quantity);
    this.#newId ??= this.#context.newId();
    return this.#newId;
  }

  /** Frees part of what an allocation reserved before this command or, if it `isPicked`, uses it up. */
  reduce(
    salesLineId: string,
    { reservation_id, warehouse_id }: Allocation,
    quantity: number,
    isPicked: boolean,
  ): void {
    const reduction = this.#reductionOf(reservation_id as string);
    const hold = reduction.holds.get(keyOf(salesLineId, warehouse_id)) as Hold;
    if (isPicked) {
      const picked = (reduction.picked.get(hold) ?? 0) + quantity;
      refuseShortHold(this.#state, { ...hold, quantity: picked }, this.#context.now);
      reduction.picked.set(hold, picked);
    }
    hold.quantity -= quantity;
    reduction.changed.add(hold);
    this.#count(hold.product_id, hold.warehouse_id, -quantity);
  }

  get facts(): Fact[] {
    const facts: Fact[] = [...this.#reductions].map(([reservation_id, { holds, changed, picked }]) => {
      const isActive = [...holds.values()].some(({ quantity }) => quantity > 0);
      const ending = picked.size > 0 ? 'COMMITTED' : 'RELEASED';
      const lines = [...changed].map(({ id, product_id, quantity }) => ({ id, product_id, quantity }));
      return ReservationReduced.of({ reservation_id, status: isActive ? 'ACTIVE' : ending, lines });
    });
    if (!this.#newId) return facts;
    const { id: sales_id, number: reference } = this.#sale;
    const lines = [...this.#added.values()];
    return [
      ...facts,
      StockReserved.of({
        reservation_id: this.#newId,
        sales_id,
        reference,
        expires_at: null,
        lines,
        notes: null,
      }),
    ];
  }

  #count(productId: string, warehouse_id: string | null, change: number): void {
    const { spared } = this.taking(productId, 0);
    const shelf = shelfKey(warehouse_id);
    this.#reserved.set(productId, { ...spared, [shelf]: (spared[shelf] ?? 0) + change });
  }

  #reductionOf(id: string): Reduction {
    let reduction = this.#reductions.get(id);
    if (!reduction) {
      const reservation = mustGet(this.#state, StockReservations, id);
      const holds = holdsIn(reservation).map((hold): [string, Hold] => [
        keyOf(reservation.lines[hold.position]?.sales_line_id, hold.warehouse_id),
        hold,
      ]);
      reduction = { holds: new Map(holds), changed: new Set(), picked: new Map() };
      this.#reductions.set(id, reduction);
    }
    return reduction;
  }
}
