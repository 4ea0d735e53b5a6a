// For the reports that list products and lots together, with a `value` at cost.
import { Choice } from '@gudang/domain/values/fields';
import { count } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import type { Sql } from '../expressions.ts';
import { equalTo, idEqualTo } from '../filters.ts';
import type { Scope } from '../scope.ts';

export const SUBJECT_FILTERS = {
  kind: equalTo('kind', Choice(['product', 'lot'])),
  product_id: idEqualTo('product_id'),
  item_type_id: idEqualTo('item_type_id'),
};

/** Lots' values go with those of products, since a total of the lots alone would mislead. */
export function valueShown({ context }: Scope): Sql {
  return sql`CASE WHEN ${context.may('costs:read')} THEN value END`;
}

/** How many rows the total of `value` leaves out. */
export const UNCOSTED_COUNT = {
  column: count('uncosted_count'),
  value: (): Sql => sql`count(*) FILTER (WHERE value IS NULL)`,
};

/** The total `value` of some rows. It is null if there are such rows, and none has a known cost. */
export function valueOfRows(condition: Sql): Sql {
  return sql`CASE WHEN bool_or(${condition}) THEN sum(value) FILTER (WHERE ${condition}) ELSE 0 END`;
}
