// Pieces of SQL that several reports use. Their arguments are SQL too, and never come from a request.
import { type RawBuilder, sql } from 'kysely';

export type Sql = RawBuilder<unknown>;

/** Today's name of the master data whose id an expression gives. */
export function masterDataName(id: string): Sql {
  return sql`(SELECT name FROM master_data WHERE master_data.id = ${sql.raw(id)})`;
}

export function masterDataCode(id: string): Sql {
  return sql`(SELECT code FROM master_data WHERE master_data.id = ${sql.raw(id)})`;
}

/** To two decimals, or null if the whole is zero. */
export function percentage(part: Sql, whole: Sql): Sql {
  return sql`round(100 * (${part}) / nullif(${whole}, 0), 2)`;
}
