// The half of an import that needs no journal, and so can run on another thread.
import type { ImportKind } from '@gudang/domain/imports/import-kind';
import type { ImportRow } from '@gudang/domain/imports/load';
import type { ImportOptions } from './options.ts';
import { type Problem, reportInto } from './problems.ts';
import { readRows } from './read-rows.ts';

/** With these, a part's events fit in one append even with long envelopes and three events a row. */
const PART_ROWS = 150;
const PART_CHARACTERS = 60_000;

export interface ReadFile {
  /** Each is the JSON of the rows that one command loads. Text is small, and quick to hand to another thread. */
  parts: string[];
  row_count: number;
  problems: Problem[];
  ignored_columns: string[];
}

function partsOf(rows: ImportRow[]): ImportRow[][] {
  const parts: ImportRow[][] = [];
  let characters = 0;
  for (const row of rows) {
    const part = parts.at(-1);
    const size = JSON.stringify(row.values).length;
    const fits = part && part.length < PART_ROWS && characters + size <= PART_CHARACTERS;
    characters = fits ? characters + size : size;
    if (fits) part.push(row);
    else parts.push([row]);
  }
  return parts;
}

export async function readImport(kind: ImportKind, file: Buffer, options: ImportOptions): Promise<ReadFile> {
  const problems: Problem[] = [];
  const { rows, ignored_columns } = await readRows(kind, file, options, reportInto(problems));
  const parts = partsOf(rows).map((part) => JSON.stringify(part));
  return { parts, row_count: rows.length, problems, ignored_columns };
}
