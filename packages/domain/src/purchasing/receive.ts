import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { underWayWith } from '../kernel/archival.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, notFound } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import { Price, Quantity, QuantityOrZero, SupplierLotNo } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { refuseBadPlace } from '../lots/usable.ts';
import { Suppliers } from '../master-data/kinds.ts';
import { refuseFutureDay } from '../settings/settings.ts';
import { preloadMovements, type ShelfDay } from '../stock/daily-changes.ts';
import { StockBook } from '../stock/stock-book.ts';
import { newReference, referenceTo, refuseUnless } from '../trade/document.ts';
import {
  type LineGoods,
  lineGoodsRequest,
  measuredGoods,
  namesProduct,
  preloadProductsOn,
  refuseForProduct,
} from '../trade/goods.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { underWayWithGoods } from '../trade/under-way.ts';
import { amountOf, exceeds, isZero, minus, plus, sum } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { addDelivery } from './delivery.ts';
import {
  isStockedProduct,
  type OrderedLine,
  type Purchase,
  Purchases,
  type Receipt,
  type ReceiptLine,
  Receipts,
} from './documents.ts';
import { LotsReceived, ReceiptCancelled, ReceiptDrafted, type ReceivedLots, receivedLots } from './events.ts';
import { supplierOf } from './purchase.ts';

const LineRequest = Shape({
  purchase_line_id: Omissible(Id),
  ...lineGoodsRequest,
  qty_received: Quantity,
  qty_accepted: Type.Optional(QuantityOrZero),
  qty_rejected: Type.Optional(QuantityOrZero),
  unit_cost: Type.Optional(Price),
  warehouse_id: Omissible(
    Type.String({ ...Id, description: 'Required for a lot. A product without it comes in unassigned.' }),
  ),
  warehouse_location_id: Omissible(Id),
  expiry_date: Omissible(Day),
  supplier_lot_no: Omissible(SupplierLotNo),
});

type LineRequest = Static<typeof LineRequest>;

export const ReceiptRequest = Shape(
  {
    purchase_id: Omissible(Id),
    supplier_id: Type.Optional(Id),
    receipt_date: Day,
    notes: Omissible(Notes),
    lines: Type.Array(LineRequest, LINES),
  },
  {
    description: 'With a purchase, the supplier and the goods and cost of each line default to what it says.',
  },
);

function requiredWithoutPurchase<Value>(field: string, value: Value | undefined): Value {
  if (value === undefined) throw invalid({ [field]: ['is required without a purchase'] });
  return value;
}

/** A request's line, with the goods that were ordered wherever it names none. */
function withOrderedGoods(given: LineRequest, ordered: OrderedLine | undefined): LineRequest {
  if (namesProduct(given)) return given;
  if (ordered?.product_id && !given.item_type_id) return { ...given, product_id: ordered.product_id };
  return {
    item_grade_id: ordered?.classification_status === 'FINAL' ? ordered.item_grade_id : null,
    ...given,
    item_type_id: requiredWithoutPurchase(
      'item_type_id',
      given.item_type_id ?? ordered?.item_type_id ?? undefined,
    ),
  };
}

function refuseBadDestination(given: LineRequest, goods: LineGoods, state: State): void {
  const { warehouse_id, warehouse_location_id = null } = given;
  if (goods.product_id) refuseForProduct(given, ['warehouse_location_id', 'expiry_date', 'supplier_lot_no']);
  else if (!warehouse_id) throw invalid({ warehouse_id: ['is required'] });
  if (warehouse_id) refuseBadPlace(state, warehouse_id, warehouse_location_id, 'warehouse_location_id');
}

function lineOf(
  given: LineRequest,
  ordered: OrderedLine | undefined,
  state: State,
  { newId }: Context,
): ReceiptLine {
  const { purchase_line_id = null, warehouse_id = null, warehouse_location_id = null } = given;
  if (purchase_line_id && !ordered) throw notFound('purchase_line', purchase_line_id);
  const { goods, line: wanted } = measuredGoods(
    state,
    withOrderedGoods(given, ordered),
    ['qty_received', 'qty_accepted', 'qty_rejected'],
    ['unit_cost'],
  );
  refuseBadDestination(given, goods, state);
  if (ordered && (ordered.item_type_id !== goods.item_type_id || ordered.product_id !== goods.product_id)) {
    throw invalid({
      [goods.product_id ? 'product_id' : 'item_type_id']: ['must be the one that was ordered'],
    });
  }
  const { qty_received } = wanted;
  const qty_accepted = wanted.qty_accepted ?? minus(qty_received, wanted.qty_rejected ?? '0');
  const qty_rejected = wanted.qty_rejected ?? minus(qty_received, qty_accepted);
  const addsUp = plus(qty_accepted, qty_rejected) === qty_received;
  if (!addsUp || exceeds('0', qty_accepted) || exceeds('0', qty_rejected)) {
    throw invalid({ qty_received: ['must be qty_accepted plus qty_rejected'] });
  }
  const unit_cost = requiredWithoutPurchase('unit_cost', wanted.unit_cost ?? ordered?.unit_price);
  return {
    id: newId(),
    purchase_line_id,
    ...goods,
    qty_received,
    qty_accepted,
    qty_rejected,
    unit_cost,
    value: amountOf(qty_accepted, unit_cost),
    warehouse_id,
    warehouse_location_id,
    expiry_date: wanted.expiry_date ?? null,
    supplier_lot_no: wanted.supplier_lot_no ?? null,
    lot_id: null,
  };
}

/** What was ordered can be received, though its supplier or its goods have been archived since. */
function underWayWithPurchase(state: State, { supplier_id, lines }: Purchase): State {
  return underWayWith(underWayWithGoods(state, lines), [Suppliers.records, [supplier_id]]);
}

export const draftReceipt = defineCommand({
  action: 'created',
  entity_type: 'receipt',
  attempt: ReceiptRequest,
  decide(request: Static<typeof ReceiptRequest>, state, context): Decision<Receipt> {
    const { purchase_id = null, receipt_date, notes = null } = request;
    refuseFutureDay(state, context.now, 'receipt_date', receipt_date);
    refuseClosedDay(state, receipt_date);
    const purchase = purchase_id ? find(state, Purchases.entity, purchase_id) : undefined;
    const receiving = purchase ? underWayWithPurchase(state, purchase) : state;
    const supplier = supplierOf(
      receiving,
      requiredWithoutPurchase('supplier_id', request.supplier_id ?? purchase?.supplier_id),
    );
    if (purchase && purchase.supplier_id !== supplier.supplier_id) {
      throw invalid({ supplier_id: ["must be the purchase's supplier"] });
    }
    preloadProductsOn(state, request.lines);
    const ordered = new Map(purchase?.lines.map((line) => [line.id, line]));
    const lines = request.lines.map((line, index) =>
      atLine('lines', index, () =>
        lineOf(line, ordered.get(line.purchase_line_id ?? ''), receiving, context),
      ),
    );
    // Only for its refusals: a draft changes nothing of its purchase.
    if (purchase) addDelivery(purchase, lines, state);
    const header = {
      purchase_id,
      ...supplier,
      receipt_date,
      notes,
      total_value: sum(lines.map(({ value }) => value)),
    };
    return ReceiptDrafted.of({
      receipt: { ...newReference(Receipts, state, context), status: 'DRAFT', ...header, lines },
    });
  },
});

function createLotFor(line: ReceiptLine, receipt: Receipt, book: Book): string {
  return book.createLot({
    item_type_id: line.item_type_id as string,
    item_grade_id: line.item_grade_id,
    warehouse_id: line.warehouse_id as string,
    warehouse_location_id: line.warehouse_location_id,
    expiry_date: line.expiry_date,
    supplier_lot_no: line.supplier_lot_no,
    supplier_id: receipt.supplier_id,
    received_date: receipt.receipt_date,
    movement_type: 'RECEIPT',
    qty: line.qty_accepted,
    value: line.value,
    unit_cost: line.unit_cost,
  });
}

function receiveProducts(
  receipt: Receipt,
  transaction_date: string,
  state: State,
  context: Context,
): StockBook {
  const stock = new StockBook(underWayWithGoods(state, receipt.lines), context, {
    type: 'receipt',
    ...referenceTo(receipt),
  });
  const shelfDayOf = ({ product_id, warehouse_id }: ReceiptLine): ShelfDay => ({
    product_id: product_id as string,
    warehouse_id,
    transaction_date,
  });
  preloadMovements(state, receipt.lines.filter(isStockedProduct).map(shelfDayOf));
  for (const [index, line] of receipt.lines.entries()) {
    if (!isStockedProduct(line)) continue;
    const { id: line_id, qty_accepted, value, unit_cost } = line;
    const move = {
      ...shelfDayOf(line),
      quantity: Number(qty_accepted),
      given_cost: { value, unit_cost },
      line_id,
    };
    atLine('lines', index, () => stock.move({ type: 'in', ...move }));
  }
  return stock;
}

/** Finalizes a receipt. What was accepted of each line becomes a lot, or stock of its product. */
export const generateLots = defineCommand({
  action: 'finalized',
  entity_type: 'receipt',
  decide({ id }: { id: string }, state, context): Decision<ReceivedLots> {
    const receipt = find(state, Receipts.entity, id);
    if (receipt.status === 'FINALIZED') return { unchanged: receivedLots(state, id, context.now) };
    refuseUnless(receipt, ['DRAFT'], 'finalized');
    const { purchase_id, receipt_date } = receipt;
    const purchase = purchase_id
      ? addDelivery(mustGet(state, Purchases.entity, purchase_id), receipt.lines, state)
      : null;
    return postDated(state, context, { field: 'receipt_date', day: receipt_date }, (book) => {
      const lines = receipt.lines
        .filter(({ item_type_id, qty_accepted }) => item_type_id && !isZero(qty_accepted))
        .map((line) => ({ id: line.id, lot_id: createLotFor(line, receipt, book) }));
      return receiveProducts(receipt, book.date, state, context).followedBy(
        LotsReceived.of({
          receipt: { ...referenceTo(receipt), header: { status: 'FINALIZED' }, lines },
          purchase,
          posting: book.posting,
        }),
      );
    });
  },
});

export const cancelReceipt = defineCommand({
  action: 'cancelled',
  entity_type: 'receipt',
  attempt: Remark,
  decide(request: Remarked, state): Decision<Receipt> {
    const receipt = find(state, Receipts.entity, request.id);
    refuseUnless(receipt, ['DRAFT'], 'cancelled');
    return ReceiptCancelled.of({
      receipt: { ...referenceTo(receipt), header: { status: 'CANCELLED' } },
      notes: notesOf(request),
    });
  },
});
