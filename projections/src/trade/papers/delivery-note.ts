import { Customers } from '@gudang/domain/master-data/kinds';
import { type Allocation, type Sale, type SaleLine, Sales } from '@gudang/domain/sales/documents';
import type { May } from '@gudang/domain/schema/present';
import { isZero, minus, sum } from '@gudang/domain/values/decimal';
import type { Paper } from '@gudang/files/papers/paper';
import type { QueryContext } from '../../queries/context.ts';
import { getDocument } from '../queries.ts';
import { type Line, money, optional, paperOf, partyOf, quantity } from './content.ts';
import { goodsOf, inOneLine, labelled, placeOf, recordOf } from './names.ts';

const WARNINGS: Partial<Record<Sale['status'], string>> = {
  DRAFT: 'DRAFT: nothing has been reserved or picked',
  ALLOCATED: 'NOT YET PICKED: these goods are only reserved',
  CANCELLED: 'CANCELLED: nothing more will be delivered on this order',
};

/** The customer keeps this paper, so it has no costs, whoever prints it. */
const COLUMNS = [
  quantity('Ordered', 'qty_sold'),
  quantity('Picked', 'qty_picked'),
  optional(quantity('Reserved', 'qty_reserved')),
  optional(quantity('Backordered', 'qty_backordered')),
  optional(quantity('Returned', 'qty_returned')),
  money('Unit price', 'selling_price'),
  money('Order value', 'amount'),
];

function figuresOf(allocations: Allocation[]): Line['figures'] {
  const qty_picked = sum(allocations.map((one) => one.qty_picked));
  return {
    qty_picked,
    qty_reserved: minus(sum(allocations.map((one) => one.qty_allocated)), qty_picked),
    qty_returned: sum(allocations.map((one) => one.qty_returned)),
  };
}

async function sourceOf(context: QueryContext, allocation: Allocation): Promise<string> {
  const lot = await recordOf(context, 'lots', allocation.inventory_lot_id);
  if (lot) return inOneLine(lot.lot_code, labelled('Expires', lot.expiry_date));
  return `From ${(await placeOf(context, allocation)) || 'unassigned stock'}`;
}

async function lineOf(context: QueryContext, { allocations, ...line }: SaleLine): Promise<Line> {
  const used = allocations.filter(({ qty_allocated }) => !isZero(qty_allocated));
  // A shop with no warehouses has nothing to say about where its goods came from.
  const listed = used.some((one) => one.inventory_lot_id ?? one.warehouse_id) ? used : [];
  const [goods, parts] = await Promise.all([
    goodsOf(context, line),
    Promise.all(
      listed.map(async (one) => ({ title: await sourceOf(context, one), figures: figuresOf([one]) })),
    ),
  ]);
  return { ...goods, figures: { ...line, ...figuresOf(allocations) }, parts };
}

export async function deliveryNote(context: QueryContext, may: May, id: string): Promise<Paper> {
  const sale = (await getDocument(context, Sales, id)) as Sale;
  const address = sale.delivery_address;
  const heading = address ? 'Deliver to' : 'Customer';
  return paperOf(context, {
    document: sale,
    title: 'Delivery note',
    warning: WARNINGS[sale.status],
    party: await partyOf(context, may, { kind: Customers, id: sale.customer_id, heading, address }),
    facts: { 'Order date': sale.sales_date, 'Posting date': sale.posting_date, Reference: sale.external_id },
    columns: COLUMNS,
    lines: await Promise.all(sale.lines.map((line) => lineOf(context, line))),
    sums: { 'Order total': sale.total_amount },
    signers: ['Picked by', 'Driver', 'Received by'],
  });
}
