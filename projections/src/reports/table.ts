// A report in the JSON form that most of them share: `{ summary, data, pagination }`.
import { Shape } from '@gudang/domain/values/fields';
import { type Row, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type TUnsafe } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import type { QueryOf, ReportFilters } from './filters.ts';
import { OptionalPagination, type PagingQuery, pagingOf } from './paging.ts';
import type { Report } from './report.ts';
import { fetchRows, rowSchema } from './rows.ts';
import { scopeOf } from './scope.ts';
import { fetchSummary, summaryColumns } from './summary.ts';

interface ReportTable {
  /** It covers every row, however the data is paged. */
  summary: Row;
  data: Row[];
  pagination: OptionalPagination;
}

export function tableSchema(report: Report): TUnsafe<ReportTable> {
  const nestedLists = Object.entries(report.nested ?? {}).map(([name, columns]) => [
    name,
    Type.Array(rowSchema(columns)),
  ]);
  const row = Shape({ ...rowSchema(report.columns).properties, ...Object.fromEntries(nestedLists) });
  return Type.Unsafe(
    Shape({
      summary: rowSchema(summaryColumns(report)),
      data: Type.Array(row),
      pagination: OptionalPagination,
    }),
  );
}

export async function readTable(
  context: QueryContext,
  report: Report,
  query: PagingQuery & QueryOf<ReportFilters>,
): Promise<ReportTable> {
  const rows = await report.rows(await scopeOf(context, query));
  const summary = await fetchSummary(context.db, report, rows);
  const paging = pagingOf(query);
  const pagination = paging.paginationFor(Number(summary.count));
  // A nested list is selected as it is, like a text column.
  const nestedLists = Object.keys(report.nested ?? {}).map(text);
  const data = await fetchRows(
    context.db,
    [...report.columns, ...nestedLists],
    sql`${rows} ${paging.clauses}`,
  );
  return { summary, data, pagination };
}
