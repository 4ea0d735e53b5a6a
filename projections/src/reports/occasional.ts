import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import type { Sql } from './expressions.ts';
import type { Report } from './report.ts';
import { onlyRow } from './rows.ts';

/** The report, with those of its occasional columns and lists that these rows call for. */
export async function fittedTo(db: Db, report: Report, rows: Sql): Promise<Report> {
  let fitted = report;
  for (const { columns, nested, if_any } of report.occasional ?? []) {
    const found = await sql<{ is_needed: boolean }>`
      SELECT EXISTS (SELECT FROM (${rows}) AS rows WHERE ${if_any}) AS is_needed`.execute(db);
    if (!onlyRow(found.rows).is_needed) continue;
    fitted = { ...fitted, columns: [...fitted.columns, ...columns], nested: { ...fitted.nested, ...nested } };
  }
  return fitted;
}
