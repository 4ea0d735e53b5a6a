import type { Column, Row } from '../report.ts';

/** A report on its way to a file. */
export interface Sheet {
  title: string;
  /** The tenant, the period and the like, a line each. */
  heading: string[];
  timezone: string;
  columns: Column[];
  /** The count of rows, and `total_<column>` for each total. */
  summary: Row;
  chart: { title: string; bars: { label: string; amount: string }[] } | undefined;
  batches: AsyncIterable<Row[]>;
}

export function headingOf(name: string): string {
  return name
    .replaceAll('_percent', ' %')
    .replaceAll('_', ' ')
    .replace(/^sku$/, 'SKU')
    .replace(/^./, (first) => first.toUpperCase());
}
