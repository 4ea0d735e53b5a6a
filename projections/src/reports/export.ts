// A report as a file.
import type { Db } from '@gudang/database/connect';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { headingOf, type Row } from '@gudang/files/writing/columns';
import { csvOf } from '@gudang/files/writing/csv';
import type { DecimalMark } from '@gudang/files/writing/decimal-mark';
import type { BarChart, PrintedSheet, Sheet } from '@gudang/files/writing/sheet';
import { sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { caseFolded, groupSpelling } from '../queries/folding.ts';
import { factsAbout, headingLines, todayIn } from './export-heading.ts';
import { nameOrder, type Sql } from './expressions.ts';
import type { QueryOf, ReportFilters } from './filters.ts';
import { fittedTo } from './occasional.ts';
import type { Report } from './report.ts';
import { selectColumns } from './rows.ts';
import { type Scope, scopeOf } from './scope.ts';
import { fetchSummary, totalsByColumn } from './summary.ts';

export const EXPORT_FORMATS = ['csv', 'xlsx', 'pdf'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  format: ExportFormat;
  decimal_mark: DecimalMark;
  /** `local` is the tenant's zone, which a PDF always uses. */
  times: 'utc' | 'local';
}

const MAX_ROWS = { xlsx: 1_048_575, pdf: 20_000 };
const ROWS_PER_FETCH = 1000;
const MAX_BARS = 8;

type Chunks = AsyncIterable<string | Uint8Array>;

/** These formats take long to write, so the caller chooses on which thread that happens. */
export interface FileWriters {
  xlsx(sheet: Sheet): Chunks;
  pdf(sheet: PrintedSheet): Chunks;
}

export interface ReportFile {
  /** The last day that it covers. */
  last_day: string;
  /** They are read from the query's snapshot, which must stay open until the last. */
  chunks: Chunks;
}

async function fetchChart(
  db: Db,
  { chart, columns }: Report,
  rows: Sql,
  mixesUnits: boolean,
): Promise<BarChart | undefined> {
  const column = columns.find(({ name }) => name === chart?.total);
  if (!chart || !column) return undefined;
  const group = `coalesce("${chart.by}", 'None')`;
  const label = mixesUnits && column.kind === 'quantity' ? `(${group} || ', ' || unit)` : group;
  const { rows: bars } = await sql<BarChart['bars'][number]>`
    SELECT *
    FROM (
      SELECT
        ${sql.raw(groupSpelling(label))} AS label,
        trim_scale(sum(${sql.ref(chart.total)})) AS amount
      FROM (${rows}) AS rows
      GROUP BY ${sql.raw(caseFolded(label))}
    ) AS bars
    ORDER BY amount DESC, ${nameOrder('label')}
    LIMIT ${sql.lit(MAX_BARS)}`.execute(db);
  const title = `${headingOf(chart.total)} by ${chart.by}`;
  return { title: bars.length === MAX_BARS ? `${title}, the largest eight` : title, column, bars };
}

async function* batchesOf(transaction: Db, query: Sql): AsyncGenerator<Row[]> {
  await sql`DECLARE exported NO SCROLL CURSOR FOR ${query}`.execute(transaction);
  for (;;) {
    const { rows } = await sql<Row>`FETCH ${sql.lit(ROWS_PER_FETCH)} FROM exported`.execute(transaction);
    if (rows.length === 0) return;
    yield rows;
  }
}

async function fileOf(
  transaction: Db,
  report: Report,
  scope: Scope,
  rows: Sql,
  { format, decimal_mark, times }: ExportOptions,
  writers: FileWriters,
): Promise<Chunks> {
  const { title, unprinted = [] } = report;
  const columns = report.columns.filter(({ name }) => format !== 'pdf' || !unprinted.includes(name));
  const sheet: Sheet = {
    title,
    columns,
    decimal_mark,
    batches: batchesOf(transaction, selectColumns(columns, rows)),
  };
  if (times === 'local') sheet.timezone = scope.settings.timezone;
  if (format === 'csv') return csvOf(sheet);

  const { totals, by_unit = [] } = await fetchSummary(transaction, report, rows);
  const row_count = Number(totals.count);
  if (row_count > MAX_ROWS[format]) {
    const message = `This has ${row_count} rows, and a ${format} file holds ${MAX_ROWS[format]}. Use csv.`;
    throw new Refusal('PAYLOAD_TOO_LARGE', message);
  }
  if (format === 'xlsx') return writers.xlsx({ ...sheet, about: await factsAbout(scope, sheet.timezone) });

  return writers.pdf({
    ...sheet,
    heading: await headingLines(scope),
    timezone: scope.settings.timezone,
    row_count,
    totals: totalsByColumn(report, totals),
    totals_by_unit: by_unit.map((part) => ({ unit: part.unit ?? '', totals: totalsByColumn(report, part) })),
    chart: await fetchChart(transaction, report, rows, by_unit.length > 0),
  });
}

export async function exportReport(
  context: QueryContext,
  report: Report,
  query: QueryOf<ReportFilters>,
  options: ExportOptions,
  writers: FileWriters,
): Promise<ReportFile> {
  const scope = await scopeOf(context, query);
  const rows = await report.rows(scope);
  const fitted = await fittedTo(context.db, report, rows);
  const columns = [...fitted.columns, ...((await report.moreColumns?.(scope)) ?? [])];
  return {
    last_day: scope.query.end_date ?? todayIn(scope),
    chunks: await fileOf(context.db, { ...report, columns }, scope, rows, options, writers),
  };
}
