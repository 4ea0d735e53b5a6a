import { foldCase, Text } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import type { QueryContext } from './context.ts';
import { type Condition, conditionOf, type Filter } from './filters.ts';

/** A list that filters by `product_id` takes `sku` too. Its route must read the products' projection. */
export function withSkuFilter(filters: Record<string, Filter>): Record<string, Filter> {
  const { product_id: byProduct, sku: bySku } = filters;
  if (!byProduct || bySku) return filters;

  const whereAny = async (skus: unknown[], context: QueryContext): Promise<Condition> => {
    const foldedSkus = skus.map((sku) => foldCase(String(sku)));
    const { rows } = await sql<{ id: string }>`
      SELECT id
      FROM products
      WHERE tenant_id = ${context.tenant_id}
        AND folded_sku COLLATE "C" = ANY(${foldedSkus})`.execute(context.db);
    const ids = rows.map(({ id }) => id);
    return conditionOf(byProduct, ids, context);
  };
  return {
    ...filters,
    sku: { schema: Text(1, 255), where: (sku, context) => whereAny([sku], context), whereAny },
  };
}
