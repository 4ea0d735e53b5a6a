import type { Static } from 'typebox';
import type { Command } from '../kernel/command.ts';
import { mustGet } from '../kernel/state.ts';
import { type Product, Products } from '../products/product.ts';
import { type ReservationView, reservationView } from '../reservations/reservation.ts';
import { reserveStock } from '../reservations/reserve.ts';
import { moveStock } from '../stock/move.ts';
import type { MovementRequest, RecordedMovement } from '../stock/movement.ts';
import { shelfOf } from '../stock/shelves.ts';
import type { StockTransfer } from '../transfers/documents.ts';
import { type StockTransferRequest, transferStock } from '../transfers/transfer.ts';
import { DAY } from './scenario.ts';
import { Shop } from './shop.ts';

type Keyed = { id: string };

/** A shop that keeps its products in warehouses, and reserves them. The place `null` is the unassigned stock. */
export class Branches extends Shop {
  /** A product with this much in each place, which came in on `day`. */
  stocked([unassigned, main, branch]: number[], day = DAY): Product {
    const product = this.newProduct(unassigned, day);
    if (main) this.given(this.moveAt(this.main, product, 'in', main, day));
    if (branch) this.given(this.moveAt(this.branch, product, 'in', branch, day));
    return product;
  }

  /** What is unassigned, in the main warehouse and in the branch, and the total. */
  placesOf({ id }: Keyed): number[] {
    const product = mustGet(this.state, Products, id);
    const shelves = [null, this.main.id, this.branch.id].map((place) => shelfOf(product, place).stock);
    return [...shelves, product.current_stock];
  }

  moveAt(
    place: Keyed | null,
    product: Keyed,
    type: MovementRequest['type'],
    quantity: number,
    day = DAY,
  ): Command<RecordedMovement> {
    return moveStock({ ...this.movement(product, type, quantity, day), warehouse_id: place?.id ?? null });
  }

  /** From the main warehouse to the branch. */
  send(
    product: Keyed,
    quantity: number,
    more: Partial<Static<typeof StockTransferRequest>> = {},
  ): Command<StockTransfer> {
    const lines = [{ product_id: product.id, quantity }];
    return transferStock({
      from_warehouse_id: this.main.id,
      to_warehouse_id: this.branch.id,
      lines,
      ...more,
    });
  }

  cart(product: Keyed, quantity: number, expires_in: number | null = 900): Command<ReservationView> {
    return reserveStock({ lines: [{ product_id: product.id, quantity }], expires_in });
  }

  cartNow({ id }: Keyed): ReservationView {
    return reservationView(this.state, id, this.now);
  }

  /** Moves the clock, back if `seconds` is negative. */
  wait(seconds: number): void {
    this.now = new Date(Date.parse(this.now) + seconds * 1000).toISOString();
  }
}
