import Type, { type Static } from 'typebox';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import {
  inUnits,
  NamingProduct,
  namedProduct,
  productIdsOf,
  refuseArchivedProduct,
} from '../products/naming.ts';
import type { ByShelf } from '../products/product.ts';
import { Reference, SourceWarehouse, UnitCount } from '../stock/movement.ts';
import { shelfKey } from '../stock/shelves.ts';
import { refuseShortage, shelfToTakeFrom } from '../stock/taking.ts';
import { LINES } from '../trade/lines.ts';
import { Nullable, Omissible, Shape } from '../values/fields.ts';
import { StockReserved } from './events.ts';
import { preloadReserved, reservedAt } from './holds.ts';
import type { ReservationView, ReservedLine } from './reservation.ts';

const YEAR_SECONDS = 366 * 86_400;

export const ExpiresIn = Nullable(
  Type.Integer({
    minimum: 1,
    maximum: YEAR_SECONDS,
    default: 900,
    description: 'Seconds from now, or null for never.',
  }),
);

const LineRequest = NamingProduct({ quantity: UnitCount, warehouse_id: SourceWarehouse });

export const ReservationRequest = Shape({
  lines: Type.Array(LineRequest, LINES),
  reference: Omissible(Reference),
  expires_in: ExpiresIn,
});
type ReservationRequest = Static<typeof ReservationRequest>;

export function endAfter(seconds: number | null, now: string): string | null {
  return seconds === null ? null : new Date(Date.parse(now) + seconds * 1000).toISOString();
}

/** `spared` holds, by product, what was reserved before and what the earlier lines have added. */
function reserveLine(
  wanted: Static<typeof LineRequest>,
  spared: Map<string, ByShelf>,
  state: State,
  { now, newId }: Context,
): ReservedLine {
  const product = namedProduct(state, wanted);
  refuseArchivedProduct(product, 'it cannot be reserved');
  const units = inUnits(product, wanted.quantity, wanted.pack);
  const before = spared.get(product.id) ?? reservedAt(state, product, now);
  const taking = { product, quantity: units.quantity, spared: before };
  const warehouse_id = shelfToTakeFrom(state, taking, wanted.warehouse_id);
  refuseShortage(state, taking, warehouse_id);
  const shelf = shelfKey(warehouse_id);
  spared.set(product.id, { ...before, [shelf]: (before[shelf] ?? 0) + units.quantity });
  return { id: newId(), product_id: product.id, ...units, sku: product.sku, warehouse_id };
}

export const reserveStock = defineCommand({
  action: 'created',
  entity_type: 'reservation',
  attempt: ReservationRequest,
  decide(request: ReservationRequest, state, context): Decision<ReservationView> {
    const knownIds = productIdsOf(state, request.lines).filter((id) => id !== undefined);
    preloadReserved(state, knownIds);
    const spared = new Map<string, ByShelf>();
    const lines = request.lines.map((line, index) =>
      atLine('lines', index, () => reserveLine(line, spared, state, context)),
    );
    return StockReserved.of({
      expires_at: endAfter(request.expires_in, context.now),
      lines,
      notes: null,
      reference: request.reference ?? null,
      reservation_id: context.newId(),
    });
  },
});
