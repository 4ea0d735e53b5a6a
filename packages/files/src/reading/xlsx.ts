import { Refusal } from '@gudang/domain/kernel/refusal';
import { addLine, type Cell, type Line, MAX_COLUMNS, unreadable } from './table.ts';
import { openParts, type ScanPart, type XmlElement } from './xlsx-parts.ts';

const MAX_SHARED_STRINGS = 4_000_000;
const DAY_MS = 86_400_000;
/** A spreadsheet stores a day as a count from an epoch. This one is near the year 3000. */
const MAX_DAY_NUMBER = 400_000;
const USUAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const EPOCH_OF_1904_MS = Date.UTC(1904, 0, 1);
const CODE_OF_A = 65;

interface Workbook {
  /** The part that holds the first sheet that is not hidden. */
  sheet_path: string;
  epoch_ms: number;
  /** Texts that cells refer to by their index. */
  shared_strings: string[];
}

/** Undoes the format's own escape, `_xHHHH_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** `rPh` holds a hint on how to pronounce a text, which is no part of it. */
function isText({ name, parent }: XmlElement): boolean {
  return name === 't' && parent !== 'rPh';
}

async function readSharedStrings(scan: ScanPart): Promise<string[]> {
  const strings: string[] = [];
  let text = '';
  await scan('xl/sharedStrings.xml', (element) => {
    if (isText(element)) text += element.text;
    if (element.name !== 'si') return;
    strings.push(unescaped(text));
    if (strings.length > MAX_SHARED_STRINGS) throw new Error('it holds too many texts');
    text = '';
  });
  return strings;
}

async function readWorkbook(scan: ScanPart): Promise<Workbook> {
  let sheetId = '';
  let epoch_ms = USUAL_EPOCH_MS;
  await scan('xl/workbook.xml', ({ name, attributes }) => {
    const { state = 'visible', date1904 } = attributes;
    if (name === 'sheet' && state === 'visible') {
      sheetId ||= Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
    }
    if (name === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) epoch_ms = EPOCH_OF_1904_MS;
  });

  let sheet_path = '';
  await scan('xl/_rels/workbook.xml.rels', ({ attributes: { Id, Target = '' } }) => {
    if (Id === sheetId) sheet_path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
  });
  if (!sheet_path) throw new Error('it is a zip file, but not an XLSX workbook');

  return { sheet_path, epoch_ms, shared_strings: await readSharedStrings(scan) };
}

function numberCell(stored: string, epoch_ms: number): Cell {
  const number = Number(stored);
  const isWhole = /^-?\d+$/.test(stored);
  // A spreadsheet shows 15 digits; what a double holds beyond them is noise.
  const numeral = isWhole ? stored : String(Number(number.toPrecision(15)));
  const mayBeDay = number >= 1 && number < MAX_DAY_NUMBER;
  const day = mayBeDay
    ? new Date(epoch_ms + Math.floor(number) * DAY_MS).toISOString().slice(0, 10)
    : undefined;
  return { numeral, day };
}

/** The type `s` is a shared string, and `n` a number. */
function cellOf(type: string, stored: string, workbook: Workbook): Cell {
  if (type === 's') return workbook.shared_strings[Number(stored)] ?? '';
  if (type === 'n' && stored) return numberCell(stored, workbook.epoch_ms);
  return unescaped(stored);
}

/** `A7` is in column 0, and `AA7` in column 26. */
function columnIndexOf(reference: string): number {
  const letters = [...reference.replace(/\d/g, '')];
  const number = letters.reduce((sum, letter) => sum * 26 + (letter.charCodeAt(0) - CODE_OF_A + 1), 0);
  return number - 1;
}

/** A `row` holds cells, `c`, and a cell holds a value, `v`, or text. Without a reference, each follows the last. */
async function readSheet(scan: ScanPart, workbook: Workbook): Promise<Line[]> {
  const lines: Line[] = [];
  let rowNumber = 0;
  let cells: Cell[] = [];
  let stored = '';
  await scan(workbook.sheet_path, (element) => {
    const { r: reference, t: type = 'n' } = element.attributes;
    if (element.name === 'v' || isText(element)) {
      stored += element.text;
    } else if (element.name === 'c') {
      const index = reference ? columnIndexOf(reference) : cells.length;
      if (index < MAX_COLUMNS) cells[index] = cellOf(type, stored, workbook);
      stored = '';
    } else if (element.name === 'row') {
      rowNumber = Number(reference ?? rowNumber + 1);
      addLine(lines, { number: rowNumber, cells: Array.from(cells, (cell) => cell ?? '') });
      cells = [];
    }
  });
  return lines;
}

/** Reads the first sheet that is not hidden. */
export async function readXlsx(file: Buffer): Promise<Line[]> {
  try {
    const scan = await openParts(file);
    return await readSheet(scan, await readWorkbook(scan));
  } catch (error) {
    throw error instanceof Refusal ? error : unreadable((error as Error).message);
  }
}
