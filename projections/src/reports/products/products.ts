import { Text } from '@gudang/domain/values/fields';
import { money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { costingProjection } from '../../costing/projection.ts';
import { productsProjection } from '../../products/projection.ts';
import { isInAnyCase } from '../../queries/folding.ts';
import { stockProjection } from '../../stock/projection.ts';
import { matching, reportFilter } from '../filters.ts';
import { defineReport } from '../report.ts';
import { showsCosts } from './costs.ts';

export const productReads = [productsProjection, stockProjection];

export const IN_CATEGORY = reportFilter(Text(1, 100), (category) => isInAnyCase('category', category));

const filters = { category: IN_CATEGORY };

const BARCODES_CELL = sql`(
  SELECT string_agg(code, '; ' ORDER BY place)
  FROM jsonb_array_elements_text(barcodes) WITH ORDINALITY AS listed(code, place)
)`;

/** As the import reads it. That is JSON if a name holds one of the marks of the plain form. */
const PACKS_CELL = sql`(
  SELECT
    CASE
      WHEN bool_or(pack ->> 'name' ~ '[;=[]') THEN packs::text
      ELSE string_agg(concat_ws('=', pack ->> 'name', pack ->> 'quantity', pack ->> 'barcode'), '; ' ORDER BY place)
    END
  FROM jsonb_array_elements(packs) WITH ORDINALITY AS listed(pack, place)
)`;

/** The columns of the product import, so that the file can be loaded again. */
export const productsExport = defineReport({
  title: 'Products',
  access: 'products:read',
  reads: [...productReads, costingProjection],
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
  async moreColumns(scope) {
    const { context, tenant_id } = scope;
    const { rows } = await sql`
      SELECT 1
      FROM products
      WHERE tenant_id = ${tenant_id}
        AND (barcodes <> '[]' OR packs <> '[]' OR external_id IS NOT NULL)
      LIMIT 1`.execute(context.db);
    const identifiers = rows.length > 0 ? [text('barcodes'), text('packs'), text('external_id')] : [];
    const costs = (await showsCosts({ ...scope, query: {} }))
      ? [money('average_cost'), summed(money('stock_cost'))]
      : [];
    return [...identifiers, ...costs];
  },
  rows: (scope) => sql`
    SELECT
      sku,
      name,
      category,
      description,
      price,
      unit,
      min_stock,
      current_stock,
      ${BARCODES_CELL} AS barcodes,
      ${PACKS_CELL} AS packs,
      external_id,
      average_cost,
      stock_cost
    FROM products
    WHERE tenant_id = ${scope.tenant_id}
      AND NOT is_archived
      AND ${matching(scope, filters)}
    ORDER BY lower(sku COLLATE "C")`,
});
