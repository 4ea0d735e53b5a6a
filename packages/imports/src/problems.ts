import { invalid, type Refusal } from '@gudang/domain/kernel/refusal';

const MAX_NAMED_PROBLEMS = 10_000;

export interface Problem {
  row: number;
  field: string;
  text: string;
}

export type ReportCell = (row: number, field: string, problem: string) => void;

export function reportInto(problems: Problem[]): ReportCell {
  return (row, field, text) => {
    if (problems.length < MAX_NAMED_PROBLEMS) problems.push({ row, field, text });
  };
}

export function refusalNaming(problems: Problem[]): Refusal {
  const details: Record<string, string[]> = {};
  for (const { row, field, text } of problems.toSorted((a, b) => a.row - b.row)) {
    const place = field === 'row' ? `row ${row}` : `row ${row}, ${field}`;
    details[place] = [...(details[place] ?? []), text];
  }
  return invalid(details);
}
