// Which column holds the present stock. A header alone can mislead: "Jumlah" and "Saldo" are also sums of money.
import { type Line, textOf } from '@gudang/files/reading/table';
import type { Job } from '../job.ts';
import type { Section } from '../rows/sections.ts';
import { holdsEitherWay, isFilled, isProductOf } from './figures.ts';
import type { Heading } from './heading.ts';
import { movementsIn, netChange, REMAINDER } from './movements.ts';
import { looseForm, OPENING_STOCK, WEIGHT } from './names.ts';

/** Why a column with a quantity's name may not hold the present stock, and which may instead. */
interface Doubt {
  cause: string;
  instead?: { column: Heading; reason: string };
}

const OPENING_NAMES = OPENING_STOCK.split('|').map(looseForm);
const WEIGHT_NAMES = WEIGHT.split('|').map(looseForm);
const AMOUNT = /^(jumlah|jml)$/;
const MAY_BE_MONEY = /^(jumlah|jml|saldo|balance|saldoakhir|closingbalance|endingbalance)$/;
const VALUE = /total|nilai|value|amount|jumlah/;

function pricesIn({ headings }: Section): Heading[] {
  return headings.filter(({ name }) => /harga|price|cost|hpp/.test(name));
}

/** The column that, times a price, gives `sum`. */
function countBehind(sum: Heading, section: Section): Heading | undefined {
  const prices = pricesIn(section);
  const others = section.headings.filter((heading) => heading.name && !prices.includes(heading));
  return others.find((count) => prices.some((price) => isProductOf(sum, count, price, section.body)));
}

/** The columns that a row's value is worked out from. */
function pricedCounts(section: Section): Heading[] {
  const values = section.headings.filter(({ name }) => VALUE.test(name));
  return values.flatMap((value) => countBehind(value, section) ?? []);
}

/** The whole part of an amount, however its thousands are marked. A blank is 0. */
function wholeAmount({ cells }: Line, { index }: Heading): number {
  const whole = textOf(cells[index]).replace(/[.,]\d{1,2}$/, '');
  return Number(whole.replace(/\D/g, ''));
}

function isMultipleOfPrice(column: Heading, section: Section): boolean {
  return pricesIn(section).some((price) => {
    const pairs = section.body
      .map((line) => ({ sum: wholeAmount(line, column), each: wholeAmount(line, price) }))
      .filter(({ sum, each }) => sum > 0 && each > 0);
    // A sum is seldom written before its price, so there a round count in a row or two proves nothing.
    const enough = column.index > price.index ? 1 : 3;
    return pairs.length >= enough && pairs.every(({ sum, each }) => each >= 100 && sum % each === 0);
  });
}

function filledMovements({ headings, body }: Section): Heading[] {
  return movementsIn(headings).filter((movement) => isFilled(movement, body));
}

/** On a stock card, the column that follows the movements and holds what they leave. */
export function remainderOf(section: Section): Heading | undefined {
  const last = filledMovements(section).at(-1);
  if (!last) return undefined;
  const later = section.headings.filter(({ index, currency }) => index > last.index && !currency);
  return later.find(({ name }) => REMAINDER.test(name));
}

/** A "Jumlah" that in every row is an earlier column with the movements applied. */
function provenOutcome(section: Section): Heading | undefined {
  const { headings, body } = section;
  const movements = filledMovements(section);
  const [first] = movements;
  if (!first) return undefined;
  const outcome = headings.find(({ name, index }) => AMOUNT.test(name) && index > first.index);
  if (!outcome) return undefined;
  const leadsToOutcome = (opening: Heading): boolean =>
    holdsEitherWay((figure) =>
      body.every(
        (line) => figure(line, opening) + netChange(line, movements, figure) === figure(line, outcome),
      ),
    );
  return headings.slice(0, first.index).some(leadsToOutcome) ? outcome : undefined;
}

/** Whether one column counts the goods and another weighs them. */
export function isCountBesideWeight(columns: Heading[]): boolean {
  const weights = columns.filter(({ name }) => WEIGHT_NAMES.includes(name));
  return weights.length > 0 && weights.length < columns.length;
}

/** Of a count and a weight, the one that the row's value is worked out from, or that its unit follows. */
function pricedOne(columns: Heading[], section: Section, unit: Heading | undefined): Heading | undefined {
  const counts = pricedCounts(section);
  return (
    columns.find((column) => counts.includes(column)) ??
    columns.find(({ index }) => index + 1 === unit?.index)
  );
}

/** The candidates that are left once the figures have had their say. `named` are those that the headers give. */
export function quantityCandidates(named: Heading[], section: Section, job: Job): Heading[] {
  const possible = section.headings.filter(
    (heading) =>
      isFilled(heading, section.body) && !(MAY_BE_MONEY.test(heading.name) && countBehind(heading, section)),
  );
  const matched = job.matcher.match(possible);
  const candidates = matched.get('quantity') ?? named;
  const outcome = remainderOf(section) ? undefined : provenOutcome(section);
  const proven =
    outcome ?? (isCountBesideWeight(candidates) && pricedOne(candidates, section, matched.get('unit')?.[0]));
  return proven ? [proven] : candidates;
}

export function doubtAboutQuantity(column: Heading, section: Section): Doubt | undefined {
  const movements = filledMovements(section);
  const [movement] = movements;
  if (movement) {
    const remainder = remainderOf(section);
    // After one movement alone, such as what was sold, a total is more likely to be money.
    const isTotalled = movements.length > 1 && section.headings.some(({ name }) => name === 'total');
    const isEarlier = column.index < movement.index && !REMAINDER.test(column.name);
    if ((isEarlier && (isTotalled || remainder)) || OPENING_NAMES.includes(column.name)) {
      return {
        cause: `is the stock before "${movement.text}"`,
        instead: remainder && { column: remainder, reason: 'which follows the movements' },
      };
    }
  }
  if (!MAY_BE_MONEY.test(column.name) || pricedCounts(section).includes(column)) return undefined;
  const count = countBehind(column, section);
  if (!count && !(AMOUNT.test(column.name) && isMultipleOfPrice(column, section))) return undefined;
  return {
    cause: 'looks like a sum of money',
    instead: count && { column: count, reason: `which times the price gives "${column.text}"` },
  };
}
