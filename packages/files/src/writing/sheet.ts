export type Row = Record<string, unknown>;

export interface Column {
  name: string;
  /** An `id` is for programs, and is left out of a PDF. A `total` is an amount that adds up. */
  kind: 'id' | 'text' | 'number' | 'total';
}

export function isNumeric({ kind }: Column): boolean {
  return kind === 'number' || kind === 'total';
}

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
