import { Cost, UnitCost } from '@gudang/domain/lots/lot';
import { PackedAs } from '@gudang/domain/products/naming';
import { Movement, MovementCost, MovementDocument } from '@gudang/domain/stock/movement';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import Type from 'typebox';
import { ProductResource } from '../products/schemas.ts';
import { PageOf } from '../queries/list.ts';

export const MovementResource = Shape({
  ...Movement.properties,
  warehouse_id: Nullable(Id),
  warehouse_stock: Nullable(Type.Integer({ description: 'What that warehouse had afterwards.' })),
  packed_as: Nullable(PackedAs),
  reservation_id: Nullable(Id),
  document_type: Nullable(MovementDocument.properties.type),
  document_id: Nullable(Id),
  document_line_id: Nullable(Id),
  cost: Nullable(MovementCost),
  revaluation: Nullable(Cost),
  stock_cost: Nullable(Cost),
  average_cost: Nullable(UnitCost),
  reversal_of: Nullable(Id),
  previous_stock: Type.Integer(),
  created_by: Nullable(Id),
  created_at: Instant,
});

export const HistoryEntry = Shape({
  ...MovementResource.properties,
  reversed_by: Nullable(Id),
  product: Type.Pick(ProductResource, ['id', 'sku', 'name']),
  created_by: Shape({ id: Nullable(Id), username: Nullable(Type.String()) }),
});

export const ProductHistory = Shape({
  product: Type.Pick(ProductResource, ['id', 'sku', 'name', 'current_stock', 'price']),
  ...PageOf(HistoryEntry).properties,
});
