import Type from 'typebox';
import { PackedAs } from '../products/naming.ts';
import { Reference } from '../stock/movement.ts';
import { type DocumentOf, defineDocument } from '../trade/document.ts';
import { Choice, Day, Id, Nullable, Omissible } from '../values/fields.ts';

export const StockTransfers = defineDocument({
  name: 'stock_transfer',
  prefix: 'TR',
  header: {
    status: Choice(['IN_TRANSIT', 'RECEIVED', 'CANCELLED']),
    from_warehouse_id: Nullable(Type.String({ ...Id, description: 'Null for unassigned stock.' })),
    to_warehouse_id: Id,
    reference: Nullable(Reference),
    transaction_date: Type.String({ ...Day, description: 'When the goods left.' }),
    arrival_date: Nullable(Type.String({ ...Day, description: 'When they arrived, or were back.' })),
  },
  line: {
    product_id: Id,
    sku: Type.String(),
    quantity: Type.Integer({ minimum: 1 }),
    packed_as: Omissible(PackedAs),
  },
});
export type StockTransfer = DocumentOf<typeof StockTransfers>;
