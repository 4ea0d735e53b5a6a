// Finds the tables in a sheet: below a title, under a header of two lines, or one after another.
import { type Cell, type Line, textOf } from '@gudang/files/reading/table';
import { type Heading, splitScale } from '../columns/heading.ts';
import { headingsOf } from '../columns/match-header.ts';
import { looseForm } from '../columns/names.ts';
import type { Job } from '../job.ts';

/** The lines that stand under one header, however often it is repeated. */
export interface Section {
  headings: Heading[];
  body: Line[];
  /** What the title says that amounts are counted in, as 1000 for "dalam ribuan rupiah". */
  money_scale?: string;
}

const HEADER_WITHIN_LINES = 50;

function filledTexts(cells: Cell[]): string[] {
  return cells.map(textOf).filter(Boolean);
}

/** Whether a line other than the best header is one too. A title such as "Gudang:, Pusat" is not. */
function isHeader({ cells }: Line, best: Line, job: Job): boolean {
  const bestNames = filledTexts(best.cells).map(looseForm);
  const texts = filledTexts(cells);
  const known = texts.filter((text) => job.matcher.knows(text) || bestNames.includes(looseForm(text)));
  if (known.length < Math.min(2, bestNames.length) || known.length * 2 <= texts.length) return false;
  const candidates = job.matcher.match(headingsOf(cells));
  return (
    job.target.kind.key.every((field) => candidates.has(field)) ||
    (candidates.has('name') && known.length === texts.length)
  );
}

const SUBHEADING =
  /^(awal|akhir|masuk|keluar|sisa|beli|jual|qty|unit|harga|hargasatuan|jumlah|total|nilai|rp|opening|closing|in|out|price|cost|value|amount|min|max)$/;

/** Whether `lower` has only words, and only below headers that were merged across several columns. */
function dividesMergedHeaders(upper: Line, lower: Line): boolean {
  const isContinued = (index: number): boolean =>
    !textOf(upper.cells[index]) && textOf(lower.cells[index]) !== '';
  const hasUndivided = upper.cells.some((cell, index) => textOf(cell) && !textOf(lower.cells[index]));
  return (
    hasUndivided &&
    lower.cells.every((cell, index) => {
      const text = textOf(cell);
      return !text || (/^\p{L}/u.test(text) && (isContinued(index) || isContinued(index + 1)));
    })
  );
}

/** Joins "Stok" above "Awal" and "Akhir" into "Stok Awal" and "Stok Akhir", if the second line is such a line. */
function joinedHeader(upper: Line, lower: Line | undefined): Cell[] | undefined {
  const subheadings = filledTexts(lower?.cells ?? []);
  if (!lower || subheadings.length < 2) return undefined;
  const areKnown = subheadings.every((text) => SUBHEADING.test(looseForm(text)));
  if (!areKnown && !dividesMergedHeaders(upper, lower)) return undefined;
  let above = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, index) => {
    const own = textOf(upper.cells[index]);
    const below = textOf(lower.cells[index]);
    above = own || above;
    return below ? `${above} ${below}`.trim() : own;
  });
}

/** The index of the line that looks most like a header, and how much it does. */
function bestHeader(lines: Line[], job: Job): number {
  const scores = lines.slice(0, HEADER_WITHIN_LINES).map((line, index) => {
    return job.matcher.score(joinedHeader(line, lines[index + 1]) ?? line.cells);
  });
  return scores.indexOf(Math.max(...scores));
}

function scaleInTitle(title: Line[]): string | undefined {
  const texts = title.flatMap(({ cells }) => filledTexts(cells));
  // A shop may be called "Toko Ribuan", or list "Serba 5 ribu".
  const notes = texts.filter((text) =>
    /\b(in|dalam) (rp\.? )?(ribu|juta|thousand|million)|\b(rp|idr)\.? ?['’]?000/i.test(text),
  );
  return splitScale(notes.join(' ')).scale;
}

export function sectionsOf(lines: Line[], job: Job): Section[] {
  const bestIndex = bestHeader(lines, job);
  const best = lines[bestIndex];
  if (!best) return [];
  const start = lines.findIndex((line) => line === best || isHeader(line, best, job));
  // Only a line with a known name in this column is examined, which keeps a long file quick.
  const anchor = best.cells.findIndex((cell) => job.matcher.knows(cell));
  const money_scale = scaleInTitle(lines.slice(0, start));
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  for (let index = start; index < lines.length; index++) {
    const line = lines[index] as Line;
    const mayBeHeader = index < bestIndex || job.matcher.knows(line.cells[anchor]);
    if (section && line !== best && !(mayBeHeader && isHeader(line, best, job))) {
      section.body.push(line);
      continue;
    }
    const joined = joinedHeader(line, lines[index + 1]);
    if (joined) index++;
    const headings = headingsOf(joined ?? line.cells);
    const key = headings.map(({ text }) => text).join('\0');
    section = sections.get(key) ?? { headings, body: [], money_scale };
    sections.set(key, section);
  }
  const all = [...sections.values()];
  const filled = all.filter(({ body }) => body.length > 0);
  return filled.length > 0 ? filled : all.slice(-1);
}
