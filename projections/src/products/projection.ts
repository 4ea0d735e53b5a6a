import { archivedBy, editedBy } from '@gudang/domain/ledger/stamps';
import {
  createdProduct,
  ProductArchived,
  ProductCreated,
  ProductRestored,
  ProductUpdated,
} from '@gudang/domain/products/events';
import type { Product } from '@gudang/domain/products/product';
import { on, type Projection } from '../runner/projection.ts';
import { onMovement } from '../stock/on-movement.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    products: Product & { tenant_id: string };
  }
}

export const productsProjection: Projection = {
  name: 'products',
  version: 1,
  journals: 'tenant',
  tables: {
    // No index holds current_stock, and pages keep spare room, so a movement rewrites no index.
    products: `
      CREATE TABLE products (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        sku text NOT NULL,
        name text NOT NULL,
        category text NOT NULL,
        description text,
        price numeric NOT NULL,
        unit text NOT NULL,
        min_stock integer NOT NULL,
        current_stock bigint NOT NULL CHECK (current_stock >= 0),
        image_id uuid,
        is_archived boolean NOT NULL,
        archived_at timestamptz,
        archived_by uuid,
        created_at timestamptz NOT NULL,
        created_by uuid,
        updated_at timestamptz NOT NULL,
        updated_by uuid
      ) WITH (fillfactor = 70);
      CREATE UNIQUE INDEX ON products (tenant_id, lower(sku COLLATE "C"));
      CREATE INDEX ON products (tenant_id, created_at, id);
      CREATE INDEX ON products (tenant_id, lower(category), created_at, id)`,
  },
  handlers: [
    on(ProductCreated, (event, { rows, tenant_id }) =>
      rows.insert('products', { tenant_id, ...createdProduct(event) }),
    ),
    on(ProductUpdated, (event, { rows }) =>
      rows.update('products', event.data.product_id, { ...event.data.new_values, ...editedBy(event) }),
    ),
    on(ProductArchived, (event, { rows }) =>
      rows.update('products', event.data.product_id, archivedBy(event, true)),
    ),
    on(ProductRestored, (event, { rows }) =>
      rows.update('products', event.data.product_id, archivedBy(event, false)),
    ),
    ...onMovement(({ product_id, new_stock }, _event, { rows }) =>
      rows.update('products', product_id, { current_stock: new_stock }),
    ),
  ],
};
