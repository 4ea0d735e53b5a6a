import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { ExternalId } from '../kernel/unique.ts';
import { Price, Quantity } from '../lots/lot.ts';
import { Suppliers } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { newReference, referenceTo, refuseTakenExternalId, refuseUnless } from '../trade/document.ts';
import { required } from '../trade/edit.ts';
import { lineGoodsRequest, measuredGoods, NAMES_GOODS, preloadProductsOn } from '../trade/goods.ts';
import { LINES, totalOf } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { amountOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Classification, InvoiceNo, type OrderedLine, type Purchase, Purchases } from './documents.ts';
import { expecting, PurchaseCancelled, PurchaseDrafted, PurchaseSubmitted } from './events.ts';

export const OrderedLineRequest = Shape(
  {
    ...lineGoodsRequest,
    qty_ordered: Quantity,
    unit_price: Price,
    classification_status: Type.Optional(Classification),
  },
  NAMES_GOODS,
);

export const PurchaseRequest = Shape({
  supplier_id: Id,
  purchase_date: Day,
  supplier_invoice_no: Omissible(InvoiceNo),
  external_id: Omissible(ExternalId),
  notes: Omissible(Notes),
  lines: Type.Array(OrderedLineRequest, LINES),
});

export function supplierOf(
  state: State,
  supplier_id: string,
): { supplier_id: string; supplier_name: string } {
  return { supplier_id, supplier_name: usable(state, Suppliers, supplier_id).name };
}

/** `before` is the line that an edit keeps. */
export function orderedLineOf(
  given: Partial<Static<typeof OrderedLineRequest>>,
  before: OrderedLine | undefined,
  state: State,
  { newId }: Context,
): OrderedLine {
  const { goods, line } = measuredGoods(state, given, ['qty_ordered'], ['unit_price']);
  const qty_ordered = required('qty_ordered', line.qty_ordered ?? before?.qty_ordered);
  const unit_price = required('unit_price', line.unit_price ?? before?.unit_price);
  const isGraded = goods.item_grade_id || goods.product_id;
  const keptClassification =
    before?.item_grade_id === goods.item_grade_id ? before.classification_status : undefined;
  return {
    id: before?.id ?? newId(),
    ...goods,
    classification_status:
      line.classification_status ?? keptClassification ?? (isGraded ? 'FINAL' : 'PROVISIONAL'),
    qty_ordered,
    unit_price,
    amount: amountOf(qty_ordered, unit_price),
    qty_received: before?.qty_received ?? '0',
    qty_accepted: before?.qty_accepted ?? '0',
    qty_rejected: before?.qty_rejected ?? '0',
    ...(before?.qty_returned && { qty_returned: before.qty_returned }),
  };
}

export const draftPurchase = defineCommand({
  action: 'created',
  entity_type: 'purchase',
  attempt: PurchaseRequest,
  decide(request: Static<typeof PurchaseRequest>, state, context): Decision<Purchase> {
    const header = {
      supplier_invoice_no: null,
      notes: null,
      ...request,
      ...supplierOf(state, request.supplier_id),
    };
    preloadProductsOn(state, request.lines);
    const lines = request.lines.map((line, index) =>
      atLine('lines', index, () => orderedLineOf(line, undefined, state, context)),
    );
    refuseTakenExternalId(state, Purchases, request);
    refuseClosedDay(state, request.purchase_date);
    return PurchaseDrafted.of({
      purchase: {
        ...newReference(Purchases, state, context),
        status: 'DRAFT',
        ...header,
        lines,
        ...totalOf(lines),
      },
    });
  },
});

export const submitPurchase = defineCommand({
  action: 'submitted',
  entity_type: 'purchase',
  attempt: Remark,
  decide(request: Remarked, state): Decision<Purchase> {
    const purchase = find(state, Purchases.entity, request.id);
    refuseUnless(purchase, ['DRAFT'], 'submitted');
    refuseClosedDay(state, purchase.purchase_date);
    return PurchaseSubmitted.of({
      purchase: { ...referenceTo(purchase), header: { status: 'SUBMITTED' } },
      notes: notesOf(request),
      ...expecting(purchase.lines),
    });
  },
});

export const cancelPurchase = defineCommand({
  action: 'cancelled',
  entity_type: 'purchase',
  attempt: Remark,
  decide(request: Remarked, state): Decision<Purchase> {
    const purchase = find(state, Purchases.entity, request.id);
    refuseUnless(purchase, ['DRAFT', 'SUBMITTED', 'PARTIALLY_RECEIVED'], 'cancelled');
    return PurchaseCancelled.of({
      purchase: { ...referenceTo(purchase), header: { status: 'CANCELLED' } },
      notes: notesOf(request),
      ...expecting(purchase.lines),
    });
  },
});
