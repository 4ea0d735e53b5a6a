import { readCsv, type ScoreHeader } from './csv.ts';
import { type Sheet, unreadable } from './table.ts';
import { xlsxSheets } from './xlsx.ts';

/** The first four bytes of a file, in hex. */
const XLS_SIGNATURE = 'd0cf11e0';
const ZIP_SIGNATURE = '504b0304';

interface ReadingOptions {
  /** Of a CSV file. It is guessed if none is named. */
  encoding?: string | undefined;
  /** A caller that knows which headers to expect makes the guess at a CSV file's delimiter safer. */
  scoreHeader?: ScoreHeader;
}

/** The sheets of a workbook, in order. A CSV file is one sheet with no name. */
export async function readSheets(file: Buffer, { encoding, scoreHeader }: ReadingOptions): Promise<Sheet[]> {
  const signature = file.toString('hex', 0, 4);
  if (signature === XLS_SIGNATURE) {
    throw unreadable('it is an old XLS workbook, or has a password. Save it as XLSX or CSV');
  }
  if (signature === ZIP_SIGNATURE) return xlsxSheets(file);
  return [{ name: null, is_hidden: false, read: () => readCsv(file, encoding, scoreHeader) }];
}
