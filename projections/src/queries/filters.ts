import { boundsOfDay } from '@gudang/domain/values/calendar';
import { Day, Text } from '@gudang/domain/values/fields';
import { type RawBuilder, type SqlBool, sql } from 'kysely';
import type { Static, TSchema } from 'typebox';
import { settingsAt } from '../settings/queries.ts';
import { anyOf } from './any-of.ts';
import type { QueryContext } from './context.ts';
import { isInAnyCase } from './folding.ts';

export type Condition = RawBuilder<SqlBool>;

export interface Filter {
  schema: TSchema;
  /** `value` has been read by `schema`. */
  where(value: unknown, context: QueryContext): Condition | Promise<Condition>;
  /** For several values, where the database has a quicker way than to try each `where` in turn. */
  whereAny?(values: unknown[], context: QueryContext): Condition | Promise<Condition>;
}

/** The condition that a row has the value, or any one of a list of them. */
export async function conditionOf(
  { where, whereAny }: Filter,
  sent: unknown,
  context: QueryContext,
): Promise<Condition> {
  const values = [sent].flat();
  if (values.length === 1) return where(values[0], context);
  if (whereAny) return whereAny(values, context);
  return anyOf(await Promise.all(values.map((value) => where(value, context))));
}

export function filter<Schema extends TSchema>(
  schema: Schema,
  where: (value: Static<Schema>, context: QueryContext) => Condition | Promise<Condition>,
): Filter {
  return { schema, where };
}

/** `expression` is SQL, and never comes from a request. The same holds for the other filters and sorts. */
export function equals(expression: string, schema: TSchema): Filter {
  return {
    schema,
    where: (value) => sql`${sql.raw(expression)} = ${value}`,
    whereAny: (values) => sql`${sql.raw(expression)} = ANY(${values})`,
  };
}

export function equalsInAnyCase(expression: string): Filter {
  return filter(Text(1, 255), (value) => isInAnyCase(expression, value));
}

/** `start_date` and `end_date`, on a column that holds days. */
export function dayRange(column: string): Record<string, Filter> {
  return {
    start_date: filter(Day, (day) => sql`${sql.raw(column)} >= ${day}`),
    end_date: filter(Day, (day) => sql`${sql.raw(column)} <= ${day}`),
  };
}

async function localBoundsOf(day: string, context: QueryContext): Promise<{ start: string; end: string }> {
  const { timezone } = await settingsAt(context);
  return boundsOfDay(day, timezone);
}

/** `start_date` and `end_date`, as whole days in the tenant's time zone, on a column that holds instants. */
export function instantRange(column: string): Record<string, Filter> {
  return {
    start_date: filter(Day, async (day, context) => {
      const { start } = await localBoundsOf(day, context);
      return sql`${sql.raw(column)} >= ${start}`;
    }),
    end_date: filter(Day, async (day, context) => {
      const { end } = await localBoundsOf(day, context);
      return sql`${sql.raw(column)} < ${end}`;
    }),
  };
}
