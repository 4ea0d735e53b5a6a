import { isDeepStrictEqual } from 'node:util';
import type { Recorded } from '@gudang/domain/kernel/event';
import type { State } from '@gudang/domain/kernel/state';
import { ReservationCommitted, type ReservationData } from '@gudang/domain/reservations/events';
import { StockReservations } from '@gudang/domain/reservations/reservation';
import { movementsIn } from '@gudang/domain/stock/events';
import { changeOf } from '@gudang/domain/stock/movement';

/**
 * A reservation's commit comes straight after the stock-outs of exactly what it held, and those come with no
 * other event. `state` is as it was before `event`.
 */
export function checkCommit(state: State, previous: Recorded | undefined, event: Recorded): void {
  const movements = (previous ? movementsIn(previous) : []).filter((movement) => movement.reservation_id);
  if (event.type !== ReservationCommitted.type) {
    const [stray] = movements;
    if (!stray) return;
    throw new Error(`it is not the commit of reservation ${stray.reservation_id}, whose goods just went out`);
  }

  const { reservation_id: id } = event.data as ReservationData;
  const reservation = state.get(StockReservations, id);
  if (reservation?.status !== 'ACTIVE') throw new Error(`it commits reservation ${id}, which is not active`);
  const held = reservation.lines.map((line) => [id, line.product_id, line.warehouse_id, -line.quantity]);
  const moved = movements.map((movement) => [
    movement.reservation_id,
    movement.product_id,
    movement.warehouse_id ?? null,
    changeOf(movement),
  ]);
  if (!isDeepStrictEqual(moved, held)) {
    throw new Error(`it commits reservation ${id}, but the event before does not take out what that held`);
  }
}
