import { posix } from 'node:path';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { type Sheet, unreadable } from './table.ts';
import { readLines, readSharedStrings, unescaped, type Workbook } from './xlsx-cells.ts';
import { openParts, type ScanPart } from './xlsx-parts.ts';
import { readNumberFormats } from './xlsx-styles.ts';

const USUAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const EPOCH_OF_1904_MS = Date.UTC(1904, 0, 1);
const MAX_LINKS = 10_000;

/** How one part refers to another. */
interface Link {
  /** The last word of its type, which strict OOXML and the usual kind have in common. */
  type: string;
  path: string;
}

/** A part's links, by their ids. Those of the zip as a whole belong to the empty path. */
async function linksOf(scan: ScanPart, path: string): Promise<Map<string, Link>> {
  const { dir, base } = posix.parse(path);
  const links = new Map<string, Link>();
  await scan(posix.join(dir, '_rels', `${base}.rels`), ({ attributes: { Id, Type = '', Target = '' } }) => {
    if (Id) links.set(Id, { type: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) });
    if (links.size > MAX_LINKS) throw new Error('it holds too many links');
  });
  return links;
}

function pathOf(links: Map<string, Link>, type: string): string | undefined {
  return [...links.values()].find((link) => link.type === type)?.path;
}

function refuse(error: Error): never {
  throw error instanceof Refusal ? error : unreadable(error.message);
}

async function readWorkbook(scan: ScanPart, links: Map<string, Link>, epoch_ms: number): Promise<Workbook> {
  return {
    epoch_ms,
    shared_strings: await readSharedStrings(scan, pathOf(links, 'sharedStrings') ?? 'xl/sharedStrings.xml'),
    number_formats: await readNumberFormats(scan, pathOf(links, 'styles') ?? 'xl/styles.xml'),
  };
}

async function listSheets(scan: ScanPart): Promise<Sheet[]> {
  const workbookPath = pathOf(await linksOf(scan, ''), 'officeDocument') ?? 'xl/workbook.xml';
  const links = await linksOf(scan, workbookPath);
  // By path, so that no part can be unpacked many times under many names.
  const sheets = new Map<string, Omit<Sheet, 'read'>>();
  let epoch_ms = USUAL_EPOCH_MS;
  // An XLSB workbook is laid out in the same way, but its parts are not XML.
  if (!workbookPath.endsWith('.bin')) {
    await scan(workbookPath, ({ name, attributes }) => {
      const { state = 'visible', date1904 } = attributes;
      if (name === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) epoch_ms = EPOCH_OF_1904_MS;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const link = links.get(id ?? '');
      if (!link || link.type === 'chartsheet' || sheets.has(link.path)) return;
      sheets.set(link.path, { name: unescaped(attributes.name ?? ''), is_hidden: state !== 'visible' });
    });
  }
  if (sheets.size === 0) {
    throw new Error(
      'it is a zip file, but not an XLSX workbook. If it is ODS or another kind of spreadsheet, save it as XLSX or CSV',
    );
  }

  let workbook: Promise<Workbook> | undefined;
  return [...sheets].map(([path, sheet]) => ({
    ...sheet,
    read: () => {
      workbook ??= readWorkbook(scan, links, epoch_ms);
      return workbook.then((shared) => readLines(scan, path, shared)).catch(refuse);
    },
  }));
}

export function xlsxSheets(file: Buffer): Promise<Sheet[]> {
  return openParts(file).then(listSheets).catch(refuse);
}
