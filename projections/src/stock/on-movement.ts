import { movementsIn, stockEvents } from '@gudang/domain/stock/events';
import type { Movement } from '@gudang/domain/stock/movement';
import { type Handler, on, type ProjectedEvent, type Target } from '../runner/projection.ts';

/** Handles every stock movement, whichever event holds it. `line` is its place in that event. */
export function onMovement(
  handle: (movement: Movement, event: ProjectedEvent, target: Target, line: number) => void,
): Handler[] {
  return stockEvents.map((kind) =>
    on(kind, (event, target) => {
      for (const [line, movement] of movementsIn(event).entries()) handle(movement, event, target, line);
    }),
  );
}
