import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, notFound, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { Book } from '../lots/book.ts';
import { Price, Quantity, QuantityOrZero, refuseBadPlace, SupplierLotNo, usableGoods } from '../lots/lot.ts';
import { refuseFutureDay, settingsOf } from '../settings/settings.ts';
import { type DocumentOf, newReference, referenceTo, refuseUnless } from '../trade/document.ts';
import { goodsRequest, LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { amountOf, exceeds, isZero, minus, plus, sum, withPercentMore } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Purchases, Receipts } from './documents.ts';
import { purchasingEvents, type ReceivedLots, receivedLots } from './events.ts';
import { type Purchase, supplierOf } from './purchase.ts';

type Receipt = DocumentOf<typeof Receipts>;
type Line = Receipt['lines'][number];
type OrderedLine = Purchase['lines'][number];

const LineRequest = Shape({
  purchase_line_id: Omissible(Id),
  ...goodsRequest,
  item_type_id: Type.Optional(Id),
  qty_received: Quantity,
  qty_accepted: Type.Optional(QuantityOrZero),
  qty_rejected: Type.Optional(QuantityOrZero),
  unit_cost: Type.Optional(Price),
  warehouse_id: Id,
  warehouse_location_id: Omissible(Id),
  expiry_date: Omissible(Day),
  supplier_lot_no: Omissible(SupplierLotNo),
});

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

function required<Value>(field: string, value: Value | undefined): Value {
  if (value === undefined) throw invalid({ [field]: ['is required without a purchase'] });
  return value;
}

function lineOf(
  wanted: Static<typeof LineRequest>,
  ordered: OrderedLine | undefined,
  state: State,
  { newId }: Context,
): Line {
  const { purchase_line_id = null, qty_received, warehouse_id, warehouse_location_id = null } = wanted;
  if (purchase_line_id && !ordered) throw notFound('purchase_line', purchase_line_id);
  const goods = usableGoods(state, {
    item_grade_id: ordered?.classification_status === 'FINAL' ? ordered.item_grade_id : null,
    ...wanted,
    item_type_id: required('item_type_id', wanted.item_type_id ?? ordered?.item_type_id),
  });
  refuseBadPlace(state, warehouse_id, warehouse_location_id, 'warehouse_location_id');
  if (ordered && ordered.item_type_id !== goods.item_type_id)
    throw invalid({ item_type_id: ['must be the one that was ordered'] });
  const qty_accepted = wanted.qty_accepted ?? minus(qty_received, wanted.qty_rejected ?? '0');
  const qty_rejected = wanted.qty_rejected ?? minus(qty_received, qty_accepted);
  if (
    plus(qty_accepted, qty_rejected) !== qty_received ||
    exceeds('0', qty_accepted) ||
    exceeds('0', qty_rejected)
  ) {
    throw invalid({ qty_received: ['must be qty_accepted plus qty_rejected'] });
  }
  const unit_cost = required('unit_cost', wanted.unit_cost ?? ordered?.unit_price);
  return {
    ...{ id: newId(), purchase_line_id, ...goods, qty_received, qty_accepted, qty_rejected },
    ...{ unit_cost, value: amountOf(qty_accepted, unit_cost), warehouse_id, warehouse_location_id },
    expiry_date: wanted.expiry_date ?? null,
    supplier_lot_no: wanted.supplier_lot_no ?? null,
    lot_id: null,
  };
}

/** What these lines do to their purchase. Drafts do not count, so it is checked again when lots are made. */
function deliver(purchase: Purchase, lines: Line[], state: State): Static<typeof Purchases.Changed> {
  refuseUnless(purchase, ['SUBMITTED', 'PARTIALLY_RECEIVED'], 'received');
  const ordered = new Map(purchase.lines.map((line) => [line.id, line]));
  const tallies = new Map<
    string,
    Pick<OrderedLine, 'id' | 'qty_received' | 'qty_accepted' | 'qty_rejected'>
  >();
  for (const [index, line] of lines.entries()) {
    atLine('lines', index, () => {
      const order = ordered.get(line.purchase_line_id ?? '');
      if (!order) throw invalid({ purchase_line_id: ['is required with a purchase'] });
      const before = tallies.get(order.id) ?? order;
      const qty_accepted = plus(before.qty_accepted, line.qty_accepted);
      const limit = withPercentMore(order.qty_ordered, settingsOf(state).over_receipt_percent);
      if (exceeds(qty_accepted, limit)) {
        const message = `This would make ${qty_accepted} accepted of ${order.qty_ordered} ordered; the limit is ${limit}`;
        throw new Refusal('OVER_RECEIPT', message, { purchase_line_id: order.id, limit: exact(limit) });
      }
      const qty_received = plus(before.qty_received, line.qty_received);
      tallies.set(order.id, {
        id: order.id,
        qty_received,
        qty_accepted,
        qty_rejected: minus(qty_received, qty_accepted),
      });
    });
  }
  const isShort = purchase.lines.some((line) =>
    exceeds(line.qty_ordered, (tallies.get(line.id) ?? line).qty_accepted),
  );
  return {
    ...referenceTo(purchase),
    header: { status: isShort ? 'PARTIALLY_RECEIVED' : 'RECEIVED' },
    lines: [...tallies.values()],
  };
}

/** Takes a receipt's lines off their purchase again. */
export function undeliver(purchase: Purchase, lines: Line[]): Static<typeof Purchases.Changed> {
  const tallies = new Map(
    purchase.lines.map(({ id, qty_ordered, qty_received, qty_accepted }) => [
      id,
      { qty_ordered, qty_received, qty_accepted },
    ]),
  );
  for (const line of lines) {
    const tally = tallies.get(line.purchase_line_id ?? '');
    if (!tally) continue;
    tally.qty_received = minus(tally.qty_received, line.qty_received);
    tally.qty_accepted = minus(tally.qty_accepted, line.qty_accepted);
  }
  const all = [...tallies.values()];
  const isShort = all.some(({ qty_ordered, qty_accepted }) => exceeds(qty_ordered, qty_accepted));
  const open = all.every(({ qty_received }) => isZero(qty_received)) ? 'SUBMITTED' : 'PARTIALLY_RECEIVED';
  return {
    ...referenceTo(purchase),
    header: { status: isShort && purchase.status !== 'CANCELLED' ? open : purchase.status },
    lines: [...tallies].map(([id, { qty_received, qty_accepted }]) => ({
      ...{ id, qty_received, qty_accepted },
      qty_rejected: minus(qty_received, qty_accepted),
    })),
  };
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
    const supplier = supplierOf(state, required('supplier_id', request.supplier_id ?? purchase?.supplier_id));
    if (purchase && purchase.supplier_id !== supplier.supplier_id)
      throw invalid({ supplier_id: ["must be the purchase's supplier"] });
    const ordered = new Map(purchase?.lines.map((line) => [line.id, line]));
    const lines = request.lines.map((line, index) =>
      atLine('lines', index, () => lineOf(line, ordered.get(line.purchase_line_id ?? ''), state, context)),
    );
    if (purchase) deliver(purchase, lines, state);
    const header = {
      purchase_id,
      ...supplier,
      receipt_date,
      notes,
      total_value: sum(lines.map(({ value }) => value)),
    };
    return purchasingEvents.ReceiptDrafted.of({
      receipt: { ...newReference(Receipts, state, context), status: 'DRAFT', ...header, lines },
    });
  },
});

export const generateLots = defineCommand({
  action: 'finalized',
  entity_type: 'receipt',
  decide({ id }: { id: string }, state, context): Decision<ReceivedLots> {
    const receipt = find(state, Receipts.entity, id);
    if (receipt.status === 'FINALIZED') return { unchanged: receivedLots(state, id, context.now) };
    refuseUnless(receipt, ['DRAFT'], 'finalized');
    const { purchase_id, supplier_id, receipt_date } = receipt;
    const purchase = purchase_id
      ? deliver(mustGet(state, Purchases.entity, purchase_id), receipt.lines, state)
      : null;
    const book = new Book(state, context, { receipt_date });
    const lines = receipt.lines
      .filter(({ qty_accepted }) => !isZero(qty_accepted))
      .map(({ id, qty_accepted: qty, value, unit_cost, item_type_id, item_grade_id, ...line }) => {
        const { warehouse_id, warehouse_location_id, expiry_date, supplier_lot_no } = line;
        const lot_id = book.open({
          ...{
            item_type_id,
            item_grade_id,
            warehouse_id,
            warehouse_location_id,
            expiry_date,
            supplier_lot_no,
          },
          ...{ supplier_id, received_date: receipt_date, movement_type: 'RECEIPT', qty, value, unit_cost },
        });
        return { id, lot_id };
      });
    return purchasingEvents.LotsReceived.of({
      receipt: { ...referenceTo(receipt), header: { status: 'FINALIZED' }, lines },
      purchase,
      posting: book.posting,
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
    return purchasingEvents.ReceiptCancelled.of({
      receipt: { ...referenceTo(receipt), header: { status: 'CANCELLED' } },
      notes: notesOf(request),
    });
  },
});
