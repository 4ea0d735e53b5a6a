import { Suppliers } from '@gudang/domain/master-data/kinds';
import { type OrderedLine, type Purchase, Purchases } from '@gudang/domain/purchasing/documents';
import type { May } from '@gudang/domain/schema/present';
import type { Paper } from '@gudang/files/papers/paper';
import type { QueryContext } from '../../queries/context.ts';
import { getDocument } from '../queries.ts';
import { isShown, type Line, money, optional, paperOf, partyOf, quantity } from './content.ts';
import { goodsOf } from './names.ts';

const WARNINGS: Partial<Record<Purchase['status'], string>> = {
  DRAFT: 'DRAFT: this order has not been placed',
  CANCELLED: 'CANCELLED: nothing more is to be delivered on this order',
};

const COLUMNS = [
  quantity('Ordered', 'qty_ordered'),
  optional(quantity('Accepted', 'qty_accepted')),
  optional(quantity('Rejected', 'qty_rejected')),
  optional(quantity('Returned', 'qty_returned')),
  money('Unit price', 'unit_price'),
  money('Amount', 'amount'),
];

async function lineOf(context: QueryContext, line: OrderedLine): Promise<Line> {
  const goods = await goodsOf(context, line);
  const remarks = line.classification_status === 'PROVISIONAL' ? ['Provisional classification'] : [];
  return { ...goods, details: [...goods.details, ...remarks], figures: line };
}

export async function purchaseOrder(context: QueryContext, may: May, id: string): Promise<Paper> {
  const purchase = (await getDocument(context, Purchases, id)) as Purchase;
  return paperOf(context, {
    document: purchase,
    title: 'Purchase order',
    warning: WARNINGS[purchase.status],
    party: await partyOf(context, may, { kind: Suppliers, id: purchase.supplier_id, heading: 'Supplier' }),
    facts: { 'Order date': purchase.purchase_date, 'Supplier invoice': purchase.supplier_invoice_no },
    columns: COLUMNS.filter(({ field }) => isShown(may, Purchases.line, field)),
    lines: await Promise.all(purchase.lines.map((line) => lineOf(context, line))),
    sums: isShown(may, Purchases.header, 'total_amount') ? { Total: purchase.total_amount } : {},
    signers: ['Ordered by', 'Approved by', 'Accepted by the supplier'],
  });
}
