import { type Line, textOf } from '@gudang/files/reading/table';
import { isOwnCurrency } from '../cells/currency.ts';
import type { Job } from '../job.ts';
import { NOTHING } from '../options.ts';
import type { Remedy } from '../problems.ts';
import type { Section } from '../rows/sections.ts';
import { neededFields } from '../target.ts';
import type { Heading } from './heading.ts';
import { LIKELY_NAMES, looseForm, OPENING_STOCK } from './names.ts';

/** The column of each field that has one. */
export type Columns = Map<string, Heading>;

const OPENING_NAMES = OPENING_STOCK.split('|').map(looseForm);
const MOVEMENT =
  /^(?!tanggal|tgl).*(masuk|keluar|terjual)|^(qty|stock|jumlah|total)?(in|out|inwards?|outwards?|received|receipts|issued|issues|sold|sales|purchased|purchases|used|pembelian|penjualan|penerimaan|pengeluaran|pemakaian|mutasi)(qty|quantity)?$/;
const REMAINDER =
  /^(?!.*(nilai|harga|value|amount|tanggal|tgl|date)).*(akhir|sisa|saldo|closing|final|remaining|balance)|^ending/;

function choiceOf(field: string, heading: Heading, headings: Heading[], reason: string): Remedy {
  const isRepeated = headings.some((other) => other !== heading && other.text === heading.text);
  return {
    options: { [`map[${field}]`]: isRepeated ? `#${heading.index + 1}` : heading.text },
    note: `${field} is taken from "${heading.text}" (column ${heading.index + 1}), ${reason}.`,
  };
}

function areAlike(first: Heading, other: Heading, body: Line[]): boolean {
  if (first.currency !== other.currency || first.unit !== other.unit) return false;
  return body.every(({ cells }) => textOf(cells[first.index]) === textOf(cells[other.index]));
}

/** The whole part of an amount, however its thousands are marked. A blank is 0. */
function wholeAmount({ cells }: Line, { index }: Heading): number {
  const whole = textOf(cells[index]).replace(/[.,]\d{1,2}$/, '');
  return Number(whole.replace(/\D/g, ''));
}

/** "Jumlah" is both a count and a sum of money. A sum is a multiple of the price, in every row that has both. */
function isSumOfMoney(column: Heading, { headings, body }: Section): boolean {
  if (column.name !== 'jumlah' && column.name !== 'jml') return false;
  const prices = headings.filter(({ name }) => /harga|price|cost|hpp/.test(name));
  return prices.some((price) => {
    const pairs = body
      .map((line) => ({ sum: wholeAmount(line, column), each: wholeAmount(line, price) }))
      .filter(({ sum, each }) => sum > 0 && each > 0);
    return pairs.length > 0 && pairs.every(({ sum, each }) => each >= 100 && sum % each === 0);
  });
}

/** On a stock card, the column that follows the movements and holds what they leave. */
function remainderOf({ headings }: Section): Heading | undefined {
  const movements = headings.filter(({ name }) => MOVEMENT.test(name));
  const last = movements.at(-1);
  if (!last) return undefined;
  const later = headings.filter(({ index, currency }) => index > last.index && !currency);
  return later.find(({ name }) => REMAINDER.test(name));
}

/** Why a column with a quantity's name may not hold the present stock. */
function doubtAboutQuantity(column: Heading, section: Section): string | undefined {
  const movements = section.headings.filter(({ name }) => MOVEMENT.test(name));
  const [movement] = movements;
  if (movement) {
    // After one movement alone, such as what was sold, a total is more likely to be money.
    const isTotalled = movements.length > 1 && section.headings.some(({ name }) => name === 'total');
    const hasOutcome = isTotalled || remainderOf(section) !== undefined;
    const isEarlier = hasOutcome && column.index < movement.index && !REMAINDER.test(column.name);
    if (isEarlier || OPENING_NAMES.includes(column.name)) return `is the stock before "${movement.text}"`;
  }
  return isSumOfMoney(column, section) ? 'looks like a sum of money' : undefined;
}

function settle(field: string, candidates: Heading[], section: Section, job: Job): Heading | undefined {
  const inOwnCurrency = candidates.filter(
    ({ currency }) => !currency || isOwnCurrency(currency, job.tenant.currency),
  );
  const [first, ...others] = (inOwnCurrency.length > 0 ? inOwnCurrency : candidates) as [
    Heading,
    ...Heading[],
  ];
  const isNamed = job.options.map[field] !== undefined;
  const remainder = field === 'quantity' ? remainderOf(section) : undefined;
  const rivals = others.filter((other) => !areAlike(first, other, section.body));
  if (rivals.length > 0) {
    const names = [first, ...rivals].map(({ text }) => `"${text}"`).join(' or ');
    if (!isNamed && (job.target.kind.later_fields?.includes(field) || !(field in job.target.kind.fields))) {
      job.warnings.add(`${field} was not read, because it could be ${names}.`);
      return undefined;
    }
    job.report({
      field,
      text: `could be ${names}: choose with map[${field}]=Header`,
      remedy: choiceOf(field, remainder ?? first, section.headings, `though it could be ${names}`),
    });
    return undefined;
  }
  const doubt = field === 'quantity' && !isNamed && doubtAboutQuantity(first, section);
  if (!doubt) return first;
  job.report({
    field,
    text: `is not sure: "${first.text}" ${doubt}. Name its column with map[quantity]=Header`,
    remedy: remainder && choiceOf(field, remainder, section.headings, 'which follows the movements'),
  });
  return undefined;
}

/** For each needed field without a column, an unused column that might be it. */
export function likelyColumns(
  columns: Columns,
  { headings, body }: Section,
  job: Job,
): Record<string, Remedy> {
  const used = [...columns].flatMap(([field, heading]) => (field === 'description' ? [] : heading));
  const filled = headings.filter(
    (heading) =>
      !used.includes(heading) && body.slice(0, 100).some(({ cells }) => textOf(cells[heading.index])),
  );
  const remedies: Record<string, Remedy> = {};
  for (const field of [...neededFields(job.target), 'name', 'quantity']) {
    if (columns.has(field) || job.options.map[field]) continue;
    const likely = filled.find(
      ({ name, currency }) => LIKELY_NAMES[field]?.test(name) && (!currency || field === 'price'),
    );
    if (likely) remedies[field] = choiceOf(field, likely, headings, 'which is a guess from its header');
  }
  return remedies;
}

function reportMissing(field: string, columns: Columns, section: Section, job: Job): void {
  const likely = likelyColumns(columns, section, job);
  const isCode = job.target.name !== 'lots' && job.target.kind.key.includes(field) && !job.options.map[field];
  const generated = columns.has('name') ? GENERATE_CODES : likely.name;
  job.report({
    field,
    text: `has no column: name one with map[${field}]=Header`,
    remedy: likely[field] ?? (isCode ? generated : undefined),
  });
}

export const GENERATE_CODES: Remedy = {
  options: { generate_codes: true },
  note: 'A row with no code gets one made from its name. A SKU with marks that are not allowed is rewritten, unless the setting relaxed_codes is on.',
};

/** Reports each tie, and each column that must be there and is not. */
export function chooseColumns(section: Section, job: Job): Columns {
  const { target, options } = job;
  const candidates = job.matcher.match(section.headings);
  const columns: Columns = new Map();
  for (const [field, headings] of candidates) {
    const column = settle(field, headings, section, job);
    if (column) columns.set(field, column);
  }
  const canGenerate = options.generate_codes && candidates.has('name');
  for (const field of Object.keys(job.fields)) {
    const isNamed = options.map[field] !== undefined && options.map[field] !== NOTHING;
    const isKey = target.kind.key.includes(field) && !canGenerate;
    const isStock = field === 'quantity' && options.with_stock;
    const isNeeded = isNamed || ((isKey || isStock) && !options.default[field]);
    if (isNeeded && !candidates.has(field)) reportMissing(field, columns, section, job);
  }
  return columns;
}
