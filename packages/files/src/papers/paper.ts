// A paper is a business document as it is printed and signed, such as a delivery note. These types hold what it says.

export interface FigureColumn {
  heading: string;
  /** A `blank` column has a box in each row, to write in. */
  kind: 'quantity' | 'money' | 'blank';
}

export interface PaperRow {
  title: string;
  /** In smaller type, under the title. */
  details: string[];
  unit: string;
  /** Exact decimals, one for each column. */
  figures: (string | null)[];
}

export interface PaperLine extends PaperRow {
  /** What its figures are made up of, such as the lots that were picked. */
  parts: Pick<PaperRow, 'title' | 'figures'>[];
}

export interface Party {
  heading: string;
  name: string;
  /** Each may have line breaks of its own. */
  details: string[];
}

export interface Fact {
  label: string;
  value: string;
}

export interface Paper {
  issuer: string;
  title: string;
  number: string;
  /** Shown on every page of a paper that must not be acted on as it stands. */
  warning: string | undefined;
  party: Party | undefined;
  facts: Fact[];
  columns: FigureColumn[];
  lines: PaperLine[];
  totals: PaperRow[];
  /** Sums of money under the table. The last is the grand total. */
  sums: Fact[];
  notes: string | null;
  /** Who signs, such as "Received by". */
  signers: string[];
  printed: { at: string; timezone: string; revision: number };
}
