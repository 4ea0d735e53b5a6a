// What the sales report and the margins report share.
import { day, id, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { SOLD_LINES } from '../../lots/figures.ts';
import type { Sql } from '../expressions.ts';
import { idEqualTo, matching, periodOfDays, type ScopeOf } from '../filters.ts';
import { GOODS_FILTERS, goodsNames } from './goods.ts';

export const SALE_FILTERS = {
  customer_id: idEqualTo('customer_id'),
  ...GOODS_FILTERS,
  ...periodOfDays('sales_date'),
};

export const SALE_COLUMNS = [
  id('sales_id'),
  day('sales_date'),
  text('number'),
  id('customer_id'),
  text('customer'),
  text('item_type'),
  text('grade'),
  text('unit'),
];

export function soldLines(scope: ScopeOf<typeof SALE_FILTERS>): Sql {
  return sql`(
    SELECT *, ${goodsNames()}
    FROM (${sql.raw(SOLD_LINES)}) AS lines
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, SALE_FILTERS)}
  )`;
}
