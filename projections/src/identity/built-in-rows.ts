import { type AliasedRawBuilder, sql } from 'kysely';

/** What is built in lives in the code, and joins the rows of its table for listing. */
export function withBuiltIn<Row>(table: string, builtIn: readonly Row[]): AliasedRawBuilder<Row, 'listed'> {
  return sql<Row>`(
    SELECT * FROM ${sql.table(table)}
    UNION ALL
    SELECT * FROM json_populate_recordset(NULL::${sql.table(table)}, ${JSON.stringify(builtIn)})
  )`.as('listed');
}
