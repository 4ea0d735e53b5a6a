import Type, { type Static } from 'typebox';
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

const Reference = Text(0, 100);

export const StockRequest = Shape({
  product_id: Id,
  quantity: Type.Integer({ minimum: 1, maximum: MAX_QUANTITY }),
  transaction_date: Day,
  reference: Omissible(Reference),
  notes: Omissible(Notes),
});

export const AdjustmentRequest = Shape({
  ...StockRequest.properties,
  quantity: Type.Integer({
    minimum: -MAX_QUANTITY,
    maximum: MAX_QUANTITY,
    not: { const: 0 },
    'x-message': 'must not be 0',
    description: 'Positive adds stock, negative removes it.',
  }),
  reason: AdjustmentReason,
  notes: Text(10, 2000),
});

export const MovementRequest = Variants('type', [
  Shape({ type: Choice(['in']), ...StockRequest.properties }),
  Shape({ type: Choice(['out']), ...StockRequest.properties }),
  Shape({ type: Choice(['adjustment']), ...AdjustmentRequest.properties }),
]);
export type MovementRequest = Static<typeof MovementRequest>;

export const BatchRequest = Shape({
  movements: Type.Array(MovementRequest, { minItems: 1, maxItems: 2000 }),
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
export type Movement = Static<typeof StoredMovement> & { reversal_of?: string };

export interface RecordedMovement extends Static<typeof Movement> {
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
