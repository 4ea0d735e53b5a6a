import { newPdf } from '../printing/fonts.ts';
import { rowFormatter } from './pdf-cells.ts';
import { PAGE, Pen } from './pdf-pen.ts';
import { PdfTable } from './pdf-table.ts';
import type { PrintedSheet } from './sheet.ts';

/** The first rows decide how wide the columns are. */
const SAMPLE_ROWS = 200;

function* bytesSoFar(pdf: PDFKit.PDFDocument): Generator<Buffer> {
  for (let chunk = pdf.read(); chunk; chunk = pdf.read()) yield chunk as Buffer;
}

export async function* pdfOf(sheet: PrintedSheet): AsyncGenerator<Buffer> {
  const columns = sheet.columns.filter(({ kind }) => kind !== 'id');
  const cellsOf = rowFormatter(columns, sheet.timezone);
  const totalLines = [
    cellsOf(sheet.totals).with(0, 'Total'),
    ...(sheet.totals_by_unit ?? []).map(({ unit, totals }) => cellsOf(totals).with(0, `In ${unit}`)),
  ];

  const pdf = await newPdf({ size: [PAGE.width, PAGE.height], info: { Title: sheet.title } });
  const beginTable = (sample: string[][]): PdfTable =>
    new PdfTable(new Pen(pdf), sheet, columns, [...totalLines, ...sample]);

  let table: PdfTable | undefined;
  for await (const rows of sheet.batches) {
    const lines = rows.map(cellsOf);
    table ??= beginTable(lines.slice(0, SAMPLE_ROWS));
    for (const [index, cells] of lines.entries()) {
      table.addRow(cells, index % 2 === 1);
    }
    yield* bytesSoFar(pdf);
  }
  table ??= beginTable([]);
  table.finish(totalLines);
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}
