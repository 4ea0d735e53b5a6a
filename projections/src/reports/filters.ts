// A report's filters. Unlike a list's, they may apply at different depths of one query, so the report
// places them itself, with `matching`. An `expression` is SQL, and never comes from a request.

import type { Settings } from '@gudang/domain/settings/settings';
import { boundsOfDay } from '@gudang/domain/values/calendar';
import { Day, Id } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type, {
  type Static,
  type TInteger,
  type TOptional,
  type TSchema,
  type TString,
  type TUnsafe,
} from 'typebox';
import { anyOf, parameterSchema } from '../queries/any-of.ts';
import type { Sql } from './expressions.ts';
import type { Scope } from './scope.ts';

export interface ReportFilter<Schema extends TSchema = TSchema> {
  schema: Schema;
  /** The condition for one value that was sent. A row need meet it for only one of several. */
  where?(value: Static<Schema>, settings: Settings): Sql;
  /** The condition when none was. */
  otherwise?: Sql;
}

export type ReportFilters = Record<string, ReportFilter>;

/** One that `matching` applies, and that a request may therefore repeat. */
export interface RowFilter<Schema extends TSchema> extends ReportFilter<Schema> {
  where(value: Static<Schema>, settings: Settings): Sql;
}

type SentFor<Filter extends ReportFilter> = Filter extends { where: unknown }
  ? Static<Filter['schema']> | Static<Filter['schema']>[]
  : Static<Filter['schema']>;

export type QueryOf<Filters extends ReportFilters> = {
  [Name in keyof Filters]?: SentFor<Filters[Name]>;
};

export type ScopeOf<Filters extends ReportFilters> = Scope<QueryOf<Filters>>;

type SchemasOf<Filters extends ReportFilters> = {
  [Name in keyof Filters]: TOptional<TUnsafe<SentFor<Filters[Name]>>>;
};

/** The properties of a query string in which every one of these filters is optional. */
export function filterSchemas<Filters extends ReportFilters>(filters: Filters): SchemasOf<Filters> {
  const schemas = Object.entries(filters).map(([name, { schema, where }]) => [
    name,
    Type.Optional(where ? parameterSchema(name, schema) : schema),
  ]);
  return Object.fromEntries(schemas);
}

/** The condition that a row meets all of these filters, with the values in the scope's query. */
export function matching<Filters extends ReportFilters>(
  { query, settings }: ScopeOf<NoInfer<Filters>>,
  filters: Filters,
): Sql {
  const conditions = Object.entries(filters).flatMap(([name, { where, otherwise }]) => {
    const sent: unknown = query[name];
    const condition =
      sent === undefined ? otherwise : where && anyOf([sent].flat().map((value) => where(value, settings)));
    return condition ? sql`(${condition})` : [];
  });
  return conditions.length > 0 ? sql`(${sql.join(conditions, sql` AND `)})` : sql`true`;
}

export function reportFilter<Schema extends TSchema>(
  schema: Schema,
  where: (value: Static<Schema>, settings: Settings) => Sql,
): RowFilter<Schema> {
  return { schema, where };
}

/** A filter that is no condition on rows: the report's query reads its value and does more with it. */
export function parameter<Schema extends TSchema>(schema: Schema): ReportFilter<Schema> {
  return { schema };
}

export function equalTo<Schema extends TSchema>(expression: string, schema: Schema): RowFilter<Schema> {
  return reportFilter(schema, (value) => sql`${sql.raw(expression)} = ${value}`);
}

export function idEqualTo(expression: string): RowFilter<TString> {
  return equalTo(expression, Id);
}

type PeriodFilters = Record<'start_date' | 'end_date', ReportFilter<TString>>;

export function periodOfDays(expression: string): PeriodFilters {
  const day = sql.raw(expression);
  return {
    start_date: reportFilter(Day, (first) => sql`${day} >= ${first}`),
    end_date: reportFilter(Day, (last) => sql`${day} <= ${last}`),
  };
}

/** Whole days in the tenant's time zone. */
export function periodOfInstants(expression: string): PeriodFilters {
  const instant = sql.raw(expression);
  return {
    start_date: reportFilter(
      Day,
      (first, { timezone }) => sql`${instant} >= ${boundsOfDay(first, timezone).start}`,
    ),
    end_date: reportFilter(Day, (last, { timezone }) => sql`${instant} < ${boundsOfDay(last, timezone).end}`),
  };
}

/** A report finds this day in its scope as `end_date`. */
export const AS_OF_DAY = parameter(Type.String({ ...Day, description: 'At the end of this business day.' }));

export const KnownRevision = Type.Integer({ minimum: 0, description: 'By what was known at this revision.' });

export function upToRevision(expression: string): ReportFilter<TInteger> {
  return reportFilter(KnownRevision, (revision) => sql`${sql.raw(expression)} <= ${revision}`);
}
