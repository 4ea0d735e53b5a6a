import { isKnownUnit } from '@gudang/domain/imports/unit-spellings';
import { type Line, textOf } from '@gudang/files/reading/table';
import { isCurrency } from '../cells/currency.ts';
import { splitMarks } from '../cells/notation.ts';

const TOTAL =
  /^(?:sub[ -]?total\b.*|(?:grand )?(?:totals?|jumlah)(?: (?:total|keseluruhan|semua|stok|stock|barang|persediaan|nilai|value|qty|quantity|items?))*)\s*:?$/i;

function isFigure(text: string): boolean {
  return (
    text === '-' || isCurrency(text) || isKnownUnit(text) || /^[-+−\d.,'’\s]+$/.test(splitMarks(text).bare)
  );
}

/** Why a line of a table is no record, if it is none. `code` is what it has in the column of codes. */
export function whyNoRecord({ cells }: Line, code: string): string | undefined {
  const isNumbering = cells.length >= 4 && cells.every((cell, index) => textOf(cell) === String(index + 1));
  if (isNumbering) return 'numbers the columns';
  if (code !== '' && !TOTAL.test(code)) return undefined;
  const [label, ...otherWords] = cells.map(textOf).filter((text) => text && !isFigure(text));
  return label && otherWords.length === 0 && TOTAL.test(label) ? 'is a total' : undefined;
}
