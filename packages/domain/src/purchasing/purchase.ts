import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { underWayWith } from '../kernel/archival.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { ExternalId } from '../kernel/unique.ts';
import { inItemUnit } from '../lots/line-unit.ts';
import { Price, Quantity } from '../lots/lot.ts';
import { usableGoods } from '../lots/usable.ts';
import { Suppliers } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import {
  newReference,
  referenceTo,
  refuseTakenExternalId,
  refuseUnless,
  replacingLines,
  setsOnlyExternalId,
} from '../trade/document.ts';
import { goodsRequest, LINES, totalOf } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { amountOf } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { Classification, InvoiceNo, type Purchase, Purchases } from './documents.ts';
import { PurchaseCancelled, PurchaseDrafted, PurchaseEdited, PurchaseSubmitted } from './events.ts';

export const PurchaseRequest = Shape({
  supplier_id: Id,
  purchase_date: Day,
  supplier_invoice_no: Omissible(InvoiceNo),
  external_id: Omissible(ExternalId),
  notes: Omissible(Notes),
  lines: Type.Array(
    Shape({
      ...goodsRequest,
      qty_ordered: Quantity,
      unit_price: Price,
      classification_status: Type.Optional(Classification),
    }),
    LINES,
  ),
});
type PurchaseRequest = Static<typeof PurchaseRequest>;

export function supplierOf(
  state: State,
  supplier_id: string,
): { supplier_id: string; supplier_name: string } {
  return { supplier_id, supplier_name: usable(state, Suppliers, supplier_id).name };
}

function linesOf(wanted: PurchaseRequest['lines'], state: State, { newId }: Context): Purchase['lines'] {
  return wanted.map((given, index) =>
    atLine('lines', index, () => {
      const goods = usableGoods(state, given);
      const line = inItemUnit(state, goods.item_type_id, given, ['qty_ordered'], ['unit_price']);
      return {
        id: newId(),
        ...goods,
        classification_status: line.classification_status ?? (line.item_grade_id ? 'FINAL' : 'PROVISIONAL'),
        qty_ordered: line.qty_ordered,
        unit_price: line.unit_price,
        amount: amountOf(line.qty_ordered, line.unit_price),
        qty_received: '0',
        qty_accepted: '0',
        qty_rejected: '0',
      };
    }),
  );
}

export const draftPurchase = defineCommand({
  action: 'created',
  entity_type: 'purchase',
  attempt: PurchaseRequest,
  decide(request: PurchaseRequest, state, context): Decision<Purchase> {
    const header = {
      supplier_invoice_no: null,
      notes: null,
      ...request,
      ...supplierOf(state, request.supplier_id),
    };
    const lines = linesOf(request.lines, state, context);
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

export const editPurchase = defineCommand({
  action: 'updated',
  entity_type: 'purchase',
  attempt: PurchaseRequest,
  decide(
    { id, lines: wanted, ...fields }: Partial<PurchaseRequest> & { id: string },
    state,
    context,
  ): Decision<Purchase> {
    const purchase = find(state, Purchases.entity, id);
    const lines = wanted && linesOf(wanted, state, context);
    const header = {
      ...fields,
      ...(fields.supplier_id &&
        supplierOf(underWayWith(state, [Suppliers.records, [purchase.supplier_id]]), fields.supplier_id)),
      ...(lines && totalOf(lines)),
    };
    if (!setsOnlyExternalId(header)) {
      refuseUnless(purchase, ['DRAFT'], 'edited');
      refuseClosedDay(state, fields.purchase_date ?? purchase.purchase_date);
    }
    refuseTakenExternalId(state, Purchases, fields, id);
    return PurchaseEdited.of({
      purchase: { ...referenceTo(purchase), header, ...replacingLines(purchase, lines) },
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
    });
  },
});
