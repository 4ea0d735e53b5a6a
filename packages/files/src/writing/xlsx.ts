// Written by hand around a zip stream, because exceljs's writer does not wait for a slow reader.
import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { Sheet } from './sheet.ts';
import { isNumeric } from './sheet.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const MAX_CELL_CHARACTERS = 32_767;

function relationships(targets: Record<string, string>): string {
  const links = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

function partsOf(title: string): Record<string, string> {
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/></Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml' }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets><sheet name="${title}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  };
}

/** An inline string is never a formula. What XML cannot hold is written in the format's own `_xHHHH_` escape. */
function textCell(reference: string, text: string): string {
  const escaped = text
    .slice(0, MAX_CELL_CHARACTERS)
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu,
      (one) => `_x${one.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    )
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
  return `<c r="${reference}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

async function* worksheetOf({ columns, batches }: Sheet): AsyncGenerator<string> {
  const letters = columns.map((_, index) => String.fromCharCode(65 + index));
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>
<cols><col min="1" max="${columns.length}" width="20" customWidth="1"/></cols>
<sheetData><row r="1">${columns.map(({ name }, index) => textCell(`${letters[index]}1`, name)).join('')}</row>`;
  let number = 1;
  for await (const rows of batches) {
    const lines = rows.map((row) => {
      number++;
      const cells = columns.map((column, index) => {
        const [value, reference] = [row[column.name], `${letters[index]}${number}`];
        if (value === null) return '';
        return isNumeric(column)
          ? `<c r="${reference}"><v>${value}</v></c>`
          : textCell(reference, String(value));
      });
      return `<row r="${number}">${cells.join('')}</row>`;
    });
    yield lines.join('');
  }
  yield '</sheetData></worksheet>';
}

export async function* xlsxOf(sheet: Sheet): AsyncGenerator<Buffer> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  for (const [path, xml] of Object.entries(partsOf(sheet.title))) zip.addBuffer(Buffer.from(xml), path);
  const worksheet = Readable.from(worksheetOf(sheet), { objectMode: false }).on('error', (error) =>
    output.destroy(error),
  );
  zip.addReadStream(worksheet, 'xl/worksheets/sheet1.xml');
  zip.end();
  try {
    yield* output;
  } finally {
    worksheet.destroy();
  }
}
