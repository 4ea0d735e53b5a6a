// Follows products through a journal, from the events' own quantities and times. It imports only types from
// Gudang, so that a wrong rule there cannot excuse itself here. A run has no counts or adjustments, which alone
// may take reserved goods, and all its processes share one clock.
import type { ReservationData } from '@gudang/domain/reservations/events';
import type { Movement } from '@gudang/domain/stock/movement';
import type { Shift } from '@gudang/domain/transfers/shift';
import type { Envelope } from '@gudang/journal/envelope';
import { expect } from './expect.ts';

type Event = Pick<Envelope, 'type' | 'revision' | 'recorded_at' | 'data'>;
type Place = { product_id: string; warehouse_id?: string | null };

function shelfOf({ product_id, warehouse_id }: Place): string {
  return `${product_id} in ${warehouse_id ?? 'no warehouse'}`;
}

function add(figures: Map<string, number>, key: string, change: number): number {
  const figure = (figures.get(key) ?? 0) + change;
  figures.set(key, figure);
  return figure;
}

export class Shelves {
  /** How many events of reservations and transfers there were, by type. */
  readonly counts: Record<string, number> = {};
  readonly #totals = new Map<string, number>();
  readonly #onShelves = new Map<string, number>();
  /** By the id of a transfer's line. */
  readonly #inTransit = new Map<string, number>();
  /** The active reservations, each with the lines that have not gone out. */
  readonly #carts = new Map<string, ReservationData>();
  readonly #commits = new Map<string, number>();
  #revision = 0;

  committedAt(reservationId: string): number | undefined {
    return this.#commits.get(reservationId);
  }

  follow({ type, revision, recorded_at, data }: Event): void {
    this.#revision = revision;
    for (const [id, { expires_at }] of this.#carts) {
      if (expires_at !== null && expires_at <= recorded_at) this.#carts.delete(id);
    }
    if (type === 'StockReceived' || type === 'StockIssued') {
      this.#move(data as Movement);
    } else if (type === 'StockBatchRecorded') {
      for (const movement of (data as { movements: Movement[] }).movements) this.#move(movement);
    } else if (type.startsWith('StockTransfer')) {
      this.#count(type);
      for (const shift of (data as { shifts: Shift[] }).shifts) this.#shift(shift);
    } else if (type === 'StockReserved' || type.startsWith('Reservation')) {
      this.#count(type);
      this.#changeCart(type, data as ReservationData);
    }
  }

  #count(type: string): void {
    this.counts[type] = (this.counts[type] ?? 0) + 1;
  }

  #expect(isTrue: boolean, problem: string): asserts isTrue {
    expect(isTrue, `${problem} at revision ${this.#revision}`);
  }

  #activeCart(id: string): ReservationData {
    const cart = this.#carts.get(id);
    this.#expect(cart !== undefined, `Reservation ${id} is used after it has ended`);
    return cart;
  }

  #checkCovered(place: Place): void {
    const shelf = shelfOf(place);
    const stock = this.#onShelves.get(shelf) ?? 0;
    const reserved = [...this.#carts.values()]
      .flatMap(({ lines }) => lines)
      .filter((line) => shelfOf(line) === shelf)
      .reduce((sum, { quantity }) => sum + quantity, 0);
    this.#expect(stock >= reserved, `${shelf} is oversold, with ${stock} there and ${reserved} reserved,`);
  }

  #changeShelf(entry: Place & { warehouse_stock?: number }, change: number): void {
    const stock = add(this.#onShelves, shelfOf(entry), change);
    this.#checkCovered(entry);
    const { warehouse_stock: stated = stock } = entry;
    this.#expect(stated === stock, `${shelfOf(entry)} is said to be ${stated}, and is ${stock},`);
  }

  #move(movement: Movement): void {
    const { product_id, quantity, reservation_id, new_stock } = movement;
    if (reservation_id) {
      const { lines } = this.#activeCart(reservation_id);
      const index = lines.findIndex(
        (line) => shelfOf(line) === shelfOf(movement) && line.quantity === quantity,
      );
      this.#expect(index >= 0, `Reservation ${reservation_id} books goods that it does not hold`);
      lines.splice(index, 1);
    }
    const change = movement.transaction_type === 'out' ? -quantity : quantity;
    this.#changeShelf(movement, change);
    const total = add(this.#totals, product_id, change);
    this.#expect(new_stock === total, `${product_id} is said to total ${new_stock}, and totals ${total},`);
  }

  /** A line leaves whole and arrives whole, so the shelves and the transit always add up to the total. */
  #shift(shift: Shift): void {
    const { line_id, change } = shift;
    const left = add(this.#inTransit, line_id, -change);
    this.#expect(left === Math.max(-change, 0), `Transfer line ${line_id} does not deliver what it took`);
    this.#changeShelf(shift, change);
  }

  #changeCart(type: string, data: ReservationData): void {
    const { reservation_id: id, expires_at, lines } = data;
    if (type === 'StockReserved') {
      this.#carts.set(id, { ...data, lines: [...lines] });
      for (const line of lines) this.#checkCovered(line);
    } else if (type === 'ReservationExtended') {
      this.#activeCart(id).expires_at = expires_at;
    } else if (type === 'ReservationExpired') {
      this.#expect(!this.#carts.has(id), `Reservation ${id} expires early`);
      this.#expect(!this.#commits.has(id), `Reservation ${id} expires after its commit`);
    } else {
      const isCommit = type === 'ReservationCommitted';
      const booked = lines.length - this.#activeCart(id).lines.length;
      this.#expect(
        booked === (isCommit ? lines.length : 0),
        `Reservation ${id} ends with ${booked} lines booked`,
      );
      this.#carts.delete(id);
      if (isCommit) this.#commits.set(id, this.#revision);
    }
  }
}
