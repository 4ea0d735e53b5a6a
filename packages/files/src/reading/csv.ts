import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { addLine, type Line, unreadable } from './table.ts';

const OPTIONS = { relax_column_count: true, relax_quotes: true, record_delimiter: ['\r\n', '\n', '\r'] };
/** Western text has no four such bytes in a row, no unassigned byte, and no letter spelled as UTF-8 spells it. */
const NOT_WINDOWS_1252 =
  /[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}/;
const CHUNK_BYTES = 65_536;

function encodingOf(file: Buffer): string {
  const start = file.subarray(0, 1000);
  const zeros = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if ((file[0] === 0xff && file[1] === 0xfe) || zeros(1) > start.length / 4) return 'utf-16le';
  if ((file[0] === 0xfe && file[1] === 0xff) || zeros(0) > start.length / 4) return 'utf-16be';
  if (isUtf8(file)) return 'utf-8';
  const bytes = file.toString('latin1');
  const odd = NOT_WINDOWS_1252.exec(bytes);
  if (!odd) return 'windows-1252';
  const line = bytes.slice(0, odd.index).split(/\r\n|[\r\n]/).length;
  throw unreadable(
    `it is not all UTF-8, and line ${line} does not look like Windows-1252. Save it as UTF-8, or give encoding=`,
  );
}

/** The separator is the one under which some early line makes the best header. */
function delimiterOf(text: string, scoreHeader: (cells: string[]) => number): string {
  const early = text.slice(0, CHUNK_BYTES).split(/\r\n|[\r\n]/, 50);
  const scoreLine = (line: string, delimiter: string): number => {
    try {
      return scoreHeader((parseAtOnce(line, { ...OPTIONS, delimiter })[0] as string[] | undefined) ?? []);
    } catch {
      return 0;
    }
  };
  const scores = [',', ';', '\t', '|'].map((delimiter) => ({
    delimiter,
    score: Math.max(...early.map((line) => scoreLine(line, delimiter))),
  }));
  return scores.sort((a, b) => b.score - a.score)[0]?.delimiter ?? ',';
}

export async function readCsv(
  file: Buffer,
  encoding: string | undefined,
  scoreHeader: (cells: string[]) => number,
): Promise<Line[]> {
  if (encoding && !iconv.encodingExists(encoding)) throw unreadable(`${encoding} is not a known encoding`);
  const text = iconv.decode(file, encoding ?? encodingOf(file));
  const bytes = Buffer.from(text);
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      yield await letOthersRun(bytes.subarray(at, at + CHUNK_BYTES));
  }
  const lines: Line[] = [];
  let number = 0;
  try {
    const records = Readable.from(chunks()).pipe(
      parse({ ...OPTIONS, delimiter: delimiterOf(text, scoreHeader), max_record_size: 1 << 20 }),
    );
    for await (const cells of records as AsyncIterable<string[]>) {
      // An export puts a quote before text that a spreadsheet would run as a formula.
      addLine(lines, {
        number: ++number,
        cells: cells.map((cell) => cell.replace(/^'(?='*[=+\-@\t\r])/, '')),
      });
    }
  } catch (error) {
    throw error instanceof CsvError ? unreadable(error.message) : error;
  }
  return lines;
}
