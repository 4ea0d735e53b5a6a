import Type, { type Static } from 'typebox';
import { restockFromSale } from '../costing/outlets.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { Overlay } from '../kernel/overlay.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import { type EntityKind, find, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import { Lots, Quantity } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { Customers, ItemGrades, ItemTypes, Locations } from '../master-data/kinds.ts';
import { namedProduct, SkuInPlaceOfId } from '../products/naming.ts';
import { type DocumentOf, newReference } from '../trade/document.ts';
import { goodsIn, namesProduct } from '../trade/goods.ts';
import { LINES, totalOf } from '../trade/lines.ts';
import { amountOf, exceeds, isZero, least, minus, plus, shareOf, sum } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { saysUnfit } from './condition.ts';
import { type Allocation, Resolution, ReturnCondition, SalesReturns } from './documents.ts';
import { SaleReturned } from './events.ts';
import { Fulfilment } from './fulfilment.ts';
import { pickBehind, preloadGoodsOut, stillOutOf } from './goods-out.ts';
import { lotIdsIn, measuredSource, sourceRequest } from './source.ts';

type SalesReturn = DocumentOf<typeof SalesReturns>;

const ReturnedLine = Shape({
  sales_line_id: Id,
  ...sourceRequest,
  warehouse_id: Omissible(
    Type.String({ ...Id, description: 'Where a product is restocked. The default is where it left.' }),
  ),
  qty_returned: Quantity,
  product_id: Omissible(Id),
  sku: Omissible(SkuInPlaceOfId),
  item_type_id: Omissible(Id),
  item_grade_id: Omissible(Id),
  return_condition: Omissible(ReturnCondition),
  resolution: Resolution,
});

type ReturnedLine = Static<typeof ReturnedLine>;
type TakenBack = SalesReturn['lines'][number];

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
function restock(book: Book, id: string, returned: ReturnedLine, value: string, state: State): string {
  const { qty_returned: qty, return_condition = null } = returned;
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

/** What both kinds of goods share: the credit, the cost that the goods left with, and the allocation's tallies. */
function takeBackFrom(
  fulfilment: Fulfilment,
  wanted: ReturnedLine,
  allocation: Allocation,
  qty: string,
  state: State,
  { newId }: Context,
): TakenBack {
  const { sales_line_id, resolution, return_condition = null } = wanted;
  const line = fulfilment.line(sales_line_id);
  const cost =
    allocation.cost &&
    shareOf(minus(allocation.cost, allocation.returned_cost ?? '0'), qty, stillOutOf(allocation));
  // The difference of two running totals, so that returning everything in parts credits exactly what it sold for.
  const earlier = fulfilment.returnedOf(sales_line_id);
  const amount = minus(
    amountOf(plus(earlier, qty), line.selling_price),
    amountOf(earlier, line.selling_price),
  );
  fulfilment.add(sales_line_id, allocation, { qty_returned: qty, returned_cost: cost });
  const afterReturn = fulfilment.allocation(sales_line_id, allocation);
  fulfilment.book.follow(pickBehind(state, fulfilment.sale.id, sales_line_id, afterReturn));
  return {
    id: newId(),
    sales_line_id,
    inventory_lot_id: allocation.inventory_lot_id,
    ...goodsIn(line),
    qty_returned: qty,
    return_condition,
    resolution,
    restocked_lot_id: null,
    amount,
    cost,
  };
}

function refuseBeyondOut(
  { qty_returned }: ReturnedLine,
  stillOut: string,
  name: string | null | undefined,
): void {
  if (!exceeds(qty_returned, stillOut)) return;
  throw invalid({ qty_returned: [`is more than the ${stillOut} of ${name} that this line has out`] });
}

function takeLotBack(
  fulfilment: Fulfilment,
  wanted: ReturnedLine,
  lotId: string,
  state: Overlay,
  context: Context,
): TakenBack {
  const { sales_line_id, qty_returned: qty } = wanted;
  const allocation = fulfilment.allocation(sales_line_id, wanted);
  refuseBeyondOut(wanted, stillOutOf(allocation), allocation.lot_code);
  const taken = takeBackFrom(fulfilment, wanted, allocation, qty, state, context);
  if (wanted.resolution === 'SCRAP') return taken;
  // What a cost correction has added to these goods since comes back with them.
  const corrected = plus(taken.cost ?? '0', restockFromSale(state, lotId, sales_line_id, qty));
  const cost = exceeds('0', corrected) ? '0' : corrected;
  return { ...taken, cost, restocked_lot_id: restock(fulfilment.book, lotId, wanted, cost, state) };
}

/** A line that left from several shelves comes back as a line for each. */
function takeProductBack(
  fulfilment: Fulfilment,
  wanted: ReturnedLine,
  state: State,
  context: Context,
): TakenBack[] {
  const { sales_line_id, resolution, return_condition = null } = wanted;
  const { product_id, sku } = fulfilment.line(sales_line_id);
  const allocations = fulfilment.allocationsOf(sales_line_id);
  refuseBeyondOut(wanted, sum(allocations.map(stillOutOf)), sku);
  if (resolution === 'RESTOCK' && saysUnfit(return_condition)) {
    throw invalid({
      resolution: ['must be SCRAP for a product that is unfit to sell, since only lots can be held'],
    });
  }
  let left = wanted.qty_returned;
  return allocations.flatMap((allocation) => {
    const qty = least(left, stillOutOf(allocation));
    if (isZero(qty)) return [];
    left = minus(left, qty);
    const taken = takeBackFrom(fulfilment, wanted, allocation, qty, state, context);
    if (resolution === 'SCRAP') return taken;
    const { warehouse_id = allocation.warehouse_id ?? null } = wanted;
    const { cost = null } = fulfilment.stock.move({
      type: 'in',
      product_id: product_id as string,
      warehouse_id,
      quantity: Number(qty),
      transaction_date: fulfilment.book.date,
      given_cost: taken.cost ? { value: taken.cost } : undefined,
      line_id: taken.id,
    });
    return { ...taken, warehouse_id, cost };
  });
}

function takeBack(
  fulfilment: Fulfilment,
  given: ReturnedLine,
  state: Overlay,
  context: Context,
): TakenBack[] {
  const line = fulfilment.line(given.sales_line_id);
  const wanted = measuredSource(state, line, given, 'qty_returned');
  if (namesProduct(given) && namedProduct(state, given).id !== line.product_id) {
    throw invalid({ product_id: ["must be the sale's"] });
  }
  refuseMismatch(state, ItemTypes.records, given.item_type_id, line.item_type_id);
  refuseMismatch(state, ItemGrades.records, given.item_grade_id, line.item_grade_id);
  const lotId = wanted.inventory_lot_id;
  return lotId
    ? [takeLotBack(fulfilment, wanted, lotId, state, context)]
    : takeProductBack(fulfilment, wanted, state, context);
}

export const returnFromCustomer = defineCommand({
  action: 'returned',
  entity_type: 'sales_return',
  attempt: SalesReturnRequest,
  decide(request: Static<typeof SalesReturnRequest>, state, context): Decision<SalesReturn> {
    const { sales_id, return_date, notes = null } = request;
    return postDated(state, context, { field: 'return_date', day: return_date }, (book) => {
      const reference = newReference(SalesReturns, state, context);
      const fulfilment = new Fulfilment(sales_id, state, context, book, {
        type: 'sales_return',
        ...reference,
      });
      const { customer_id, status } = fulfilment.sale;
      const customer_name = find(state, Customers.records, customer_id).name;
      refuseMismatch(state, Customers.records, request.customer_id, customer_id);
      state.preload(Lots, lotIdsIn(request.lines));
      preloadGoodsOut(
        state,
        request.lines.map((line) => ({
          id: line.sales_line_id,
          allocations: line.inventory_lot_id ? [line] : fulfilment.allocationsOf(line.sales_line_id),
        })),
      );
      const working = new Overlay(state);
      const lines = request.lines.flatMap((line, index) =>
        atLine('lines', index, () => takeBack(fulfilment, line, working, context)),
      );
      const header = { sales_id, customer_id, customer_name, return_date, notes, ...totalOf(lines) };
      return fulfilment.endingIn(
        SaleReturned.of({ sales_return: { ...reference, ...header, lines }, ...fulfilment.outcome(status) }),
      );
    });
  },
});
