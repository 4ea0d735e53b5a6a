import Type, { type Static } from 'typebox';
import { Cost, UnitCost } from '../lots/lot.ts';
import { NamingProduct, PackedAs } from '../products/naming.ts';
import { MAX_QUANTITY } from '../products/product.ts';
import { Choice, Day, Id, Notes, Nullable, Omissible, Shape, Text, Variants } from '../values/fields.ts';

export const MovementType = Choice(['in', 'out', 'adjustment']);

export const AdjustmentReason = Choice([
  'stock_opname',
  'damage',
  'expired',
  'inventory_mismatch',
  'data_correction',
  'other',
]);

export const Reference = Text(0, 100);

export const UnitCount = Type.Integer({ minimum: 1, maximum: MAX_QUANTITY });

export const SourceWarehouse = Omissible(
  Type.String({
    ...Id,
    description:
      'Null is the unassigned stock. If it is left out, goods come in unassigned, and leave from the unassigned ' +
      'stock if that covers them, or else from the only warehouse that holds any.',
  }),
);

const stockFields = {
  quantity: UnitCount,
  transaction_date: Day,
  warehouse_id: SourceWarehouse,
  reference: Omissible(Reference),
  notes: Omissible(Notes),
};

const adjustmentFields = {
  ...stockFields,
  quantity: Type.Integer({
    minimum: -MAX_QUANTITY,
    maximum: MAX_QUANTITY,
    not: { const: 0 },
    'x-message': 'must not be 0',
    description: 'Positive adds stock, negative removes it.',
  }),
  reason: AdjustmentReason,
  notes: Text(10, 2000),
};

const stockInFields = {
  ...stockFields,
  unit_cost: Omissible(
    Type.String({
      ...UnitCost,
      description: 'Of one unit, or of one `pack`. Without it, goods come in at the average.',
    }),
  ),
};

export const StockInRequest = NamingProduct(stockInFields);
export const StockRequest = NamingProduct(stockFields);
export const AdjustmentRequest = NamingProduct(adjustmentFields);

export const MovementRequest = Variants('type', [
  NamingProduct({ type: Choice(['in']), ...stockInFields }),
  NamingProduct({ type: Choice(['out']), ...stockFields }),
  NamingProduct({ type: Choice(['adjustment']), ...adjustmentFields }),
]);
export type MovementRequest = Static<typeof MovementRequest>;

export const BatchRequest = Shape({
  movements: Type.Array(MovementRequest, { minItems: 1, maxItems: 2000 }),
});

export const MovementDocument = Shape(
  { type: Choice(['receipt', 'sale', 'sales_return', 'purchase_return']), id: Id, number: Type.String() },
  { description: 'The document that made a movement, and through which alone it is undone.' },
);
export type MovementDocument = Static<typeof MovementDocument>;

export const MovementCost = Type.String({
  ...Cost,
  description: 'Of the goods that moved, with the sign of `quantity`.',
});

export const Movement = Shape({
  id: Id,
  product_id: Id,
  transaction_type: MovementType,
  quantity: Type.Integer({ description: 'Positive, except in an adjustment that removes stock.' }),
  transaction_date: Day,
  reason: Nullable(AdjustmentReason),
  reference: Nullable(Reference),
  notes: Nullable(Notes),
  new_stock: Type.Integer({ minimum: 0, description: "The product's stock after this movement." }),
});
export const StoredMovement = Shape({
  ...Movement.properties,
  warehouse_id: Type.Optional(Type.String({ ...Id, description: 'Absent for unassigned stock.' })),
  warehouse_stock: Type.Optional(
    Type.Integer({ minimum: 0, description: 'What that warehouse has afterwards.' }),
  ),
  packed_as: Type.Optional(PackedAs),
  reservation_id: Type.Optional(
    Type.String({ ...Id, description: 'The reservation whose goods these were.' }),
  ),
  line_id: Type.Optional(Type.String({ ...Id, description: "The line of the batch's `document`." })),
  cost: Type.Optional(MovementCost),
  revaluation: Type.Optional(
    Type.String({
      ...Cost,
      description:
        'What `stock_cost` changed by besides: at a first cost, or at a reversal that did not fit the stock.',
    }),
  ),
  stock_cost: Type.Optional(Type.String({ ...Cost, description: 'What all the stock is worth afterwards.' })),
  average_cost: Type.Optional(UnitCost),
  low_stock: Type.Optional(
    Shape(
      { sku: Type.String(), min_stock: Type.Integer() },
      {
        description:
          'Present if this movement left the product low on stock, or out of it, and it was not before.',
      },
    ),
  ),
});
export type Movement = Static<typeof StoredMovement> & { reversal_of?: string; document?: MovementDocument };

export interface RecordedMovement extends Static<typeof Movement> {
  warehouse_id: string | null;
  warehouse_stock: number | null;
  packed_as: PackedAs | null;
  reservation_id: string | null;
  document_type: MovementDocument['type'] | null;
  document_id: string | null;
  document_line_id: string | null;
  cost: string | null;
  revaluation: string | null;
  stock_cost: string | null;
  average_cost: string | null;
  reversal_of: string | null;
  previous_stock: number;
  created_by: string | null;
  created_at: string;
}

export function changeOf({
  transaction_type,
  quantity,
}: Pick<Movement, 'transaction_type' | 'quantity'>): number {
  return transaction_type === 'out' ? -quantity : quantity;
}
