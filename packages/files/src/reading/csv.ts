import { Readable } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import { withoutFormulaGuard } from '../formula-guard.ts';
import { decodeText, LINE_BREAK } from './encoding.ts';
import { addLine, type Line, unreadable } from './table.ts';

const OPTIONS = { relax_column_count: true, relax_quotes: true, record_delimiter: ['\r\n', '\n', '\r'] };
const DELIMITERS = [',', ';', '\t', '|'];
const CHUNK_BYTES = 65_536;
const MAX_RECORD_BYTES = 1024 * 1024;
const LINES_THAT_MAY_BE_HEADER = 50;

/** The more these cells look like a header, the higher. */
export type ScoreHeader = (cells: string[]) => number;

/** A cell with a letter could name a column. One with a delimiter left in it speaks against the split. */
function countNames(cells: string[]): number {
  const unsplit = new Set(cells.filter((cell) => DELIMITERS.some((mark) => cell.includes(mark))));
  const names = cells.filter((cell) => /\p{L}/u.test(cell) && !unsplit.has(cell));
  return names.length - unsplit.size;
}

function scoreLine(line: string, delimiter: string, scoreHeader: ScoreHeader): number {
  try {
    const [cells = []] = parseAtOnce(line, { ...OPTIONS, delimiter });
    return scoreHeader(cells);
  } catch {
    return 0;
  }
}

/** The delimiter is the one under which some early line makes the best header. */
function delimiterOf(text: string, scoreHeader: ScoreHeader): string {
  const earlyLines = text.slice(0, CHUNK_BYTES).split(LINE_BREAK, LINES_THAT_MAY_BE_HEADER);
  const candidates = DELIMITERS.map((delimiter) => ({
    delimiter,
    score: Math.max(...earlyLines.map((line) => scoreLine(line, delimiter, scoreHeader))),
  }));
  const [best] = candidates.toSorted((a, b) => b.score - a.score);
  return best?.delimiter ?? ',';
}

/** In chunks, so that a file with too many rows is refused before all of it is parsed. */
function* chunksOf(bytes: Buffer): Generator<Buffer> {
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    yield bytes.subarray(offset, offset + CHUNK_BYTES);
  }
}

export async function readCsv(
  file: Buffer,
  encoding: string | undefined,
  scoreHeader: ScoreHeader = countNames,
): Promise<Line[]> {
  const text = decodeText(file, encoding);
  const delimiter = delimiterOf(text, scoreHeader);
  const parser = parse({ ...OPTIONS, delimiter, max_record_size: MAX_RECORD_BYTES });
  const records: AsyncIterable<string[]> = Readable.from(chunksOf(Buffer.from(text))).pipe(parser);

  const lines: Line[] = [];
  let number = 0;
  try {
    for await (const cells of records) {
      number++;
      addLine(lines, { number, cells: cells.map(withoutFormulaGuard) });
    }
  } catch (error) {
    throw error instanceof CsvError ? unreadable(error.message) : error;
  }
  return lines;
}
