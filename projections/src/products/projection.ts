import type { EventType } from '@gudang/domain/kernel/event';
import { editedBy } from '@gudang/domain/kernel/stamps';
import {
  createdProduct,
  ProductArchive,
  ProductCreated,
  ProductUpdated,
} from '@gudang/domain/products/events';
import type { Product } from '@gudang/domain/products/product';
import { onArchival } from '../runner/on-archival.ts';
import { type Handler, on, type Projection, sameNames } from '../runner/projection.ts';
import { onMovement } from '../stock/on-movement.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    products: Product & { tenant_id: string; revision: number };
    /** What each edit replaced, so that a report can undo it. */
    product_edits: {
      tenant_id: string;
      product_id: string;
      revision: number;
      recorded_at: string;
      old_values: object;
    };
  }
}

export const PRODUCT_STATUS = `CASE WHEN current_stock = 0 THEN 'out-of-stock'
  WHEN current_stock <= min_stock THEN 'low-stock' ELSE 'available' END`;

function onEdit<Data extends { product_id?: string }>(
  kind: EventType<Data>,
  replaced: (data: Data) => object,
): Handler {
  return on(kind, ({ data, revision, recorded_at }, { rows, tenant_id }) =>
    rows.insert('product_edits', {
      tenant_id,
      product_id: data.product_id as string,
      revision,
      recorded_at,
      old_values: replaced(data),
    }),
  );
}

export const productsProjection: Projection = {
  name: 'products',
  version: 3,
  journals: 'tenant',
  tables: {
    // No index holds current_stock, and pages keep spare room, so a movement seldom rewrites an index.
    products: `
      CREATE TABLE products (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        revision bigint NOT NULL,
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
        updated_by uuid,
        needs_stock boolean GENERATED ALWAYS AS (current_stock <= min_stock AND NOT is_archived) STORED,
        search_text text GENERATED ALWAYS AS (
          lower(sku || chr(31) || name || chr(31) || category || chr(31) || coalesce(description, ''))) STORED
      ) WITH (fillfactor = 70);
      CREATE UNIQUE INDEX ON products (tenant_id, lower(sku COLLATE "C"));
      CREATE INDEX ON products (tenant_id, created_at, id);
      CREATE INDEX ON products (tenant_id) WHERE needs_stock;
      CREATE INDEX ON products (tenant_id, lower(category), created_at, id)`,
    product_edits: `
      CREATE TABLE product_edits (
        tenant_id uuid NOT NULL,
        revision bigint NOT NULL,
        product_id uuid NOT NULL,
        recorded_at timestamptz NOT NULL,
        old_values jsonb NOT NULL,
        PRIMARY KEY (tenant_id, revision)
      )`,
    product_totals: `
      CREATE TABLE product_totals (
        tenant_id uuid,
        category text,
        unit text,
        status text,
        is_archived boolean,
        count bigint NOT NULL,
        quantity numeric NOT NULL,
        value numeric NOT NULL,
        PRIMARY KEY (tenant_id, category, unit, status, is_archived)
      ) WITH (fillfactor = 70)`,
  },
  totals: {
    products: [
      {
        table: 'product_totals',
        sums: { quantity: 'current_stock', value: 'current_stock * price' },
        keys: {
          ...sameNames('tenant_id', 'category', 'unit'),
          status: PRODUCT_STATUS,
          is_archived: 'is_archived',
        },
      },
    ],
  },
  handlers: [
    on(ProductCreated, (event, { rows, tenant_id }) =>
      rows.insert('products', { tenant_id, revision: event.revision, ...createdProduct(event) }),
    ),
    onEdit(ProductUpdated, ({ old_values }) => old_values),
    onEdit(ProductArchive.events.archived, () => ({ is_archived: false })),
    onEdit(ProductArchive.events.restored, () => ({ is_archived: true })),
    on(ProductUpdated, (event, { rows }) =>
      rows.update('products', event.data.product_id, { ...event.data.new_values, ...editedBy(event) }),
    ),
    ...onArchival(ProductArchive, 'products'),
    ...onMovement(({ product_id, new_stock }, _event, { rows }) =>
      rows.update('products', product_id, { current_stock: new_stock }),
    ),
  ],
};
