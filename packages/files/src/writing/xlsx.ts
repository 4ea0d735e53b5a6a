// Written by hand around a zip stream, because exceljs's writer does not wait for a slow reader.
import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { type Column, isNumeric, type Row } from './columns.ts';
import type { Sheet } from './sheet.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const FROZEN_HEADER =
  '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>';
const MAX_CELL_CHARACTERS = 32_767;
const CODE_OF_A = 65;

function relationships(targets: Record<string, string>): string {
  const links = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

/** Every file in the zip but the worksheet, by its path. */
function partsOf(title: string): Record<string, string> {
  const sheet = `<sheet name="${title}" sheetId="1" r:id="worksheet"/>`;
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/></Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml' }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${sheet}</sheets></workbook>`,
  };
}

/** What XML cannot hold, and an underscore that a reader would take for the start of an escape. */
const NEEDS_ESCAPE = /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu;

/** The format's own escape, `_xHHHH_`. */
function escapeOf(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
}

/** An inline string is never a formula. */
function textCell(reference: string, text: string): string {
  const escaped = text
    .slice(0, MAX_CELL_CHARACTERS)
    .replace(NEEDS_ESCAPE, escapeOf)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
  return `<c r="${reference}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function numberCell(reference: string, numeral: string): string {
  return `<c r="${reference}"><v>${numeral}</v></c>`;
}

/** Such as `B7`. It names the columns up to Z. */
function referenceOf(columnIndex: number, rowNumber: number): string {
  return `${String.fromCharCode(CODE_OF_A + columnIndex)}${rowNumber}`;
}

function rowOf(columns: readonly Column[], row: Row, rowNumber: number): string {
  const cells = columns.map((column, index) => {
    const value = row[column.name] ?? null;
    if (value === null) return '';
    const reference = referenceOf(index, rowNumber);
    return isNumeric(column) ? numberCell(reference, value) : textCell(reference, value);
  });
  return `<row r="${rowNumber}">${cells.join('')}</row>`;
}

async function* worksheetOf({ columns, batches }: Sheet): AsyncGenerator<string> {
  const header = columns.map(({ name }, index) => textCell(referenceOf(index, 1), name));
  yield `<worksheet ${MAIN}><sheetViews>${FROZEN_HEADER}</sheetViews>
<cols><col min="1" max="${columns.length}" width="20" customWidth="1"/></cols>
<sheetData><row r="1">${header.join('')}</row>`;

  let nextRowNumber = 2;
  for await (const rows of batches) {
    yield rows.map((row, index) => rowOf(columns, row, nextRowNumber + index)).join('');
    nextRowNumber += rows.length;
  }
  yield '</sheetData></worksheet>';
}

export async function* xlsxOf(sheet: Sheet): AsyncGenerator<Buffer> {
  const zip = new ZipFile();
  // yazl's types promise less than the stream that it gives.
  const output = zip.outputStream as Readable;
  for (const [path, xml] of Object.entries(partsOf(sheet.title))) {
    zip.addBuffer(Buffer.from(xml), path);
  }
  const worksheet = Readable.from(worksheetOf(sheet), { objectMode: false });
  worksheet.on('error', (error) => output.destroy(error));
  zip.addReadStream(worksheet, 'xl/worksheets/sheet1.xml');
  zip.end();
  try {
    yield* output;
  } finally {
    worksheet.destroy();
  }
}
