import Type from 'typebox';
import { QuantityChange, QuantityOrZero } from '../lots/lot.ts';
import { defineDocument } from '../trade/document.ts';
import { Choice, Day, Id, Nullable } from '../values/fields.ts';

export const StockCounts = defineDocument({
  name: 'stock_count',
  prefix: 'SC',
  has_posting_date: true,
  header: { status: Choice(['DRAFT', 'POSTED', 'CANCELLED']), count_date: Day },
  line: {
    product_id: Nullable(Id),
    inventory_lot_id: Nullable(Id),
    warehouse_id: Nullable(
      Type.String({ ...Id, description: "Of a product's line. Null for its unassigned stock." }),
    ),
    code: Type.String({ description: 'The SKU or the lot code.' }),
    counted_qty: QuantityOrZero,
    book_qty: QuantityChange,
    difference: QuantityChange,
    opening_qty: Type.String({ ...QuantityChange, description: 'What the books held when that day began.' }),
    previous_count_id: Nullable(Id),
  },
});
