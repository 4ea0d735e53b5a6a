/** What a column holds. Each file format decides from this how to show it. */
export type ColumnKind = TextKind | NumberKind;

/** An `id` is for programs, and a PDF leaves it out. A `day` is YYYY-MM-DD, and an `instant` is ISO 8601 in UTC. */
type TextKind = 'id' | 'text' | 'day' | 'instant';

type NumberKind = 'count' | 'quantity' | 'money' | 'percent';

export interface Column<Name extends string = string, Kind extends ColumnKind = ColumnKind> {
  name: Name;
  kind: Kind;
  /** Its values add up to a total. */
  is_summed?: true;
}

/** Every value is text, a number too, so that it stays exact. */
export type RowOf<Columns extends readonly Column[]> = Record<Columns[number]['name'], string | null>;

export type Row = RowOf<Column[]>;

type DeclareColumn<Kind extends ColumnKind> = <Name extends string>(
  name: Name,
) => Column<NoInfer<Name>, Kind>;

function ofKind<Kind extends ColumnKind>(kind: Kind): DeclareColumn<Kind> {
  return (name) => ({ name, kind });
}

export const id = ofKind('id');
export const text = ofKind('text');
export const day = ofKind('day');
export const instant = ofKind('instant');
export const count = ofKind('count');
export const quantity = ofKind('quantity');
export const money = ofKind('money');
export const percent = ofKind('percent');

export function summed<Amounts extends Column<string, 'count' | 'quantity' | 'money'>>(
  column: Amounts,
): Amounts & { is_summed: true } {
  return { ...column, is_summed: true };
}

export function isNumeric({ kind }: Column): boolean {
  return kind === 'count' || kind === 'quantity' || kind === 'money' || kind === 'percent';
}

/** A column's name as people read it: `margin_percent` is "Margin %". */
export function headingOf(name: string): string {
  return name
    .replaceAll('_percent', ' %')
    .replaceAll('_', ' ')
    .replace(/^sku$/, 'SKU')
    .replace(/^./, (first) => first.toUpperCase());
}
