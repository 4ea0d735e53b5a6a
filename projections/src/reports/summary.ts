// A report's summary: the count of its rows, a total for each summed column, and its own figures.
import type { Db } from '@gudang/database/connect';
import { type Column, count, type Row } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import type { Sql } from './expressions.ts';
import type { Report } from './report.ts';
import { fetchRows, onlyRow } from './rows.ts';

interface Aggregate {
  column: Column;
  value: Sql;
}

function summedColumns({ columns }: Report): Column[] {
  return columns.filter(({ is_summed }) => is_summed);
}

function totalName({ name }: Column): string {
  return `total_${name}`;
}

function aggregatesOf(report: Report): Aggregate[] {
  const totals = summedColumns(report).map((column) => ({
    column: { name: totalName(column), kind: column.kind },
    value: sql`coalesce(sum(${sql.ref(column.name)}), 0)`,
  }));
  const figures = (report.figures ?? []).map(({ column, value }) => ({ column, value: value(sql.ref) }));
  return [{ column: count('count'), value: sql`count(*)` }, ...totals, ...figures];
}

export function summaryColumns(report: Report): Column[] {
  return aggregatesOf(report).map(({ column }) => column);
}

export async function fetchSummary(db: Db, report: Report, rows: Sql): Promise<Row> {
  const selected = aggregatesOf(report).map(({ column, value }) => sql`${value} AS ${sql.ref(column.name)}`);
  const query = sql`
    SELECT ${sql.join(selected)}
    FROM (${rows}) AS rows`;
  return onlyRow(await fetchRows(db, summaryColumns(report), query));
}

/** A summary's totals, under the names of the columns that they add up. */
export function totalsByColumn(report: Report, summary: Row): Row {
  return Object.fromEntries(
    summedColumns(report).map((column) => [column.name, summary[totalName(column)] ?? null]),
  );
}
