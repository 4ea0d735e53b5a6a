// Pieces of SQL that several reports use. Their arguments are SQL too, and never come from a request.
import { type RawBuilder, sql } from 'kysely';
import { folded } from '../queries/folding.ts';

export type Sql = RawBuilder<unknown>;

/**
 * A field of the row at hand, as text, as it was at a revision. `edits` is a table, with the condition that picks that
 * row's edits, each of which has a `revision` and the `old_values` that it replaced.
 */
export function fieldAt(field: string, edits: Sql, revision: number | Sql | undefined): Sql {
  if (revision === undefined) return sql`${sql.ref(field)}::text`;
  const key = sql.lit(field);
  const firstLaterEdit = sql`
    SELECT old_values
    FROM ${edits}
      AND revision > ${revision}
      AND old_values ? ${key}
    ORDER BY revision
    LIMIT 1`;
  return sql`(coalesce((${firstLaterEdit}), jsonb_build_object(${key}, ${sql.ref(field)})) ->> ${key})`;
}

export function masterDataField(field: 'name' | 'code' | 'gtin', id: string, revision?: number | Sql): Sql {
  const edits = sql`master_data_edits WHERE record_id = master_data.id`;
  return sql`(SELECT ${fieldAt(field, edits, revision)} FROM master_data WHERE master_data.id = ${sql.raw(id)})`;
}

/** The name of the master data whose id an expression gives: today's, or that of a revision. */
export function masterDataName(id: string, revision?: number): Sql {
  return masterDataField('name', id, revision);
}

export function masterDataCode(id: string, revision?: number | Sql): Sql {
  return masterDataField('code', id, revision);
}

/** Terms for ORDER BY: without regard to case or accents, and then by spelling. */
export function nameOrder(column: string): Sql {
  return sql.raw(`${folded(column)}, ${column} COLLATE "C"`);
}

/** To two decimals, or null if the whole is zero. */
export function percentage(part: Sql, whole: Sql): Sql {
  return sql`round(100 * (${part}) / nullif(${whole}, 0), 2)`;
}
