import Type, { type Static } from 'typebox';
import { postingDayOf } from '../corrections/cause.ts';
import { refuseClosedDay } from '../corrections/periods.ts';
import { refuseDayBeforeCount } from '../counts/counted.ts';
import { underWayWith } from '../kernel/archival.ts';
import { type Command, type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { Overlay } from '../kernel/overlay.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { inUnits, NamingProduct, namedProduct } from '../products/naming.ts';
import { type Product, Products } from '../products/product.ts';
import { reservedAt } from '../reservations/holds.ts';
import { refuseFutureDay, todayOf } from '../settings/settings.ts';
import { preloadRequested } from '../stock/daily-changes.ts';
import { refuseBadDay } from '../stock/decide-movement.ts';
import { Reference, UnitCount } from '../stock/movement.ts';
import { shelfOf } from '../stock/shelves.ts';
import { refuseShortage, refuseShortDay } from '../stock/taking.ts';
import { newReference, referenceTo, refuseUnless } from '../trade/document.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark } from '../trade/remark.ts';
import { DayOrToday, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { type StockTransfer, StockTransfers } from './documents.ts';
import { StockTransferCancelled, StockTransferReceived, StockTransferred } from './events.ts';
import { applyShift, type Shift } from './shift.ts';

export const StockTransferRequest = Shape({
  from_warehouse_id: Omissible(Type.String({ ...Id, description: 'Null for unassigned stock.' })),
  to_warehouse_id: Id,
  lines: Type.Array(NamingProduct({ quantity: UnitCount }), LINES),
  in_transit: Type.Optional(
    Type.Boolean({ description: 'The goods are on their way until they are received.' }),
  ),
  transaction_date: DayOrToday,
  reference: Omissible(Reference),
  notes: Omissible(Notes),
});

export const ArrivalRequest = Shape({ ...Remark.properties, transaction_date: DayOrToday });
type Arrival = Static<typeof ArrivalRequest> & { id: string };

type Line = StockTransfer['lines'][number];
type Where = Pick<Shift, 'warehouse_id' | 'transaction_date'>;

/** Decides a shift, and applies it to the command's own copy of the state. */
function shift(
  state: Overlay,
  { id: line_id, product_id }: Line,
  where: Where,
  change: number,
  { now }: Context,
): Shift {
  const { warehouse_id, transaction_date } = where;
  const product = mustGet(state, Products, product_id);
  const shelf = shelfOf(product, warehouse_id);
  refuseBadDay(state, product, transaction_date, now);
  refuseDayBeforeCount(shelf, product.sku, transaction_date);
  if (change < 0) {
    const taking = { product, quantity: -change, spared: reservedAt(state, product, now) };
    refuseShortage(state, taking, warehouse_id);
    refuseShortDay(state, taking, warehouse_id, transaction_date);
  }
  const decided = {
    change,
    line_id,
    product_id,
    transaction_date,
    warehouse_id,
    warehouse_stock: shelf.stock + change,
  };
  applyShift(state, decided, now);
  return decided;
}

function arrivals(state: Overlay, lines: Line[], where: Where, context: Context): Shift[] {
  preloadRequested(
    state,
    lines.map(({ product_id }) => ({ product_id, ...where })),
  );
  return lines.map((line, index) =>
    atLine('lines', index, () => shift(state, line, where, line.quantity, context)),
  );
}

/** Goods that are on their way can arrive, though their product has been archived since. */
function finishing(state: State, { lines }: StockTransfer): Overlay {
  return new Overlay(underWayWith(state, [Products, lines.map(({ product_id }) => product_id)]));
}

export const transferStock = defineCommand({
  action: 'created',
  entity_type: StockTransfers.name,
  attempt: StockTransferRequest,
  decide(request: Static<typeof StockTransferRequest>, state, context): Decision<StockTransfer> {
    const { from_warehouse_id = null, to_warehouse_id, in_transit, reference = null, notes = null } = request;
    const { transaction_date = todayOf(state, context.now) } = request;
    if (from_warehouse_id) usable(state, Warehouses, from_warehouse_id);
    usable(state, Warehouses, to_warehouse_id);
    refuseFutureDay(state, context.now, 'transaction_date', transaction_date);

    const source = { warehouse_id: from_warehouse_id, transaction_date };
    preloadRequested(
      state,
      request.lines.map((line) => ({ ...line, ...source })),
    );
    const products = request.lines.map((line, index) =>
      atLine('lines', index, () => namedProduct(state, line)),
    );
    if (from_warehouse_id === to_warehouse_id) {
      throw invalid({ to_warehouse_id: ['must differ from from_warehouse_id'] });
    }

    const working = new Overlay(state);
    const shifts: Shift[] = [];
    const lines = request.lines.map((wanted, index) =>
      atLine('lines', index, () => {
        const product = products[index] as Product;
        const { quantity, packed_as = null } = inUnits(product, wanted.quantity, wanted.pack);
        const line = { id: context.newId(), product_id: product.id, sku: product.sku, quantity, packed_as };
        shifts.push(shift(working, line, source, -quantity, context));
        return line;
      }),
    );
    if (!in_transit) {
      shifts.push(...arrivals(working, lines, { warehouse_id: to_warehouse_id, transaction_date }, context));
    }
    return StockTransferred.of({
      stock_transfer: {
        ...newReference(StockTransfers, state, context),
        status: in_transit ? 'IN_TRANSIT' : 'RECEIVED',
        from_warehouse_id,
        to_warehouse_id,
        reference,
        transaction_date,
        arrival_date: in_transit ? null : transaction_date,
        notes,
        lines,
      },
      shifts,
    });
  },
});

function arrivalCommand(
  kind: typeof StockTransferReceived,
  status: StockTransfer['status'],
  destination: 'from_warehouse_id' | 'to_warehouse_id',
): (request: Arrival) => Command<StockTransfer> {
  return defineCommand({
    action: kind.action,
    entity_type: StockTransfers.name,
    attempt: ArrivalRequest,
    decide(request: Arrival, state, context): Decision<StockTransfer> {
      const transfer = find(state, StockTransfers.entity, request.id);
      refuseUnless(transfer, ['IN_TRANSIT'], kind.action);
      const { transaction_date: day = todayOf(state, context.now) } = request;
      refuseFutureDay(state, context.now, 'transaction_date', day);
      refuseClosedDay(state, day);
      const departure = { day: transfer.transaction_date, what: 'the goods left' };
      const arrival_date = postingDayOf(state, 'transaction_date', day, departure);
      const where = { warehouse_id: transfer[destination], transaction_date: arrival_date };
      return kind.of({
        stock_transfer: { ...referenceTo(transfer), header: { status, arrival_date } },
        shifts: arrivals(finishing(state, transfer), transfer.lines, where, context),
        notes: notesOf(request),
      });
    },
  });
}

export const receiveTransfer = arrivalCommand(StockTransferReceived, 'RECEIVED', 'to_warehouse_id');
export const cancelTransfer = arrivalCommand(StockTransferCancelled, 'CANCELLED', 'from_warehouse_id');
