// A report's summary: the count of its rows, a total for each summed column, and its own figures.
import type { Db } from '@gudang/database/connect';
import { type Column, count, type Row } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { AND_BY_UNIT, UNIT, UNIT_COLUMN, UNIT_ORDER, withUnits } from './by-unit.ts';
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

/** Where no row's amount is known, nor is their total. */
function totalOf({ name, kind }: Column): Sql {
  const ofNothing = kind === 'money' ? sql`CASE WHEN count(*) = 0 THEN 0 END` : sql`0`;
  return sql`coalesce(sum(${sql.ref(name)}), ${ofNothing})`;
}

function aggregatesOf(report: Report): Aggregate[] {
  const totals = summedColumns(report).map((column) => ({
    column: { name: totalName(column), kind: column.kind },
    value: totalOf(column),
  }));
  const figures = (report.figures ?? []).map(({ column, value }) => ({ column, value: value(sql.ref) }));
  return [{ column: count('count'), value: sql`count(*)` }, ...totals, ...figures];
}

export function summaryColumns(report: Report): Column[] {
  return aggregatesOf(report).map(({ column }) => column);
}

export function addsQuantities(report: Report): boolean {
  return summedColumns(report).some(({ kind }) => kind === 'quantity');
}

export interface Summary {
  totals: Row;
  /** Undefined unless the totals add up different units. */
  by_unit?: Row[];
}

function selectedAggregates(report: Report): Sql {
  return sql.join(aggregatesOf(report).map(({ column, value }) => sql`${value} AS ${sql.ref(column.name)}`));
}

async function fetchTotals(db: Db, report: Report, rows: Sql): Promise<Row> {
  const query = sql`
    SELECT ${selectedAggregates(report)}
    FROM (${rows}) AS rows`;
  return onlyRow(await fetchRows(db, summaryColumns(report), query));
}

async function fetchWithUnits(db: Db, report: Report, rows: Sql): Promise<Summary> {
  const query = sql`
    SELECT ${UNIT}, ${selectedAggregates(report)}
    FROM (${rows}) AS rows
    GROUP BY ${AND_BY_UNIT}
    ORDER BY ${UNIT_ORDER}`;
  const lines = await fetchRows(db, [UNIT_COLUMN, ...summaryColumns(report)], query);
  const { by_unit, ...totals } = onlyRow(withUnits(lines));
  return { totals, by_unit };
}

export async function fetchSummary(db: Db, report: Report, rows: Sql): Promise<Summary> {
  if (!addsQuantities(report)) return { totals: await fetchTotals(db, report, rows) };
  if (!report.rowsByUnit) return fetchWithUnits(db, report, rows);
  const { by_unit } = await fetchWithUnits(db, report, report.rowsByUnit(rows));
  return { totals: await fetchTotals(db, report, rows), by_unit };
}

/** A summary's totals, under the names of the columns that they add up. */
export function totalsByColumn(report: Report, summary: Row): Row {
  return Object.fromEntries(
    summedColumns(report).map((column) => [column.name, summary[totalName(column)] ?? null]),
  );
}
