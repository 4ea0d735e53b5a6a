// An export's filters as people read them: names in place of ids, as far as the caller may see those.
import type { Permission } from '@gudang/domain/identity/permissions';
import { headingOf } from '@gudang/files/writing/columns';
import type { Fact } from '@gudang/files/writing/sheet';
import { sql } from 'kysely';
import { assetsProjection } from '../assets/projection.ts';
import { identityProjection } from '../identity/projection.ts';
import { lotsProjection } from '../lots/projection.ts';
import { masterDataEditsProjection } from '../master-data/edits.ts';
import { masterDataProjection } from '../master-data/projection.ts';
import { productsProjection } from '../products/projection.ts';
import type { Projection } from '../runner/projection.ts';
import { documentsProjection } from '../trade/projection.ts';
import { fieldAt, type Sql } from './expressions.ts';
import type { Scope } from './scope.ts';

/** A kind of record that a filter gives the id of. */
interface Named {
  label: string;
  needs: Permission;
  reads: Projection[];
  /** Selects `id` and `name` of the tenant's records. For a pinned report, it is the name at that revision. */
  names(scope: Scope): Sql;
}

/** The same for a record that is hidden and for one that does not exist, so that neither can be told from the other. */
const UNNAMED = '(name not shown)';
const PERIOD_FILTERS = ['start_date', 'end_date', 'as_of'];

function namesIn(table: string, name: Sql, { tenant_id }: Scope): Sql {
  return sql`SELECT id, ${name} AS name FROM ${sql.table(table)} WHERE tenant_id = ${tenant_id}`;
}

function masterData(kind: string, label: string, needs: Permission): Named {
  const edits = sql`master_data_edits WHERE record_id = master_data.id`;
  return {
    label,
    needs,
    reads: [masterDataProjection, masterDataEditsProjection],
    names(scope) {
      const name = fieldAt('name', edits, scope.query.as_of_revision);
      return sql`${namesIn('master_data', name, scope)} AND kind = ${kind}`;
    },
  };
}

function byColumn(table: string, column: string): Named['names'] {
  return (scope) => namesIn(table, sql.ref(column), scope);
}

function productNames(scope: Scope): Sql {
  const edits = sql`product_edits WHERE product_edits.product_id = products.id`;
  const field = (name: string): Sql => fieldAt(name, edits, scope.query.as_of_revision);
  return namesIn('products', sql`${field('name')} || ' (' || ${field('sku')} || ')'`, scope);
}

function memberNames({ tenant_id }: Scope): Sql {
  return sql`SELECT id, name FROM users WHERE memberships @> ${JSON.stringify([{ tenant_id }])}::text::jsonb`;
}

const NAMED: Record<string, Named> = {
  product_id: { label: 'Product', needs: 'products:read', reads: [productsProjection], names: productNames },
  warehouse_id: masterData('warehouse', 'Warehouse', 'master_data:read'),
  item_type_id: masterData('item_type', 'Item type', 'master_data:read'),
  item_grade_id: masterData('item_grade', 'Grade', 'master_data:read'),
  supplier_id: masterData('supplier', 'Supplier', 'suppliers:read'),
  customer_id: masterData('customer', 'Customer', 'customers:read'),
  lot_id: { label: 'Lot', needs: 'lots:read', reads: [lotsProjection], names: byColumn('lots', 'lot_code') },
  asset_id: {
    label: 'Asset',
    needs: 'assets:read',
    reads: [assetsProjection],
    names: byColumn('assets', 'name'),
  },
  user_id: { label: 'User', needs: 'users:read', reads: [identityProjection], names: memberNames },
  sales_id: {
    label: 'Sale',
    needs: 'sales:read',
    reads: [documentsProjection],
    names: byColumn('sale_documents', 'number'),
  },
  stock_count_id: {
    label: 'Stock count',
    needs: 'stock:read',
    reads: [documentsProjection],
    names: byColumn('stock_count_documents', 'number'),
  },
};

/** The audit log's `entity_id` may be that of any kind. */
function kindsOf(filter: string): Named[] {
  return filter === 'entity_id' ? Object.values(NAMED) : [NAMED[filter] ?? []].flat();
}

/** What must be up to date for these filters to be named. */
export function readsOfFilters(query: object): Projection[] {
  return Object.keys(query).flatMap((filter) => kindsOf(filter).flatMap(({ reads }) => reads));
}

async function namesOf(scope: Scope, kinds: Named[], ids: string[]): Promise<string[]> {
  const { context } = scope;
  const names = new Map<string, string>();
  for (const kind of kinds.filter(({ needs }) => context.may(needs))) {
    const { rows } = await sql<{ id: string; name: string }>`
      SELECT id, name
      FROM (${kind.names(scope)}) AS named
      WHERE id IN (${sql.join(ids)})`.execute(context.db);
    for (const { id, name } of rows) names.set(id, name);
  }
  return ids.map((id) => names.get(id.toLowerCase()) ?? UNNAMED);
}

function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return String(value);
}

/** Every filter that was sent, but for those of the period. */
export async function filtersInWords(scope: Scope): Promise<Fact[]> {
  const facts: Fact[] = [];
  for (const [filter, sent] of Object.entries(scope.query)) {
    if (sent === undefined || PERIOD_FILTERS.includes(filter)) continue;
    const values = [sent].flat().map(inWords);
    const kinds = kindsOf(filter);
    const words = kinds.length > 0 ? await namesOf(scope, kinds, values) : values;
    facts.push([NAMED[filter]?.label ?? headingOf(filter.replace(/_id$/, '')), words.join(' or ')]);
  }
  return facts;
}
