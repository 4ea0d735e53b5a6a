import { Text } from '@gudang/domain/values/fields';
import { money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { productsProjection } from '../../products/projection.ts';
import { isInAnyCase } from '../../queries/folding.ts';
import { stockProjection } from '../../stock/projection.ts';
import { matching, reportFilter } from '../filters.ts';
import { defineReport } from '../report.ts';

export const productReads = [productsProjection, stockProjection];

export const IN_CATEGORY = reportFilter(Text(1, 100), (category) => isInAnyCase('category', category));

const filters = { category: IN_CATEGORY };

/** The columns of the product import, so that the file can be loaded again. */
export const productsExport = defineReport({
  title: 'Products',
  access: 'products:read',
  reads: productReads,
  filters,
  columns: [
    text('sku'),
    text('name'),
    text('category'),
    text('description'),
    money('price'),
    text('unit'),
    quantity('min_stock'),
    summed(quantity('current_stock')),
  ],
  rows: (scope) => sql`
    SELECT *
    FROM products
    WHERE tenant_id = ${scope.tenant_id}
      AND NOT is_archived
      AND ${matching(scope, filters)}
    ORDER BY lower(sku COLLATE "C")`,
});
