import { isoDateCell, type NumberFormat, numberCell, PLAIN } from './number-cell.ts';
import { addLine, type Cell, type Line, MAX_COLUMNS } from './table.ts';
import type { ScanPart, XmlElement } from './xlsx-parts.ts';

const MAX_SHARED_STRINGS = 4_000_000;
const CODE_OF_A = 65;
const UNSAVED_FORMULA =
  'has a formula with no saved value: open the workbook in a spreadsheet program and save it';

/** What the cells of all sheets refer to. */
export interface Workbook {
  epoch_ms: number;
  shared_strings: string[];
  number_formats: NumberFormat[];
}

/** What was found inside a cell's element. */
interface Content {
  value?: string;
  inline_text?: string;
  has_formula?: true;
}

/** Undoes the format's own escape, `_xHHHH_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** `rPh` holds a hint on how to pronounce a text, which is no part of it. */
function isText({ name, parent }: XmlElement): boolean {
  return name === 't' && parent !== 'rPh';
}

export async function readSharedStrings(scan: ScanPart, path: string): Promise<string[]> {
  const strings: string[] = [];
  let text = '';
  await scan(path, (element) => {
    if (isText(element)) text += element.text;
    if (element.name !== 'si') return;
    strings.push(unescaped(text));
    if (strings.length > MAX_SHARED_STRINGS) throw new Error('it holds too many texts');
    text = '';
  });
  return strings;
}

/** The types are `s` for a shared string, `str` for a formula's text, `b`oolean, `d`ate, `e`rror and `n`umber. */
function cellOf({ attributes }: XmlElement, content: Content, workbook: Workbook): Cell {
  const { t: type = 'n', s: style = '0' } = attributes;
  const { value, inline_text, has_formula } = content;
  if (inline_text !== undefined && (type === 'inlineStr' || !value)) return unescaped(inline_text);
  if (value !== undefined && (type === 'str' || type === 'inlineStr')) return unescaped(value);

  const stored = value?.trim();
  if (!stored) return has_formula ? { problem: UNSAVED_FORMULA } : '';
  switch (type) {
    case 's':
      return (
        workbook.shared_strings[Number(stored)] ?? { problem: 'refers to a text that the workbook lacks' }
      );
    case 'b':
      return stored === '1' || stored === 'true' ? 'TRUE' : 'FALSE';
    case 'd':
      return isoDateCell(stored, workbook.epoch_ms);
    case 'e':
      return { problem: `holds the error ${stored.slice(0, 50)}` };
    case 'n':
      return numberCell(stored, workbook.number_formats[Number(style)] ?? PLAIN, workbook.epoch_ms);
    default:
      return unescaped(stored);
  }
}

/** `A7` is in column 0, and `AA7` in column 26. */
function columnIndexOf(reference: string): number {
  const letters = [...reference.toUpperCase().replace(/[^A-Z]/g, '')];
  const number = letters.reduce((sum, letter) => sum * 26 + (letter.charCodeAt(0) - CODE_OF_A + 1), 0);
  return number - 1;
}

/** A `row` holds cells, `c`, which hold a value, `v`, a formula, `f`, or text. Without a reference, each follows the last. */
export async function readLines(scan: ScanPart, path: string, workbook: Workbook): Promise<Line[]> {
  const lines: Line[] = [];
  let rowNumber = 0;
  let index = -1;
  let cells: Cell[] = [];
  let content: Content = {};
  await scan(path, (element) => {
    const reference = element.attributes.r;
    if (element.name === 'v') {
      content.value = element.text;
    } else if (element.name === 'f') {
      content.has_formula = true;
    } else if (isText(element)) {
      content.inline_text = (content.inline_text ?? '') + element.text;
    } else if (element.name === 'c') {
      index = reference ? columnIndexOf(reference) : index + 1;
      if (index < MAX_COLUMNS) cells[index] = cellOf(element, content, workbook);
      content = {};
    } else if (element.name === 'row' && element.parent === 'sheetData') {
      rowNumber = Number(reference ?? rowNumber + 1);
      addLine(lines, { number: rowNumber, cells: Array.from(cells, (cell) => cell ?? '') });
      cells = [];
      index = -1;
    }
  });
  return lines;
}
