import type { Query } from './options.ts';

const MAX_NAMED_PROBLEMS = 10_000;

/** Options that may overcome a problem, and what the sender must know before using them. */
export interface Remedy {
  options: Query;
  note: string;
}

export interface Problem {
  /** Absent if the problem is with a column or with the file, so that leaving rows out is no cure. */
  row?: number;
  field: string;
  text: string;
  /** The cell's text, if the cell itself is at fault. */
  written?: string;
  remedy?: Remedy;
}

export type Report = (problem: Problem) => void;

export function reportInto(problems: Problem[]): Report {
  return (problem) => {
    if (problems.length < MAX_NAMED_PROBLEMS) problems.push(problem);
  };
}

function placeOf({ row, field }: Problem): string {
  if (row === undefined) return field;
  return field === 'row' ? `row ${row}` : `row ${row}, ${field}`;
}

export function byPlace(problems: Problem[]): Record<string, string[]> {
  const details: Record<string, string[]> = {};
  for (const problem of problems.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0))) {
    const place = placeOf(problem);
    details[place] = [...(details[place] ?? []), problem.text];
  }
  return details;
}

/** Such as "rows 2, 3 and 7 more". */
export function rowList(rows: number[]): string {
  const named = rows.slice(0, 20);
  const more = rows.length > named.length ? ` and ${rows.length - named.length} more` : '';
  return `${rows.length === 1 ? 'row' : 'rows'} ${named.join(', ')}${more}`;
}
