import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { Book } from '../lots/book.ts';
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
import { exceeds, isZero, minus, sum } from '../values/decimal.ts';
import { Shape } from '../values/fields.ts';
import { type Sale, type SaleLine, Sales } from './documents.ts';
import { SaleEdited } from './events.ts';
import { Fulfilment, pickedOf, statusOf } from './fulfilment.ts';
import { customerOf, SaleRequest, SoldLineRequest, soldLineOf } from './sale.ts';

export const SaleEdit = Type.Partial(
  Shape({
    ...SaleRequest.properties,
    lines: Type.Array(Type.Partial(Shape({ id: EditedLineId, ...SoldLineRequest.properties })), EDITED_LINES),
  }),
);

/** What has been picked stays on the sale, as it was sold. */
function refuseUndoingPick(line: SaleLine, before: SaleLine | undefined): void {
  if (!before || isZero(pickedOf(before))) return;
  if (!isSameGoods(line, before))
    throw invalid({ id: ['names a line that has been picked, so its goods cannot change'] });
  if (line.selling_price !== before.selling_price)
    throw invalid({ selling_price: ['cannot change once goods are picked'] });
  if (exceeds(pickedOf(before), line.qty_sold)) {
    throw invalid({ qty_sold: [`must be at least the ${pickedOf(before)} that is picked`] });
  }
}

function refuseIfAllocated({ number, lines }: Sale, advice: string): void {
  if (lines.some(({ allocations }) => allocations.length > 0)) {
    throw new Refusal('INVALID_STATE', `${number} has allocations: ${advice}`);
  }
}

/** Frees what the new lines no longer need, and gives them with the allocations that they keep. */
function withAllocationsTrimmed(fulfilment: Fulfilment, lines: SaleLine[]): SaleLine[] {
  const { sale } = fulfilment;
  const afterById = new Map(lines.map((line) => [line.id, line]));
  // A program that knows nothing of lines' ids would otherwise lose its reservations without a word.
  if (!sale.lines.some(({ id }) => afterById.has(id))) {
    refuseIfAllocated(sale, 'send its lines back with their ids, or deallocate it before editing');
  }
  const gone = sale.lines.filter((before) => {
    const after = afterById.get(before.id);
    return !after || !isSameGoods(after, before);
  });
  const picked = gone.find((line) => !isZero(pickedOf(line)));
  if (picked) {
    const message = `A line of ${sale.number} has been picked, so it must be sent back with its id`;
    throw new Refusal('INVALID_STATE', message, { sales_line_id: picked.id });
  }
  fulfilment.release(gone);
  const knownIds = new Set(sale.lines.map(({ id }) => id));
  return lines.map((line) => {
    if (!knownIds.has(line.id)) return line;
    const excess = minus(
      sum(fulfilment.allocationsOf(line.id).map(({ qty_allocated }) => qty_allocated)),
      line.qty_sold,
    );
    if (exceeds(excess, '0')) fulfilment.releasePart(line.id, excess);
    return { ...line, allocations: fulfilment.allocationsOf(line.id) };
  });
}

/** Notes and the address can change at any time, lines while it is open, and the customer and date before it is allocated. */
export const editSale = defineCommand({
  action: 'updated',
  entity_type: 'sale',
  attempt: SaleEdit,
  decide(
    { id, lines: wanted, ...fields }: Static<typeof SaleEdit> & { id: string },
    state,
    context,
  ): Decision<Sale> {
    const fulfilment = new Fulfilment(id, state, context, new Book(state, context));
    const { sale } = fulfilment;
    const { customer_id = sale.customer_id, sales_date = sale.sales_date } = fields;
    const customer = customer_id !== sale.customer_id && customerOf(state, customer_id);
    const sent =
      wanted &&
      editedLines(state, sale, wanted, (given, before, lineState) => {
        const line = soldLineOf(given, before, lineState, context);
        refuseUndoingPick(line, before);
        return line;
      });
    const isRedrafted = changesTo<Sale>(sale, { customer_id, sales_date }) !== undefined;
    const hasOtherLines = sent !== undefined && !hasSameLines(sale, sent);
    if (isRedrafted) {
      refuseUnless(sale, ['DRAFT'], 'given another customer or date');
      refuseIfAllocated(sale, 'deallocate it before giving it another customer or date');
    }
    if (hasOtherLines) fulfilment.refuseIfOver('given other lines');
    if (wanted || !setsOnlyExternalId(fields)) {
      refuseUnless(sale, ['DRAFT', 'ALLOCATED', 'PARTIALLY_PICKED', 'COMPLETED'], 'edited');
    }
    if (sale.status === 'DRAFT' && (isRedrafted || hasOtherLines)) refuseClosedDay(state, sales_date);
    refuseTakenExternalId(state, Sales, fields, id);

    const header = { ...customer, ...fields };
    if (!hasOtherLines) return SaleEdited.of({ sale: { ...referenceTo(sale), header } });
    const lines = withAllocationsTrimmed(fulfilment, sent);
    const status = statusOf(lines, sale.status === 'ALLOCATED');
    const { posting } = fulfilment.book;
    return fulfilment.endingIn(
      SaleEdited.of({
        sale: {
          ...referenceTo(sale),
          header: { ...header, ...totalOf(lines), status },
          ...replacingLines(sale, lines),
        },
        ...(posting.reservations.length > 0 && { posting }),
      }),
    );
  },
});
