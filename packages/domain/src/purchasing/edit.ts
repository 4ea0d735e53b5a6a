import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { underWayWith } from '../kernel/archival.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { find } from '../kernel/state.ts';
import { Suppliers } from '../master-data/kinds.ts';
import {
  referenceTo,
  refuseTakenExternalId,
  refuseUnless,
  replacingLines,
  setsOnlyExternalId,
} from '../trade/document.ts';
import { EDITED_LINES, EditedLineId, editedLines, hasSameLines } from '../trade/edit.ts';
import { isSameGoods } from '../trade/goods.ts';
import { totalOf } from '../trade/lines.ts';
import { changesTo } from '../values/changes.ts';
import { exceeds, isZero } from '../values/decimal.ts';
import { Shape } from '../values/fields.ts';
import { keptOf, statusAfter } from './delivery.ts';
import { type OrderedLine, type Purchase, Purchases } from './documents.ts';
import { expecting, PurchaseEdited } from './events.ts';
import { OrderedLineRequest, orderedLineOf, PurchaseRequest, supplierOf } from './purchase.ts';

export const PurchaseEdit = Type.Partial(
  Shape({
    ...PurchaseRequest.properties,
    lines: Type.Array(
      Type.Partial(Shape({ id: EditedLineId, ...OrderedLineRequest.properties })),
      EDITED_LINES,
    ),
  }),
);

/** What has been delivered stays on the purchase, as it was bought. */
function refuseUndoingDelivery(line: OrderedLine, before: OrderedLine | undefined): void {
  if (!before || isZero(before.qty_received)) return;
  if (!isSameGoods(line, before))
    throw invalid({ id: ['names a line that has been received, so its goods cannot change'] });
  if (line.unit_price !== before.unit_price && !isZero(before.qty_accepted)) {
    throw invalid({ unit_price: ["cannot change once goods are received: correct the receipt's costs"] });
  }
  if (exceeds(before.qty_ordered, line.qty_ordered) && exceeds(keptOf(line), line.qty_ordered)) {
    throw invalid({ qty_ordered: [`must be at least the ${keptOf(line)} that is received`] });
  }
}

function refuseDroppingDelivery({ number, lines: before }: Purchase, lines: OrderedLine[]): void {
  const keptIds = new Set(lines.map(({ id }) => id));
  const dropped = before.find(({ id, qty_received }) => !keptIds.has(id) && !isZero(qty_received));
  if (!dropped) return;
  const message = `A line of ${number} has been received, so it must be sent back with its id`;
  throw new Refusal('INVALID_STATE', message, { purchase_line_id: dropped.id });
}

/** Notes and the invoice number can change at any time, lines while it is open, and the supplier and date in a draft. */
export const editPurchase = defineCommand({
  action: 'updated',
  entity_type: 'purchase',
  attempt: PurchaseEdit,
  decide(
    { id, lines: wanted, ...fields }: Static<typeof PurchaseEdit> & { id: string },
    state,
    context,
  ): Decision<Purchase> {
    const purchase = find(state, Purchases.entity, id);
    const { supplier_id, purchase_date } = fields;
    const supplier =
      supplier_id &&
      supplierOf(underWayWith(state, [Suppliers.records, [purchase.supplier_id]]), supplier_id);
    const sent =
      wanted &&
      editedLines(state, purchase, wanted, (given, before, lineState) => {
        const line = orderedLineOf(given, before, lineState, context);
        refuseUndoingDelivery(line, before);
        return line;
      });
    const lines = sent && !hasSameLines(purchase, sent) ? sent : undefined;
    const header = { ...fields, ...supplier, ...(lines && totalOf(lines)) };
    const isRedrafted = changesTo<Purchase>(purchase, { supplier_id, purchase_date }) !== undefined;
    if (isRedrafted) refuseUnless(purchase, ['DRAFT'], 'given another supplier or date');
    if (lines) {
      refuseUnless(purchase, ['DRAFT', 'SUBMITTED', 'PARTIALLY_RECEIVED'], 'given other lines');
      refuseDroppingDelivery(purchase, lines);
    }
    if (!setsOnlyExternalId(header))
      refuseUnless(purchase, ['DRAFT', 'SUBMITTED', 'PARTIALLY_RECEIVED', 'RECEIVED'], 'edited');
    const isDraft = purchase.status === 'DRAFT';
    if (isDraft && (isRedrafted || lines)) refuseClosedDay(state, purchase_date ?? purchase.purchase_date);
    refuseTakenExternalId(state, Purchases, fields, id);

    const status = lines && !isDraft ? { status: statusAfter(purchase, lines) } : {};
    return PurchaseEdited.of({
      purchase: {
        ...referenceTo(purchase),
        header: { ...header, ...status },
        ...replacingLines(purchase, lines),
      },
      ...(lines && expecting([...purchase.lines, ...lines])),
    });
  },
});
