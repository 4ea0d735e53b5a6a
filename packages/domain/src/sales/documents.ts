import Type, { type Static } from 'typebox';
import { ExternalId } from '../kernel/unique.ts';
import { Cost, Price, Quantity, QuantityOrZero } from '../lots/lot.ts';
import { type DocumentOf, defineDocument } from '../trade/document.ts';
import { lineGoods, NullForProduct } from '../trade/goods.ts';
import { minus, sum } from '../values/decimal.ts';
import { Amount, Choice, Day, Id, Nullable, Omissible, Shape, Text } from '../values/fields.ts';

const customer = { customer_id: Id, customer_name: Type.String() };

export const Resolution = Choice(['RESTOCK', 'SCRAP']);
export const ReturnCondition = Text(1, 50);
/** Once a customer's address is on a sale it is the sale's, since a courier reads sales and not customers. */
export const Address = Text(0, 1000, { 'x-needs': 'sales:read', 'x-hidden-as-null': true });

export const Allocation = Shape({
  inventory_lot_id: NullForProduct(Id),
  lot_code: NullForProduct(Type.String()),
  warehouse_id: Omissible(
    Type.String({ ...Id, description: "Of a product's line. Null for its unassigned stock." }),
  ),
  reservation_id: Omissible(Type.String({ ...Id, description: 'What holds, or last held, those products.' })),
  qty_allocated: Type.String({
    ...QuantityOrZero,
    description: 'What is picked and what is still reserved.',
  }),
  qty_picked: QuantityOrZero,
  qty_returned: QuantityOrZero,
  cost: NullForProduct(
    Type.String({
      ...Cost,
      description: 'Of what was picked, as it left. Null until a product leaves with a cost.',
    }),
  ),
  returned_cost: NullForProduct(Cost),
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
    ...lineGoods,
    qty_sold: Quantity,
    selling_price: Price,
    amount: Amount,
    allocations: Type.Array(Allocation),
  },
  shown: {
    fields: {
      qty_backordered: Type.String({
        ...QuantityOrZero,
        description: 'What an open sale has neither reserved nor picked.',
      }),
    },
    of: ({ qty_sold, allocations }, { status }) => ({
      allocations: allocations.map((one) => ({ warehouse_id: null, reservation_id: null, ...one })),
      qty_backordered:
        status === 'CANCELLED' ? '0' : minus(qty_sold, sum(allocations.map((one) => one.qty_allocated))),
    }),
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
    inventory_lot_id: NullForProduct(Id),
    warehouse_id: Omissible(Type.String({ ...Id, description: 'Where a product was restocked.' })),
    ...lineGoods,
    qty_returned: Quantity,
    return_condition: Nullable(ReturnCondition),
    resolution: Resolution,
    restocked_lot_id: Nullable(Id),
    amount: Amount,
    cost: NullForProduct(Cost),
  },
});
