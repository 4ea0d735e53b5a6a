// What an export says about itself: whose report it is, what it covers, and how to read its figures.
import { dayOf } from '@gudang/domain/values/calendar';
import type { Fact } from '@gudang/files/writing/sheet';
import { filtersInWords } from './filter-words.ts';
import type { Scope } from './scope.ts';

export function todayIn({ context, settings }: Scope): string {
  return dayOf(context.now(), settings.timezone);
}

/** What is said of a revision never changes, so it has neither today's date nor a name that can be edited. */
function coverageOf(scope: Scope): { tenant: string; period: string; made_on: string | undefined } {
  const { start_date, end_date, as_of_revision } = scope.query;
  const { name, slug } = scope.context.principal.tenant;
  const made_on = as_of_revision === undefined ? todayIn(scope) : undefined;
  const end = end_date ?? made_on ?? `revision ${as_of_revision}`;
  const period = start_date ? `${start_date} to ${end}` : `Up to ${end}`;
  return { tenant: made_on ? name : slug, period, made_on };
}

/** For under a PDF's title. */
export async function headingLines(scope: Scope): Promise<string[]> {
  const { tenant, period, made_on } = coverageOf(scope);
  const filters = await filtersInWords(scope);
  const units = `Amounts in ${scope.settings.currency}; days in ${scope.settings.timezone}`;

  const lines = [`${tenant}, ${period}`];
  if (filters.length > 0) lines.push(filters.map(([label, words]) => `${label}: ${words}`).join('; '));
  lines.push(made_on ? `${units}; made on ${made_on}` : units);
  return lines;
}

/** For a workbook's second sheet. */
export async function factsAbout(scope: Scope, zoneOfTimes = 'UTC'): Promise<Fact[]> {
  const { tenant, period, made_on } = coverageOf(scope);
  const filters = await filtersInWords(scope);
  if (filters.length === 0) filters.push(['Filters', 'None']);

  const facts: Fact[] = [
    ['Tenant', tenant],
    ['Period', period],
    ...filters,
    ['Amounts in', scope.settings.currency],
    ['Days in', scope.settings.timezone],
    ['Times in', zoneOfTimes],
  ];
  if (made_on) facts.push(['Made on', made_on]);
  return facts;
}
