import type { Column, Row } from './columns.ts';
import type { DecimalMark } from './decimal-mark.ts';

export type Fact = [label: string, value: string];

/** A table on its way to a file. Its rows come in batches, so that it need not fit in memory. */
export interface Sheet {
  title: string;
  columns: readonly Column[];
  batches: AsyncIterable<Row[]>;
  /** The zone that instants are shown in. Without one they stay in UTC. */
  timezone?: string;
  /** A workbook has none of its own: it takes that of whoever opens it. */
  decimal_mark?: DecimalMark;
  /** Whose table it is and what it covers, for a workbook's second sheet. */
  about?: Fact[];
}

export interface BarChart {
  title: string;
  /** The column that the amounts are totals of. */
  column: Column;
  bars: { label: string; amount: string }[];
}

/** A table with what people want around it on paper. */
export interface PrintedSheet extends Sheet {
  /** The lines under the title. The first is also at the foot of every page. */
  heading: string[];
  timezone: string;
  row_count: number;
  /** By the names of the summed columns. */
  totals: Row;
  /** The same for each unit, where those add up different ones. */
  totals_by_unit?: { unit: string; totals: Row }[];
  chart: BarChart | undefined;
}
