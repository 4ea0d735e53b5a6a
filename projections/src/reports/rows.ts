// From declared columns to the rows of a query, and to their schema.
import type { Db } from '@gudang/database/connect';
import { Decimal, Nullable, Shape } from '@gudang/domain/values/fields';
import { type Column, isNumeric, type RowOf } from '@gudang/files/writing/columns';
import { type RawBuilder, sql } from 'kysely';
import Type, { type TObject, type TSchema, type TUnsafe } from 'typebox';
import type { Sql } from './expressions.ts';

const Numeral = Decimal({ places: 6, sign: 'any' });

type RowProperties<Columns extends readonly Column[]> = Record<
  Columns[number]['name'],
  TUnsafe<string | null>
>;

function schemaOf(column: Column): TSchema {
  return Nullable(isNumeric(column) ? Numeral : Type.String());
}

/** `occasional` columns are in a row for some filters only. */
export function rowSchema<Columns extends readonly Column[]>(
  columns: Columns,
  occasional: readonly Column[] = [],
): TObject<RowProperties<Columns>> {
  const properties = [
    ...columns.map((column) => [column.name, schemaOf(column)]),
    ...occasional.map((column) => [column.name, Type.Optional(schemaOf(column))]),
  ];
  return Shape(Object.fromEntries(properties));
}

/** These columns of a query, with numbers as exact numerals without trailing zeros. */
export function selectColumns<Columns extends readonly Column[]>(
  columns: Columns,
  query: Sql,
): RawBuilder<RowOf<Columns>> {
  const selected = columns.map((column) => {
    const name = sql.ref(column.name);
    return isNumeric(column) ? sql`trim_scale(${name}::numeric) AS ${name}` : name;
  });
  return sql`
    SELECT ${sql.join(selected)}
    FROM (${query}) AS rows`;
}

export async function fetchRows<Columns extends readonly Column[]>(
  db: Db,
  columns: Columns,
  query: Sql,
): Promise<RowOf<Columns>[]> {
  const { rows } = await selectColumns(columns, query).execute(db);
  return rows;
}

/** The row of a query that always gives one, as an aggregate with no GROUP BY does. */
export function onlyRow<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error('The query gave no row');
  return row;
}

interface RowQuery {
  columns: readonly Column[];
  query: Sql;
}

type RowsOfEach<Lists extends Record<string, RowQuery>> = {
  [Name in keyof Lists]: RowOf<Lists[Name]['columns']>[];
};

/** Values go as text, because a number in JSON would be read as a double. */
export function asJsonList({ columns, query }: RowQuery): Sql {
  const fields = columns.map(({ name }) => sql`${sql.lit(name)}, ${sql.ref(name)}::text`);
  return sql`(
    SELECT coalesce(json_agg(json_build_object(${sql.join(fields)})), '[]')
    FROM (${selectColumns(columns, query)}) AS list
  )`;
}

/** Several lists from one statement, so that the WITH clause that they share is worked out once. */
export async function fetchTogether<Lists extends Record<string, RowQuery>>(
  db: Db,
  withClause: Sql,
  lists: Lists,
): Promise<RowsOfEach<Lists>> {
  const selected = Object.entries(lists).map(([name, list]) => sql`${asJsonList(list)} AS ${sql.ref(name)}`);
  const { rows } = await sql<RowsOfEach<Lists>>`
    ${withClause}
    SELECT ${sql.join(selected)}`.execute(db);
  return onlyRow(rows);
}
