// The options that may overcome each kind of problem. Whether they do is found by trying them.
import { GENERATE_CODES } from './columns/choose-columns.ts';
import { NOTHING } from './options.ts';
import { type Problem, type Remedy, rowList } from './problems.ts';
import type { ReadFile } from './read-file.ts';
import { isPlainSku } from './rows/generate-codes.ts';

/** More would make a query string too long to read. */
const MAX_VALUES_PER_FIELD = 20;
const MAX_WRITTEN_LENGTH = 60;

/** There is none for a quantity or a cost, which would put a false value in the books. */
const DEFAULTS: Record<string, string> = { category: 'Uncategorized', unit: 'pcs', price: '0' };

/** The fields that a record is still right without. */
const DISPENSABLE = [
  'description',
  'barcodes',
  'packs',
  'external_id',
  'min_stock',
  'phone',
  'email',
  'address',
  'bank_name',
  'bank_account_number',
  'serial_number',
  'asset_condition',
  'category',
];

const STATUS_WORDS: [string, RegExp][] = [
  ['decommissioned', /archiv|dispos|retire|lost|stolen|scrap|sold|hilang|hapus|dijual/i],
  ['maintenance', /repair|maint|diagnos|broken|damag|rusak|perbaikan|servis/i],
  ['inactive', /pending|undeploy|out of (service|order|use)|not |non|tidak|draft/i],
];

function rowsOf(problems: Problem[]): string {
  return rowList([...new Set(problems.flatMap(({ row }) => row ?? []))]);
}

/** ERPNext lets items go by their codes. Every row must be new, or known products would lose their names. */
function codesAsNames(blanks: Problem[], { reading, row_count }: ReadFile): Remedy | undefined {
  const { sku, name, category, unit } = reading.columns;
  if (name || !sku || !category || !unit || blanks.length < row_count) return undefined;
  return {
    options: { 'map[name]': sku },
    note: 'The file gives no names, so each product is named by its SKU.',
  };
}

function forBlanks(field: string, blanks: Problem[], file: ReadFile): Remedy | undefined {
  const value = DEFAULTS[field];
  if (file.likely_columns[field]) return file.likely_columns[field];
  if (field === 'name') return codesAsNames(blanks, file);
  if (value === undefined) return undefined;
  return {
    options: { [`default[${field}]`]: value },
    note: `The file gives no ${field} in ${rowsOf(blanks)}, so default[${field}] invents one: ${value}. Correct it afterwards.`,
  };
}

function meaningOf(field: string, written: string, kindName: string): string | undefined {
  // A shop that takes backorders has stock below zero. The product is still right without it.
  if (field === 'quantity' && kindName === 'products' && /^'?-\d/.test(written)) return NOTHING;
  if (field === 'current_status')
    return STATUS_WORDS.find(([, words]) => words.test(written))?.[0] ?? 'active';
  if (field === 'name' && written.length < 3) return `${written} (item)`;
  return DISPENSABLE.includes(field) ? NOTHING : undefined;
}

function forBadCells(field: string, bad: Problem[], kindName: string): Remedy[] {
  const texts = [...new Set(bad.map(({ written = '' }) => written))];
  if (field === 'sku')
    return texts.some((text) => !isPlainSku(text) && !/E\+/i.test(text)) ? [GENERATE_CODES] : [];
  const isFew =
    texts.length <= MAX_VALUES_PER_FIELD && texts.every((text) => text && text.length <= MAX_WRITTEN_LENGTH);
  // A stock file's date may go too: its balances are then those of today.
  const mayGo = DISPENSABLE.includes(field) || (field === 'date' && kindName === 'stock');
  if (mayGo && (!isFew || field === 'date')) {
    const note = `${field} is not read at all, because it is refused in ${rowsOf(bad)}.`;
    return [{ options: { [`map[${field}]`]: NOTHING }, note }];
  }
  if (!isFew) return [];
  return texts.flatMap((written) => {
    const meaning = meaningOf(field, written, kindName);
    if (meaning === undefined) return [];
    const note = `The ${field} "${written}" is ${meaning === NOTHING ? 'left out' : `taken as "${meaning}"`}.`;
    return { options: { [`value[${field}][${written}]`]: meaning }, note };
  });
}

/** Another system's warehouses are all unknown here. If only some are, their rows are at fault and not the column. */
function forWarehouses(bad: Problem[], { row_count }: ReadFile): Remedy[] {
  if (bad.length < row_count) return [];
  const note =
    'No warehouse in the file is known, so the stock comes in unassigned. To keep the places, create the warehouses and give value[warehouse][as written]=CODE instead.';
  return [{ options: { 'map[warehouse]': NOTHING }, note }];
}

export function remediesFor(file: ReadFile, kindName: string): Remedy[] {
  const remedies = file.problems.flatMap(({ remedy }) => remedy ?? []);
  const others = file.problems.filter(({ row, remedy }) => row !== undefined && !remedy);
  // The rules name a part of a list, such as `barcodes[0]`.
  const fieldOf = ({ field }: Problem): string => field.replace(/\[.*/, '');
  for (const field of new Set(others.map(fieldOf))) {
    const problems = others.filter((problem) => fieldOf(problem) === field);
    const blanks = problems.filter(({ text }) => text.startsWith('is required'));
    const bad = problems.filter(({ text }) => !/^is (required|also in row)/.test(text));
    const forBlank = blanks.length > 0 && forBlanks(field, blanks, file);
    if (forBlank) remedies.push(forBlank);
    if (field === 'warehouse' && kindName !== 'lots') remedies.push(...forWarehouses(bad, file));
    else if (bad.length > 0) remedies.push(...forBadCells(field, bad, kindName));
  }
  return remedies;
}
