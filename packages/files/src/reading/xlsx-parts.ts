// An XLSX workbook is a zip of XML files, which the format calls parts.
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { SaxesParser } from 'saxes';
import { type Entry, fromBuffer, type ZipFile } from 'yauzl';

const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;
const MAX_PARTS = 2000;
const MAX_DEPTH = 64;

/** Names are given without their namespace prefixes. */
export interface XmlElement {
  name: string;
  parent: string;
  attributes: Record<string, string | undefined>;
  /** The text directly inside it. */
  text: string;
}

type OnElement = (element: XmlElement) => void;

/** Tells of each element of a part as it ends. A part that the workbook lacks has no elements. Case is ignored in paths. */
export type ScanPart = (path: string, onElement: OnElement) => Promise<void>;

function parserFor(onElement: OnElement): SaxesParser {
  const parser = new SaxesParser();
  const openNames: string[] = [];
  let text = '';
  parser.on('opentag', ({ name }) => {
    openNames.push(name.replace(/^.*:/, ''));
    if (openNames.length > MAX_DEPTH) throw new Error('it is nested too deeply');
    text = '';
  });
  const addText = (more: string): void => {
    text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', ({ attributes }) => {
    const name = openNames.pop() ?? '';
    const parent = openNames.at(-1) ?? '';
    // Attributes are plain strings unless the parser is asked to resolve namespaces.
    onElement({ name, parent, attributes: attributes as XmlElement['attributes'], text });
  });
  return parser;
}

async function scanXml(stream: Readable, onElement: OnElement): Promise<void> {
  const parser = parserFor(onElement);
  stream.setEncoding('utf8');
  await new Promise((resolve, reject) => {
    stream.on('data', (chunk: string) => {
      try {
        parser.write(chunk);
      } catch (error) {
        reject(error);
        stream.destroy();
      }
    });
    stream.on('end', resolve);
    stream.on('error', reject);
  });
  parser.close();
}

function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  return new Promise((resolve, reject) => {
    const entries = new Map<string, Entry>();
    zip.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry));
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
  });
}

export async function openParts(file: Buffer): Promise<ScanPart> {
  const zip = await promisify<Buffer, ZipFile>(fromBuffer)(file);
  if (zip.entryCount > MAX_PARTS) {
    throw new Refusal('PAYLOAD_TOO_LARGE', `A workbook may have at most ${MAX_PARTS} parts`);
  }
  const entries = await entriesOf(zip);
  // The sizes are only claims, but yauzl stops a part that unpacks to more than it claimed.
  const unpackedBytes = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (unpackedBytes > MAX_UNPACKED_BYTES) {
    throw new Refusal('PAYLOAD_TOO_LARGE', `A workbook may unpack to at most ${MAX_UNPACKED_BYTES} bytes`);
  }
  const unpack = promisify<Entry, Readable>(zip.openReadStream.bind(zip));
  return async (path, onElement) => {
    const entry = entries.get(path.toLowerCase());
    if (entry) await scanXml(await unpack(entry), onElement);
  };
}
