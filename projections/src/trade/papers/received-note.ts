import { Suppliers } from '@gudang/domain/master-data/kinds';
import { type Receipt, type ReceiptLine, Receipts } from '@gudang/domain/purchasing/documents';
import type { May } from '@gudang/domain/schema/present';
import { isZero, plus, sum } from '@gudang/domain/values/decimal';
import type { Paper } from '@gudang/files/papers/paper';
import type { QueryContext } from '../../queries/context.ts';
import { getDocument } from '../queries.ts';
import { isShown, type Line, money, optional, paperOf, partyOf, quantity } from './content.ts';
import { goodsOf, inOneLine, labelled, placeOf, recordOf } from './names.ts';

const WARNINGS: Partial<Record<Receipt['status'], string>> = {
  DRAFT: 'DRAFT: these goods have not been taken into stock',
  CANCELLED: 'CANCELLED: these goods were not taken into stock',
  REVERSED: 'REVERSED: this receipt has been undone',
};

const COLUMNS = [
  quantity('Received', 'qty_received'),
  quantity('Rejected', 'qty_rejected'),
  quantity('Accepted', 'qty_accepted'),
  money('Unit cost', 'unit_cost'),
  money('Value', 'value'),
  optional(money('Charges', 'charges')),
];

async function lineOf(context: QueryContext, line: ReceiptLine): Promise<Line> {
  const [goods, place, lot] = await Promise.all([
    goodsOf(context, line),
    placeOf(context, line),
    recordOf(context, 'lots', line.lot_id),
  ]);
  const details = [
    ...goods.details,
    inOneLine(lot?.lot_code, labelled('Expires', line.expiry_date)),
    labelled("Supplier's lot", line.supplier_lot_no),
    labelled('Into', place),
  ];
  return { ...goods, details, figures: line };
}

async function purchaseNumberOf(context: QueryContext, { purchase_id }: Receipt): Promise<string | null> {
  if (!purchase_id) return null;
  const { number } = await context.db
    .selectFrom('purchase_documents' as 'any_documents')
    .select('number')
    .where('id', '=', purchase_id)
    .executeTakeFirstOrThrow();
  return String(number);
}

function sumsOf({ total_value, lines }: Receipt): Record<string, string> {
  const charges = sum(lines.map((line) => line.charges ?? '0'));
  if (isZero(charges)) return { Total: total_value };
  return { Goods: total_value, Charges: charges, Total: plus(total_value, charges) };
}

export async function receivedNote(context: QueryContext, may: May, id: string): Promise<Paper> {
  const receipt = (await getDocument(context, Receipts, id)) as Receipt;
  return paperOf(context, {
    document: receipt,
    title: 'Goods-received note',
    warning: WARNINGS[receipt.status],
    party: await partyOf(context, may, {
      kind: Suppliers,
      id: receipt.supplier_id,
      heading: 'Received from',
    }),
    facts: {
      'Receipt date': receipt.receipt_date,
      'Posting date': receipt.posting_date,
      'Purchase order': await purchaseNumberOf(context, receipt),
    },
    columns: COLUMNS.filter(({ field }) => isShown(may, Receipts.line, field)),
    lines: await Promise.all(receipt.lines.map((line) => lineOf(context, line))),
    sums: isShown(may, Receipts.header, 'total_value') ? sumsOf(receipt) : {},
    signers: ['Delivered by', 'Received by', 'Checked by'],
  });
}
