// Written by hand around a zip stream, because exceljs's writer does not wait for a slow reader.
import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { type Column, type ColumnKind, isNumeric, type Row } from './columns.ts';
import { numeralOf } from './pdf-cells.ts';
import type { Fact, Sheet } from './sheet.ts';
import { asXml, cellWriter, lettersOf, textCell } from './xlsx-cells.ts';
import { stylesXml } from './xlsx-styles.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const FROZEN_HEADER =
  '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>';

/** The first rows decide how wide the columns are. Widths are in characters. */
const SAMPLE_ROWS = 200;
const WIDEST_COLUMN = 60;
/** A number or a date that does not fit shows as ###, so these leave room for larger ones further down. */
const NARROWEST: Record<ColumnKind, number> = {
  id: 10,
  text: 12,
  day: 12,
  instant: 20,
  count: 12,
  quantity: 16,
  money: 20,
  percent: 12,
};

function relationships(targets: [type: string, path: string][]): string {
  const links = targets.map(
    ([type, path], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATION}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

function widthsXml(widths: number[]): string {
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  return `<cols>${columns.join('')}</cols>`;
}

function aboutSheetOf({ title, about = [] }: Sheet): string {
  const facts: Fact[] = [['Report', title], ...about];
  const rows = facts.map(([label, value], index) => {
    const number = index + 1;
    const cells = textCell(`A${number}`, label, 'heading') + textCell(`B${number}`, value, 'wrapped');
    return `<row r="${number}">${cells}</row>`;
  });
  return `<worksheet ${MAIN}>${widthsXml([22, WIDEST_COLUMN])}<sheetData>${rows.join('')}</sheetData></worksheet>`;
}

/** Every file in the zip but the worksheet with the data, by its path. */
function partsOf(sheet: Sheet): Record<string, string> {
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/>
<Override PartName="/xl/worksheets/sheet2.xml" ContentType="${CONTENT}.worksheet+xml"/></Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships([
      ['worksheet', 'worksheets/sheet1.xml'],
      ['worksheet', 'worksheets/sheet2.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>
<sheet name="${asXml(sheet.title)}" sheetId="1" r:id="rId1"/>
<sheet name="About" sheetId="2" r:id="rId2"/></sheets></workbook>`,
    'xl/styles.xml': `<styleSheet ${MAIN}>${stylesXml()}</styleSheet>`,
    'xl/worksheets/sheet2.xml': aboutSheetOf(sheet),
  };
}

function widthOf(column: Column, sample: Row[]): number {
  const shown = sample.map((row) => {
    const value = row[column.name] ?? '';
    return isNumeric(column) ? numeralOf(column, value) : value;
  });
  const longest = Math.max(...[column.name, ...shown].map(({ length }) => length));
  return Math.min(WIDEST_COLUMN, Math.max(NARROWEST[column.kind], longest + 3));
}

/** The worksheet up to the end of its header row. */
function openingOf(columns: readonly Column[], sample: Row[]): string {
  const header = columns.map((column, index) =>
    textCell(`${lettersOf(index)}1`, column.name, isNumeric(column) ? 'heading_of_numbers' : 'heading'),
  );
  return `<worksheet ${MAIN}><sheetViews>${FROZEN_HEADER}</sheetViews>
${widthsXml(columns.map((column) => widthOf(column, sample)))}
<sheetData><row r="1">${header.join('')}</row>`;
}

function rowWriter({ columns, timezone }: Sheet): (row: Row, rowNumber: number) => string {
  const writers = columns.map((column, index) => ({
    name: column.name,
    letters: lettersOf(index),
    cellOf: cellWriter(column, timezone),
  }));
  return (row, rowNumber) => {
    const cells = writers.map(({ name, letters, cellOf }) => {
      const value = row[name] ?? null;
      return value === null ? '' : cellOf(letters + rowNumber, value);
    });
    return `<row r="${rowNumber}">${cells.join('')}</row>`;
  };
}

async function* worksheetOf(sheet: Sheet): AsyncGenerator<string> {
  const rowOf = rowWriter(sheet);
  let hasBegun = false;
  let nextRowNumber = 2;
  for await (const rows of sheet.batches) {
    if (!hasBegun) yield openingOf(sheet.columns, rows.slice(0, SAMPLE_ROWS));
    hasBegun = true;
    yield rows.map((row, index) => rowOf(row, nextRowNumber + index)).join('');
    nextRowNumber += rows.length;
  }
  if (!hasBegun) yield openingOf(sheet.columns, []);
  yield '</sheetData></worksheet>';
}

export async function* xlsxOf(sheet: Sheet): AsyncGenerator<Buffer> {
  const zip = new ZipFile();
  // yazl's types promise less than the stream that it gives.
  const output = zip.outputStream as Readable;
  for (const [path, xml] of Object.entries(partsOf(sheet))) {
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
