import Type, { type Static } from 'typebox';
import { ExternalId } from '../kernel/unique.ts';
import { Cost, Price, Quantity, QuantityOrZero } from '../lots/lot.ts';
import { type DocumentOf, defineDocument } from '../trade/document.ts';
import { goods } from '../trade/lines.ts';
import { Amount, Choice, Day, Id, Nullable, Omissible, Shape, Text } from '../values/fields.ts';

const customer = { customer_id: Id, customer_name: Type.String() };

export const Resolution = Choice(['RESTOCK', 'SCRAP']);
export const ReturnCondition = Text(1, 50);
/** Once a customer's address is on a sale it is the sale's, since a courier reads sales and not customers. */
export const Address = Text(0, 1000, { 'x-needs': 'sales:read', 'x-hidden-as-null': true });

export const Allocation = Shape({
  inventory_lot_id: Id,
  lot_code: Type.String(),
  qty_allocated: Type.String({
    ...QuantityOrZero,
    description: 'What is picked and what is still reserved.',
  }),
  qty_picked: QuantityOrZero,
  qty_returned: QuantityOrZero,
  cost: Type.String({ ...Cost, description: 'Of what was picked.' }),
  returned_cost: Cost,
});
export type Allocation = Static<typeof Allocation>;

export const Sales = defineDocument({
  name: 'sale',
  prefix: 'SO',
  has_posting_date: true,
  header: {
    status: Choice(['DRAFT', 'ALLOCATED', 'PARTIALLY_PICKED', 'COMPLETED', 'CANCELLED']),
    ...customer,
    delivery_address: Nullable(Address),
    sales_date: Day,
    total_amount: Amount,
    external_id: Omissible(ExternalId),
  },
  line: {
    ...goods,
    qty_sold: Quantity,
    selling_price: Price,
    amount: Amount,
    allocations: Type.Array(Allocation),
  },
});
export type Sale = DocumentOf<typeof Sales>;
export type SaleLine = Sale['lines'][number];

export const SalesReturns = defineDocument({
  name: 'sales_return',
  prefix: 'SR',
  has_posting_date: true,
  header: { sales_id: Id, ...customer, return_date: Day, total_amount: Amount },
  line: {
    sales_line_id: Id,
    inventory_lot_id: Id,
    ...goods,
    qty_returned: Quantity,
    return_condition: Nullable(ReturnCondition),
    resolution: Resolution,
    restocked_lot_id: Nullable(Id),
    amount: Amount,
    cost: Cost,
  },
});
