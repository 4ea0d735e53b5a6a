import { type NumberFormat, numberFormatOf, PLAIN } from './number-cell.ts';
import type { ScanPart } from './xlsx-parts.ts';

/** Far above what Excel allows. */
const MAX_STYLES = 1_000_000;
const MAX_PATTERNS = 10_000;

/** Formats that a workbook uses by number without spelling them out. Those from 27 to 36 and from 50 on are Asian. */
const BUILT_IN_DATE_RANGES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
const BUILT_IN_PERCENTAGES: Record<number, string> = { 9: '0%', 10: '0.00%' };

function builtInPattern(id: number): string | undefined {
  const isDate = BUILT_IN_DATE_RANGES.some(([first, last]) => id >= first && id <= last);
  return isDate ? 'yyyy-mm-dd' : BUILT_IN_PERCENTAGES[id];
}

/** The number format of each style. A cell refers to its style by index. */
export async function readNumberFormats(scan: ScanPart, path: string): Promise<NumberFormat[]> {
  const patterns = new Map<number, string>();
  const formatIds: number[] = [];
  await scan(path, ({ name, parent, attributes: { numFmtId = '0', formatCode = '' } }) => {
    if (name === 'numFmt' && parent === 'numFmts') patterns.set(Number(numFmtId), formatCode);
    if (name === 'xf' && parent === 'cellXfs') formatIds.push(Number(numFmtId));
    if (formatIds.length > MAX_STYLES || patterns.size > MAX_PATTERNS)
      throw new Error('it holds too many styles');
  });

  const formats = new Map<number, NumberFormat>();
  for (const id of new Set(formatIds)) {
    const pattern = patterns.get(id) ?? builtInPattern(id);
    if (pattern) formats.set(id, numberFormatOf(pattern));
  }
  return formatIds.map((id) => formats.get(id) ?? PLAIN);
}
