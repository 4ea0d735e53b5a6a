// What people call the records that events refer to by id.
import type { Permission } from '@gudang/domain/identity/permissions';
import { Choice, Id, Shape } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import { assetsProjection } from '../assets/projection.ts';
import { lotsProjection } from '../lots/projection.ts';
import { masterDataProjection } from '../master-data/projection.ts';
import { productsProjection } from '../products/projection.ts';
import type { QueryContext } from '../queries/context.ts';
import { documentsProjection } from '../trade/projection.ts';

interface Source {
  kind: string;
  /** That of the record's own route. */
  needs: Permission;
  /** SQL for a table, and for its column that has the name. */
  from: string;
  name: string;
}

function masterData(kind: string, needs: Permission = 'master_data:read'): Source {
  return { kind, needs, from: `(SELECT * FROM master_data WHERE kind = '${kind}')`, name: 'name' };
}

function documents(kind: string, needs: Permission): Source {
  return { kind, needs, from: `${kind}_documents`, name: 'number' };
}

const SOURCES: Source[] = [
  { kind: 'product', needs: 'products:read', from: 'products', name: 'sku' },
  { kind: 'lot', needs: 'lots:read', from: 'lots', name: 'lot_code' },
  { kind: 'asset', needs: 'assets:read', from: 'assets', name: 'asset_code' },
  masterData('supplier', 'suppliers:read'),
  masterData('customer', 'customers:read'),
  masterData('asset_category', 'assets:read'),
  masterData('unit'),
  masterData('item_type'),
  masterData('item_grade'),
  masterData('warehouse'),
  masterData('warehouse_location'),
  masterData('adjustment_reason'),
  documents('purchase', 'purchases:read'),
  documents('receipt', 'purchases:read'),
  documents('purchase_return', 'purchases:read'),
  documents('cost_correction', 'purchases:read'),
  documents('sale', 'sales:read'),
  documents('sales_return', 'sales:read'),
  documents('sorting_session', 'lots:read'),
  documents('stock_adjustment', 'lots:read'),
  documents('stock_count', 'stock:read'),
  documents('stock_transfer', 'stock:read'),
];

export const nameReads = [
  productsProjection,
  lotsProjection,
  assetsProjection,
  masterDataProjection,
  documentsProjection,
];

const RecordName = Shape({
  id: Id,
  kind: Choice(SOURCES.map(({ kind }) => kind)),
  name: Type.String({ description: "A SKU, a lot's or an asset's code, a document's number, or a name." }),
});

export const RecordNames = Shape({ data: Type.Array(RecordName) });

/** An id that the tenant lacks, or whose record the caller may not read, is left out. */
export async function namesOf(context: QueryContext, ids: string[]): Promise<Static<typeof RecordNames>> {
  const selects = SOURCES.filter(({ needs }) => context.may(needs)).map(
    ({ kind, from, name }) => sql`
      SELECT id, ${sql.lit(kind)} AS kind, ${sql.ref(name)} AS name
      FROM ${sql.raw(from)} AS records
      WHERE id = ANY (${ids}::uuid[]) AND tenant_id = ${context.tenant_id}`,
  );
  if (selects.length === 0) return { data: [] };
  const { rows } = await sql<Static<typeof RecordName>>`
    ${sql.join(selects, sql` UNION ALL `)}
    ORDER BY id`.execute(context.db);
  return { data: rows };
}
