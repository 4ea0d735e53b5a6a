import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { unreadable } from './table.ts';

export const LINE_BREAK = /\r\n|[\r\n]/;

/** Western text has no four such bytes in a row, no unassigned byte, and no letter spelled as UTF-8 spells it. */
const NOT_WINDOWS_1252 =
  /[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}/;
const SAMPLE_BYTES = 1000;

/** In UTF-16, one byte of each Latin letter is zero: the second if it is little-endian, and else the first. */
function hasManyZeros(file: Buffer, byteOfPair: 0 | 1): boolean {
  const sample = file.subarray(0, SAMPLE_BYTES);
  const zeros = sample.filter((byte, offset) => byte === 0 && offset % 2 === byteOfPair);
  return zeros.length > sample.length / 4;
}

function guessEncoding(file: Buffer): string {
  const byteOrderMark = file.toString('hex', 0, 2);
  if (byteOrderMark === 'fffe' || hasManyZeros(file, 1)) return 'utf-16le';
  if (byteOrderMark === 'feff' || hasManyZeros(file, 0)) return 'utf-16be';
  if (isUtf8(file)) return 'utf-8';

  const bytes = file.toString('latin1');
  const misfit = NOT_WINDOWS_1252.exec(bytes);
  if (!misfit) return 'windows-1252';
  const line = bytes.slice(0, misfit.index).split(LINE_BREAK).length;
  throw unreadable(
    `it is not all UTF-8, and line ${line} does not look like Windows-1252. Save it as UTF-8, or give encoding=`,
  );
}

/** Guesses the encoding if none is named. */
export function decodeText(file: Buffer, encoding: string | undefined): string {
  if (encoding && !iconv.encodingExists(encoding)) throw unreadable(`${encoding} is not a known encoding`);
  return iconv.decode(file, encoding ?? guessEncoding(file));
}
