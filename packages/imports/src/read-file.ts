// The half of an import that needs no journal, and so can run on another thread.
import type { Reading } from './answer.ts';
import { chooseColumns, likelyColumns } from './columns/choose-columns.ts';
import { Job } from './job.ts';
import type { Query } from './options.ts';
import type { Problem, Remedy } from './problems.ts';
import { chooseSheet } from './rows/choose-sheet.ts';
import { spellOutHabits } from './rows/habits.ts';
import { type ReadRow, RowReader } from './rows/read-rows.ts';
import { settleStockCard } from './rows/stock-card.ts';
import type { Tenant } from './target.ts';

/** With these, a part's events fit in one append even with long envelopes and three events a row. */
const PART_ROWS = 150;
const PART_CHARACTERS = 60_000;
/** A product with its stock has more events. */
const PART_ROWS_WITH_STOCK = 90;

export interface ReadFile {
  /** Each is the JSON of the rows that one command loads. Text is small, and quick to hand to another thread. */
  parts: string[];
  /** Sound or not. */
  row_count: number;
  problems: Problem[];
  reading: Reading;
  /** By field, how to give it a column that might be its own. */
  likely_columns: Record<string, Remedy>;
}

function partsOf(rows: ReadRow[], maxRows: number): string[] {
  const parts: string[][] = [];
  let characters = 0;
  for (const row of rows) {
    const part = parts.at(-1);
    const json = JSON.stringify(row);
    const fits = part && part.length < maxRows && characters + json.length <= PART_CHARACTERS;
    characters = fits ? characters + json.length : json.length;
    if (fits) part.push(json);
    else parts.push([json]);
  }
  return parts.map((part) => `[${part.join(',')}]`);
}

function reportStockOptions({ target, options, report }: Job): void {
  for (const field of options.with_stock ? [] : (target.kind.stock_fields ?? [])) {
    if (!options.map[field] && !options.default[field]) continue;
    const remedy = { options: { with_stock: true }, note: 'The stock column is loaded as opening stock.' };
    report({ field, text: 'is read only under with_stock=true', remedy });
  }
}

export async function readImport(
  kindName: string,
  file: Buffer,
  query: Query,
  tenant: Tenant,
): Promise<ReadFile> {
  const job = new Job(kindName, query, tenant);
  const { sections, sheet, unread_sheets } = await chooseSheet(file, job);
  reportStockOptions(job);
  const chosen = sections.map((section) => {
    spellOutHabits(section, job);
    const columns = chooseColumns(section, job);
    settleStockCard(section, columns, job);
    return { section, columns };
  });
  // With a column missing every row would have a problem, so rows are then read only to be shown.
  const columnProblems = [...job.problems];
  const reader = new RowReader(job);
  const headers: Record<string, string> = {};
  const ignored = new Set<string>();
  const likely_columns: Record<string, Remedy> = {};
  for (const { section, columns } of chosen) {
    reader.read(
      columnProblems.length > 0 ? { ...section, body: section.body.slice(0, 10) } : section,
      columns,
    );
    Object.assign(likely_columns, likelyColumns(columns, section, job));
    for (const [field, { text }] of columns) headers[field] ??= text;
    const used = new Set(columns.values());
    for (const heading of section.headings) {
      if (heading.text && !used.has(heading)) ignored.add(heading.text);
    }
  }
  const rows = columnProblems.length > 0 ? [] : reader.finish();
  return {
    parts: partsOf(rows, job.options.with_stock ? PART_ROWS_WITH_STOCK : PART_ROWS),
    row_count: reader.row_count,
    problems: columnProblems.length > 0 ? columnProblems : job.problems,
    likely_columns,
    reading: {
      columns: headers,
      ignored_columns: [...ignored],
      sheet,
      unread_sheets,
      first_records: reader.first_records,
      skipped_rows: job.skipped_rows,
      warnings: [...job.warnings],
    },
  };
}
