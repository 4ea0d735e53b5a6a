// A total that adds up different units has `by_unit` beside it: the same figures for each unit.
//
// A query selects `UNIT`, groups by `AND_BY_UNIT` and sorts by `UNIT_ORDER`, each after its own keys. That gives every
// total followed by its parts, and `withUnits` then puts the parts into their total.
import { Shape } from '@gudang/domain/values/fields';
import { type Column, type Row, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type Static, type TUnsafe } from 'typebox';
import { caseFolded, groupSpelling } from '../queries/folding.ts';
import { rowSchema } from './rows.ts';

export const UNIT_COLUMN = text('unit');

const UNIT_KEY = caseFolded("coalesce(unit, '')");

/** Null in the row of a total. */
export const UNIT = sql.raw(
  `CASE GROUPING(${UNIT_KEY}) WHEN 0 THEN coalesce(${groupSpelling('unit')}, '') END AS unit`,
);
export const AND_BY_UNIT = sql.raw(`ROLLUP (${UNIT_KEY})`);
export const UNIT_ORDER = sql`unit NULLS FIRST`;

/** In a query that groups by category and then by unit: one spelling for all the rows of a category. */
export const CATEGORY_SPELLING = sql.raw(
  `min(${groupSpelling('category')}) OVER (PARTITION BY ${caseFolded('category')})`,
);

type WithUnits<Total> = Total & { by_unit?: (Total & { unit: string | null })[] };

/** A total of one unit needs no breakdown, and gets none. */
export function withUnits<Line extends Row>(lines: Line[]): WithUnits<Omit<Line, 'unit'>>[] {
  const groups: { total: Omit<Line, 'unit'>; parts: (Line & { unit: string })[] }[] = [];
  for (const line of lines) {
    const { unit, ...total } = line;
    if (unit) groups.at(-1)?.parts.push({ ...line, unit });
    else if (unit === null) groups.push({ total, parts: [] });
  }
  return groups.map(({ total, parts }) =>
    parts.length > 1 ? { ...total, by_unit: parts } : total,
  ) as WithUnits<Omit<Line, 'unit'>>[];
}

type TotalOf<Columns extends readonly Column[]> = WithUnits<Static<ReturnType<typeof rowSchema<Columns>>>>;

export function byUnitSchema(columns: readonly Column[], occasional: readonly Column[] = []): TByUnit {
  const description = 'The same for each unit. Present only where quantities of different units were added.';
  return Type.Optional(
    Type.Array(Type.Unsafe<Row>(rowSchema([UNIT_COLUMN, ...columns], occasional)), { description }),
  );
}

type TByUnit = Type.TOptional<Type.TArray<TUnsafe<Row>>>;

export function totalSchema<Columns extends readonly Column[]>(
  columns: Columns,
  occasional: readonly Column[] = [],
): TUnsafe<TotalOf<Columns>> {
  return Type.Unsafe(
    Shape({ ...rowSchema(columns, occasional).properties, by_unit: byUnitSchema(columns, occasional) }),
  );
}
