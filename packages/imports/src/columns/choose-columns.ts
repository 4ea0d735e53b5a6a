import { isSameUnit } from '@gudang/domain/imports/unit-spellings';
import { type Line, textOf } from '@gudang/files/reading/table';
import { isOwnCurrency } from '../cells/currency.ts';
import type { Job } from '../job.ts';
import { NOTHING, SCALED_FIELDS } from '../options.ts';
import type { Remedy } from '../problems.ts';
import type { Section } from '../rows/sections.ts';
import { isMoney, neededFields } from '../target.ts';
import { isFilled } from './figures.ts';
import type { Heading } from './heading.ts';
import type { Candidates } from './match-header.ts';
import { LIKELY_NAMES } from './names.ts';
import { doubtAboutQuantity, isCountBesideWeight, quantityCandidates, remainderOf } from './quantity.ts';

/** The column of each field that has one. */
export type Columns = Map<string, Heading>;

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

/** Of columns with equally good names, those that are not plainly worse than another. */
function narrowed(candidates: Heading[], { body }: Section, unit: Heading | undefined, job: Job): Heading[] {
  const preferences = [
    (heading: Heading) => isFilled(heading, body),
    ({ currency }: Heading) => !currency || isOwnCurrency(currency, job.tenant.currency),
    ({ scale }: Heading) => !scale,
    (heading: Heading) =>
      unit !== undefined &&
      heading.unit !== undefined &&
      body.every(({ cells }) => isSameUnit(textOf(cells[unit.index]), heading.unit ?? '')),
  ];
  let left = candidates;
  for (const isPreferred of preferences) {
    const preferred = left.length > 1 ? left.filter(isPreferred) : left;
    if (preferred.length > 0) left = preferred;
  }
  return left;
}

/** Whether the file is still right without this field, so that a doubt about its column is only a warning. */
function mayGoUnread(field: string, { options, target }: Job): boolean {
  if (options.map[field] !== undefined) return false;
  return target.kind.later_fields?.includes(field) || !(field in target.kind.fields);
}

function reportTie(field: string, tied: [Heading, ...Heading[]], section: Section, job: Job): void {
  const names = tied.map(({ text }) => `"${text}"`).join(' or ');
  if (mayGoUnread(field, job)) {
    job.warnings.add(`${field} was not read, because it could be ${names}.`);
  } else if (field === 'quantity' && isCountBesideWeight(tied)) {
    const text = `could be ${names}, a count or a weight: name the one that is in the item's unit with map[quantity]=Header`;
    job.report({ field, text });
  } else {
    const likeliest = (field === 'quantity' && remainderOf(section)) || tied[0];
    job.report({
      field,
      text: `could be ${names}: choose with map[${field}]=Header`,
      remedy: choiceOf(field, likeliest, section.headings, `though it could be ${names}`),
    });
  }
}

/** Figures in thousands are read only when the request says what to multiply them by. */
function isScaleSettled(field: string, column: Heading, section: Section, job: Job): boolean {
  const scale = column.scale ?? (isMoney(field) ? section.money_scale : undefined);
  if (!scale || !SCALED_FIELDS.includes(field) || job.options.scale[field]) return true;
  const cause = `${column.scale ? `"${column.text}"` : 'the title'} says that its figures are in ${scale}s`;
  const option = `scale[${field}]`;
  if (mayGoUnread(field, job)) {
    job.warnings.add(`${field} was not read, because ${cause}. Give ${option}=${scale} to read it.`);
    return false;
  }
  job.report({
    field,
    text: `is not in whole units: ${cause}. Give ${option}=${scale}, or ${option}=1 to take them as written`,
    remedy: {
      options: { [option]: scale },
      note: `Each ${field} in "${column.text}" is multiplied by ${scale}.`,
    },
  });
  return false;
}

function settle(field: string, candidates: Candidates, section: Section, job: Job): Heading | undefined {
  const named = candidates.get(field) ?? [];
  const isOpenQuantity = field === 'quantity' && job.options.map[field] === undefined;
  const possible = isOpenQuantity ? quantityCandidates(named, section, job) : named;
  const [first, ...others] = narrowed(possible, section, candidates.get('unit')?.[0], job);
  if (!first) return undefined;
  const rivals = others.filter((other) => !areAlike(first, other, section.body));
  if (rivals.length > 0) {
    reportTie(field, [first, ...rivals], section, job);
    return undefined;
  }
  const doubt = isOpenQuantity && doubtAboutQuantity(first, section);
  if (!doubt) return isScaleSettled(field, first, section, job) ? first : undefined;
  const { cause, instead } = doubt;
  job.report({
    field,
    text: `is not sure: "${first.text}" ${cause}. Name its column with map[quantity]=Header`,
    remedy: instead && choiceOf(field, instead.column, section.headings, instead.reason),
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
    (heading) => !used.includes(heading) && isFilled(heading, body.slice(0, 100)),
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
  for (const field of candidates.keys()) {
    const column = settle(field, candidates, section, job);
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
