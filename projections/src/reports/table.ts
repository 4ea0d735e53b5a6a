// A report in the JSON form that most of them share: `{ summary, data, pagination }`.
import { Shape } from '@gudang/domain/values/fields';
import { type Row, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type TSchema, type TUnsafe } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { totalSchema } from './by-unit.ts';
import type { QueryOf, ReportFilters } from './filters.ts';
import { fittedTo } from './occasional.ts';
import { OptionalPagination, type PagingQuery, pagingOf } from './paging.ts';
import type { Report } from './report.ts';
import { fetchRows, rowSchema } from './rows.ts';
import { scopeOf } from './scope.ts';
import { addsQuantities, fetchSummary, type Summary, summaryColumns } from './summary.ts';

interface ReportTable {
  /** It covers every row, however the data is paged. */
  summary: Row & Pick<Summary, 'by_unit'>;
  data: Row[];
  pagination: OptionalPagination;
}

function listSchemas(nested: Report['nested'] = {}): [string, TSchema][] {
  return Object.entries(nested).map(([name, columns]) => [name, Type.Array(rowSchema(columns))]);
}

export function tableSchema(report: Report): TUnsafe<ReportTable> {
  const { occasional = [] } = report;
  const occasionalColumns = occasional.flatMap(({ columns }) => columns);
  const occasionalLists = occasional.flatMap(({ nested }) => listSchemas(nested));
  const row = Shape({
    ...rowSchema(report.columns, occasionalColumns).properties,
    ...Object.fromEntries(listSchemas(report.nested)),
    ...Object.fromEntries(occasionalLists.map(([name, list]) => [name, Type.Optional(list)])),
  });
  const totals = summaryColumns(report);
  return Type.Unsafe(
    Shape({
      summary: addsQuantities(report) ? totalSchema(totals) : rowSchema(totals),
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
  const { totals, by_unit } = await fetchSummary(context.db, report, rows);
  const paging = pagingOf(query);
  const pagination = paging.paginationFor(Number(totals.count));
  const { columns, nested = {} } = await fittedTo(context.db, report, rows);
  // A nested list is selected as it is, like a text column.
  const nestedLists = Object.keys(nested).map(text);
  const data = await fetchRows(context.db, [...columns, ...nestedLists], sql`${rows} ${paging.clauses}`);
  return { summary: Object.assign(totals, by_unit && { by_unit }), data, pagination };
}
