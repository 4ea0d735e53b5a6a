import type { Permission } from '@gudang/domain/identity/permissions';
import { invalid } from '@gudang/domain/kernel/refusal';
import { type Settings, settingsOf } from '@gudang/domain/settings/settings';
import { boundsOfDay } from '@gudang/domain/values/calendar';
import { Day, Decimal, Nullable, Shape } from '@gudang/domain/values/fields';
import { type Column, isNumeric } from '@gudang/files/writing/sheet';
import { journalOf } from '@gudang/journal/names';
import type { Projection } from '@gudang/projections/runner/projection';
import { type RawBuilder, sql } from 'kysely';
import Type, { type TObject, type TProperties } from 'typebox';
import type { Call } from '../http/call.ts';

export type Sql = RawBuilder<unknown>;

/** Written as names with spaces between: `#name` is a number, `+name` a total, and a name ending in `id` an id. */
export function columns(names: string): Column[] {
  return names.split(/\s+/).map((given) => {
    const name = given.replace(/^[#+]/, '');
    return {
      name,
      kind: given[0] === '+' ? 'total' : given[0] === '#' ? 'number' : /(^|_)id$/.test(name) ? 'id' : 'text',
    };
  });
}

export const Figure = Decimal({ places: 6, sign: 'any' });

export function rowSchema(of: Column[]): TObject {
  return Shape(
    Object.fromEntries(
      of.map((column) => [column.name, Nullable(isNumeric(column) ? Figure : Type.String())]),
    ),
  );
}

/** What a report is asked about. */
export interface Scope {
  call: Call;
  tenant_id: string;
  settings: Settings;
  query: Record<string, string | number | undefined>;
}

/** A table of figures, described once for JSON and for every export format. */
export interface Report {
  title: string;
  access: Permission;
  reads: Projection[];
  filters: TProperties;
  columns: Column[];
  /** A query that gives at least the columns, in a stable order. */
  rows(scope: Scope): Sql | Promise<Sql>;
  /** Lists that `rows` holds as JSON, which only the JSON form shows. */
  nested?: Record<string, Column[]>;
  /** Figures for the summary, as SQL over `rows`, besides the totals of the columns. */
  figures?: Record<string, string>;
  /** The PDF's bar chart: a total, by a text column. */
  chart?: { total: string; by: string };
}

export const PERIOD = { start_date: Type.Optional(Day), end_date: Type.Optional(Day) };

export const AS_OF = {
  as_of: Type.Optional(Type.String({ ...Day, description: 'At the end of this business day.' })),
  as_of_revision: Type.Optional(
    Type.Integer({ minimum: 0, description: 'By what was known at this revision.' }),
  ),
};

export async function scopeOf(call: Call, query: object): Promise<Scope> {
  const { start_date, end_date, as_of, as_of_revision = 0 } = query as Scope['query'];
  const last = as_of ?? end_date;
  if (start_date && last && start_date > last)
    throw invalid({ [as_of ? 'as_of' : 'end_date']: ['must not be before start_date'] });
  if (as_of && end_date && as_of !== end_date)
    throw invalid({ as_of: ['must be the same as end_date, if both are given'] });
  const settings = await call.readState(journalOf(call.tenant_id), settingsOf);
  const revision = Number(call.reply.getHeader('gudang-revision'));
  if (Number(as_of_revision) > revision) throw invalid({ as_of_revision: [`must be at most ${revision}`] });
  return { call, tenant_id: call.tenant_id, settings, query: { ...query, end_date: last } };
}

/** The conditions whose values were given, joined. Each is SQL with a `?` for its value. */
export function given({ query }: Scope, conditions: Record<string, string>): Sql {
  const parts = Object.entries(conditions).flatMap(([name, condition]) => {
    const [before = '', after = ''] = condition.split('?');
    return query[name] === undefined ? [] : sql`${sql.raw(before)}${query[name]}${sql.raw(after)}`;
  });
  return sql`(${sql.join([sql`true`, ...parts], sql` AND `)})`;
}

export function inPeriod(scope: Scope, day: string): Sql {
  return given(scope, { start_date: `${day} >= ?`, end_date: `${day} <= ?` });
}

/** The period's two ends as instants, each absent if it is open. */
export function instantsOf({ query: { start_date, end_date }, settings }: Scope): {
  start?: string;
  end?: string;
} {
  return {
    start: start_date ? boundsOfDay(String(start_date), settings.timezone).start : undefined,
    end: end_date ? boundsOfDay(String(end_date), settings.timezone).end : undefined,
  };
}

export function duringPeriod(scope: Scope, instant: string): Sql {
  return given({ ...scope, query: instantsOf(scope) }, { start: `${instant} >= ?`, end: `${instant} < ?` });
}

export function nameOf(id: string, field = 'name'): Sql {
  return sql.raw(`(SELECT ${field} FROM master_data WHERE master_data.id = ${id})`);
}

/** These columns of a query, with numbers as exact numerals without trailing zeros. */
export function selected(of: Column[], rows: Sql): Sql {
  const list = of.map((column) => {
    const name = sql.ref(column.name);
    return isNumeric(column) ? sql`trim_scale(${name}::numeric) AS ${name}` : name;
  });
  return sql`SELECT ${sql.join(list)} FROM (${rows}) AS rows`;
}

export function summaryColumns({ columns: all, figures = {} }: Report): Column[] {
  const totals = all.filter(({ kind }) => kind === 'total').map(({ name }) => `#total_${name}`);
  return columns(['#count', ...totals, ...Object.keys(figures).map((name) => `#${name}`)].join(' '));
}

export function summaryOf(report: Report, rows: Sql): Sql {
  const totals = report.columns.flatMap(({ name, kind }) =>
    kind === 'total' ? `coalesce(sum("${name}"), 0) AS total_${name}` : [],
  );
  const figures = Object.entries(report.figures ?? {}).map(([name, figure]) => `${figure} AS ${name}`);
  const list = ['count(*) AS count', ...totals, ...figures].join(', ');
  return selected(summaryColumns(report), sql`SELECT ${sql.raw(list)} FROM (${rows}) AS rows`);
}

export function percent(part: string, whole: string): string {
  return `round(100 * (${part}) / nullif(${whole}, 0), 2)`;
}
