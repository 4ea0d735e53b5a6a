import { readSheets } from '@gudang/files/reading/sheets';
import type { Job } from '../job.ts';
import { isBalance } from '../target.ts';
import { type Section, sectionsOf } from './sections.ts';

interface ChosenSheet {
  sheet: string | null;
  unread_sheets: string[];
  sections: Section[];
}

/** The fit of a sheet that plainly holds this kind of record, so that no later one is looked at. */
const FULL_FIT = 1000;

function fitOf([section]: Section[], { matcher, target }: Job): number {
  if (!section) return 0;
  const candidates = matcher.match(section.headings);
  const needed = [...target.kind.key, ...(isBalance(target) ? ['quantity'] : [])];
  const hasNeeded = candidates.size > 1 && needed.every((field) => candidates.has(field));
  if (section.body.length === 0) return 1;
  return hasNeeded ? FULL_FIT : 1 + candidates.size;
}

/** Reads the sheet that was asked for, or else the first visible one that fits, so that a cover is passed over. */
export async function chooseSheet(file: Buffer, job: Job): Promise<ChosenSheet> {
  const { encoding, sheet: wanted } = job.options;
  const sheets = await readSheets(file, { encoding, scoreHeader: (cells) => job.matcher.score(cells) });
  const names = sheets.flatMap(({ name }) => name || []);
  const eligible = sheets.filter(({ name, is_hidden }) =>
    wanted ? name?.trim().toLowerCase() === wanted.toLowerCase() : !is_hidden,
  );
  if (wanted && eligible.length === 0) {
    const text = names.length > 0 ? `must be one of ${names.join(', ')}` : 'is only for a workbook';
    job.report({ field: 'sheet', text });
  }
  let best = { sheet: null as string | null, sections: [] as Section[], fit: -1 };
  for (const { name, read } of eligible) {
    const sections = sectionsOf(await read(), job);
    const fit = fitOf(sections, job);
    if (fit > best.fit) best = { sheet: name || null, sections, fit };
    if (fit === FULL_FIT) break;
  }
  const { sheet, sections } = best;
  if (sections.length === 0 && job.problems.length === 0) job.report({ field: 'file', text: 'is empty' });
  return { sheet, sections, unread_sheets: names.filter((name) => name !== sheet) };
}
