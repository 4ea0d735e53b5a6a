import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import { type EntityKind, find, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { Lots, Quantity } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { Customers, ItemGrades, ItemTypes, Locations } from '../master-data/kinds.ts';
import { type DocumentOf, newReference } from '../trade/document.ts';
import { LINES, totalOf } from '../trade/lines.ts';
import { amountOf, exceeds, isZero, minus, plus, shareOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { saysUnfit } from './condition.ts';
import { Resolution, ReturnCondition, SalesReturns } from './documents.ts';
import { SaleReturned } from './events.ts';
import { Fulfilment } from './fulfilment.ts';
import { pickBehind, preloadGoodsOut, stillOutOf } from './goods-out.ts';

type SalesReturn = DocumentOf<typeof SalesReturns>;

const ReturnedLine = Shape({
  sales_line_id: Id,
  inventory_lot_id: Id,
  qty_returned: Quantity,
  unit_id: LineUnit,
  item_type_id: Type.Optional(Id),
  item_grade_id: Omissible(Id),
  return_condition: Omissible(ReturnCondition),
  resolution: Resolution,
});

export const SalesReturnRequest = Shape({
  sales_id: Id,
  customer_id: Type.Optional(Id),
  return_date: Day,
  notes: Omissible(Notes),
  lines: Type.Array(ReturnedLine, LINES),
});

/** For a field that only repeats what the sale says. */
function refuseMismatch(
  state: State,
  kind: EntityKind<unknown>,
  given: string | null | undefined,
  actual: string | null,
): void {
  if (!given || given === actual) return;
  find(state, kind, given);
  throw invalid({ [`${kind.name}_id`]: ["must be the sale's"] });
}

/**
 * Returns the lot that the goods are now in. That is a child of their own lot if they are unfit to sell, if
 * it is closed, or if its location has been archived.
 */
function restock(book: Book, returned: Static<typeof ReturnedLine>, value: string, state: State): string {
  const { inventory_lot_id: id, qty_returned: qty, return_condition = null } = returned;
  const { qty_on_hand, warehouse_location_id } = book.lot(id);
  const isUnfit = saysUnfit(return_condition);
  const hasLostLocation =
    warehouse_location_id !== null && find(state, Locations.records, warehouse_location_id).is_archived;
  if (!isUnfit && !hasLostLocation && !isZero(qty_on_hand)) {
    book.put(id, qty, value, 'SALES_RETURN');
    return id;
  }
  return book.createChild(
    id,
    { qty, value, movement_type: 'SALES_RETURN' },
    { ...(isUnfit && { is_held: true }), ...(hasLostLocation && { warehouse_location_id: null }) },
  );
}

function takeBack(
  fulfilment: Fulfilment,
  given: Static<typeof ReturnedLine>,
  state: State,
): Omit<SalesReturn['lines'][number], 'id'> {
  const wanted = inLotUnit(state, given.inventory_lot_id, given, ['qty_returned']);
  const { sales_line_id, inventory_lot_id, qty_returned: qty, resolution, return_condition = null } = wanted;
  const { item_type_id, item_grade_id, unit_id, selling_price } = fulfilment.line(sales_line_id);
  const allocation = fulfilment.allocation(sales_line_id, inventory_lot_id);
  refuseMismatch(state, ItemTypes.records, wanted.item_type_id, item_type_id);
  refuseMismatch(state, ItemGrades.records, wanted.item_grade_id, item_grade_id);
  const stillOut = stillOutOf(allocation);
  if (exceeds(qty, stillOut)) {
    throw invalid({
      qty_returned: [`is more than the ${stillOut} of ${allocation.lot_code} that this line has out`],
    });
  }

  const cost = shareOf(minus(allocation.cost, allocation.returned_cost), qty, stillOut);
  // The difference of two running totals, so that returning everything in parts credits exactly what it sold for.
  const earlier = fulfilment.returnedOf(sales_line_id);
  const amount = minus(amountOf(plus(earlier, qty), selling_price), amountOf(earlier, selling_price));
  fulfilment.add(sales_line_id, inventory_lot_id, { qty_returned: qty, returned_cost: cost });
  const afterReturn = fulfilment.allocation(sales_line_id, inventory_lot_id);
  fulfilment.book.follow(pickBehind(state, fulfilment.sale.id, sales_line_id, afterReturn));

  const restocked_lot_id = resolution === 'RESTOCK' ? restock(fulfilment.book, wanted, cost, state) : null;
  return {
    sales_line_id,
    inventory_lot_id,
    item_type_id,
    item_grade_id,
    unit_id,
    qty_returned: qty,
    return_condition,
    resolution,
    restocked_lot_id,
    amount,
    cost,
  };
}

export const returnFromCustomer = defineCommand({
  action: 'returned',
  entity_type: 'sales_return',
  attempt: SalesReturnRequest,
  decide(request: Static<typeof SalesReturnRequest>, state, context): Decision<SalesReturn> {
    const { sales_id, return_date, notes = null } = request;
    return postDated(state, context, { field: 'return_date', day: return_date }, (book) => {
      const fulfilment = new Fulfilment(sales_id, state, book);
      const { customer_id, status } = fulfilment.sale;
      const customer_name = find(state, Customers.records, customer_id).name;
      refuseMismatch(state, Customers.records, request.customer_id, customer_id);
      state.preload(
        Lots,
        request.lines.map(({ inventory_lot_id }) => inventory_lot_id),
      );
      preloadGoodsOut(
        state,
        request.lines.map((line) => ({ id: line.sales_line_id, allocations: [line] })),
      );
      const lines = request.lines.map((line, index) => ({
        id: context.newId(),
        ...atLine('lines', index, () => takeBack(fulfilment, line, state)),
      }));
      const header = { sales_id, customer_id, customer_name, return_date, notes, ...totalOf(lines) };
      return SaleReturned.of({
        sales_return: { ...newReference(SalesReturns, state, context), ...header, lines },
        ...fulfilment.outcome(status),
      });
    });
  },
});
