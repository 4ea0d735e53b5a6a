import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { SaxesParser } from 'saxes';
import { type Entry, fromBuffer, type ZipFile } from 'yauzl';
import { addLine, type Cell, type Line, MAX_COLUMNS, unreadable } from './table.ts';

const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;
const MAX_ENTRIES = 2000;
const MAX_STRINGS = 4_000_000;
const DAY_MS = 86_400_000;

type Attributes = Record<string, string | undefined>;

/** Hears of each element as it ends, with the text directly inside it. Namespace prefixes are dropped. */
type Scan = (
  path: string,
  onElement: (name: string, attributes: Attributes, text: string, parent: string) => void,
) => Promise<void>;

async function openZip(file: Buffer): Promise<Scan> {
  const zip = await new Promise<ZipFile>((resolve, reject) =>
    fromBuffer(file, (error, opened) => (error ? reject(error) : resolve(opened))),
  );
  if (zip.entryCount > MAX_ENTRIES)
    throw new Refusal('PAYLOAD_TOO_LARGE', `A workbook may have at most ${MAX_ENTRIES} parts`);
  const entries = new Map<string, Entry>();
  await new Promise((resolve, reject) =>
    zip
      .on('entry', (entry: Entry) => entries.set(entry.fileName, entry))
      .on('end', resolve)
      .on('error', reject),
  );
  // The sizes are only claims, but yauzl stops a part that unpacks to more than it claimed.
  if ([...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES) {
    throw new Refusal('PAYLOAD_TOO_LARGE', `A workbook may unpack to at most ${MAX_UNPACKED_BYTES} bytes`);
  }
  return async (path, onElement) => {
    const entry = entries.get(path);
    if (!entry) return;
    const parser = new SaxesParser();
    const open: string[] = [];
    let text = '';
    parser.on('opentag', ({ name }) => {
      if (open.push(name.replace(/^.*:/, '')) > 64) throw new Error('it is nested too deeply');
      text = '';
    });
    parser.on('text', (more) => {
      text += more;
    });
    parser.on('closetag', ({ attributes }) =>
      onElement(open.pop() ?? '', attributes as Attributes, text, open.at(-1) ?? ''),
    );
    const stream = (await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry)).setEncoding(
      'utf8',
    );
    await new Promise((resolve, reject) => {
      const feed = (chunk: string): void => {
        try {
          parser.write(chunk);
        } catch (error) {
          reject(error);
          stream.destroy();
        }
      };
      stream.on('data', feed).on('end', resolve).on('error', reject);
    });
    parser.close();
  };
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** A spreadsheet shows 15 digits; what a double holds beyond them is noise. */
function numberCell(stored: string, epoch_ms: number): Cell {
  const number = Number(stored);
  const day =
    number >= 1 && number < 400_000
      ? new Date(epoch_ms + Math.floor(number) * DAY_MS).toISOString().slice(0, 10)
      : undefined;
  return { numeral: /^-?\d+$/.test(stored) ? stored : String(Number(number.toPrecision(15))), day };
}

async function firstSheet(scan: Scan): Promise<Line[]> {
  let [sheetId, path, epoch_ms] = ['', '', Date.UTC(1899, 11, 30)];
  await scan('xl/workbook.xml', (name, attributes) => {
    if (name === 'sheet' && (attributes.state ?? 'visible') === 'visible')
      sheetId ||= Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
    if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? ''))
      epoch_ms = Date.UTC(1904, 0, 1);
  });
  await scan('xl/_rels/workbook.xml.rels', (_name, { Id, Target = '' }) => {
    if (Id === sheetId) path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
  });
  if (!path) throw new Error('it is a zip file, but not an XLSX workbook');

  const strings: string[] = [];
  let value = '';
  await scan('xl/sharedStrings.xml', (name, _attributes, text, parent) => {
    if (name === 't' && parent !== 'rPh') value += text;
    if (name !== 'si') return;
    if (strings.push(unescaped(value)) > MAX_STRINGS) throw new Error('it holds too many texts');
    value = '';
  });

  const lines: Line[] = [];
  let [cells, rowNumber]: [Cell[], number] = [[], 0];
  await scan(path, (name, { r: place, t: type = 'n' }, text, parent) => {
    if (name === 'v' || (name === 't' && parent !== 'rPh')) value += text;
    else if (name === 'c') {
      const column = place
        ? [...place.replace(/\d/g, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
        : cells.length;
      if (column < MAX_COLUMNS)
        cells[column] =
          type === 's'
            ? (strings[Number(value)] ?? '')
            : type === 'n' && value
              ? numberCell(value, epoch_ms)
              : unescaped(value);
      value = '';
    } else if (name === 'row') {
      rowNumber = Number(place ?? rowNumber + 1);
      addLine(lines, { number: rowNumber, cells: Array.from(cells, (cell) => cell ?? '') });
      cells = [];
    }
  });
  return lines;
}

export async function readXlsx(file: Buffer): Promise<Line[]> {
  try {
    return await firstSheet(await openZip(file));
  } catch (error) {
    throw error instanceof Refusal ? error : unreadable((error as Error).message);
  }
}
