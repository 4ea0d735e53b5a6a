import type { Permission } from '@gudang/domain/identity/permissions';
import type { Column } from '@gudang/files/writing/columns';
import type { Projection } from '../runner/projection.ts';
import type { Sql } from './expressions.ts';
import type { ReportFilters, ScopeOf } from './filters.ts';

/** A number in a report's summary that is not the total of a column. */
interface Figure<ColumnName extends string> {
  column: Column;
  /** An aggregate over all the rows. `column` refers to one of the report's columns. */
  value(column: (name: ColumnName) => Sql): Sql;
}

/** Columns and nested lists that come last, in JSON and in files, and only if some row meets a condition. */
export interface Occasional {
  columns: readonly Column[];
  nested?: Record<string, readonly Column[]>;
  if_any: Sql;
}

/** A table, described once for JSON and for every export format. */
export interface Report<Filters extends ReportFilters = ReportFilters> {
  title: string;
  access: Permission;
  reads: readonly Projection[];
  filters: Filters;
  columns: readonly Column[];
  /** The columns that a file has after those, for some filters or some tenants only. */
  moreColumns?(scope: ScopeOf<Filters>): readonly Column[] | Promise<readonly Column[]>;
  occasional?: readonly Occasional[];
  /** The columns that a PDF leaves out, where a page cannot hold them all. */
  unprinted?: readonly string[];
  /** A query that gives at least the columns, in a stable order. If a quantity is summed, it also gives `unit`. */
  rows(scope: ScopeOf<Filters>): Sql | Promise<Sql>;
  /** The columns of each list that `rows` holds as JSON. Only the JSON form shows these. */
  nested?: Record<string, readonly Column[]>;
  /** For a report whose rows themselves mix units: their summed columns again, in a row for each `unit`. */
  rowsByUnit?(rows: Sql): Sql;
  figures?: Figure<string>[];
  /** The PDF's bar chart: the totals of a summed column, by a text column. */
  chart?: { total: string; by: string };
}

type NamesOf<Columns extends readonly Column[], Like = Column> = Extract<Columns[number], Like>['name'];

interface ReportDefinition<Filters extends ReportFilters, Columns extends readonly Column[]>
  extends Omit<Report<Filters>, 'figures' | 'chart'> {
  columns: Columns;
  figures?: Figure<NamesOf<Columns>>[];
  chart?: {
    total: NamesOf<Columns, { is_summed: true }>;
    by: NamesOf<Columns, { kind: 'text' }>;
  };
}

/** Has the compiler check that the chart and the figures name columns, and that `rows` reads only filters. */
export function defineReport<Filters extends ReportFilters, const Columns extends readonly Column[]>(
  definition: ReportDefinition<Filters, Columns>,
): ReportDefinition<Filters, Columns> {
  return definition;
}
