import { type Cell, textOf } from '@gudang/files/reading/table';
import { type ImportOptions, NOTHING } from '../options.ts';
import { fieldsOf, isMoney, neededFields, type Target } from '../target.ts';
import { type Heading, headingOf } from './heading.ts';
import { looseForm, ranksOf } from './names.ts';

/** By field, the columns of the best rank that it has. More than one is a tie. */
export type Candidates = Map<string, Heading[]>;

export function headingsOf(cells: Cell[]): Heading[] {
  return cells.map((cell, index) => headingOf(textOf(cell), index));
}

/** The columns that `map[field]` names: by header, or else by position, as `#3`. */
function namedBy(chosen: string, headings: Heading[]): Heading[] {
  if (chosen === NOTHING) return [];
  const loose = looseForm(chosen);
  const matches = [
    headings.filter(({ text }) => text === chosen),
    headings.filter(({ index }) => `#${index + 1}` === chosen),
    headings.filter(({ text }) => loose !== '' && looseForm(text) === loose),
  ];
  return matches.find((found) => found.length > 0) ?? [];
}

/** "Jumlah (Rp)" is no quantity, and "Harga (dus)" is no plain price. */
function suits(field: string, { currency, unit }: Heading): boolean {
  if (unit) return !currency && (field === 'quantity' || field === 'min_stock');
  return !currency || isMoney(field);
}

/** Tells which cells of a line name which fields. */
export class HeaderMatcher {
  readonly #ranks: Map<string, string[][]>;
  readonly #names: Set<string>;
  readonly #map: Record<string, string>;
  /** The fields that may take a column which `map` gave to another, because they cannot do without one. */
  readonly #sharing: string[];
  /** The amounts that a record needs. For want of a plain column they take one such as "Harga (dus)". */
  readonly #neededAmounts: string[];

  constructor(target: Target, options: ImportOptions) {
    const fields = Object.keys(fieldsOf(target, options.with_stock));
    this.#ranks = new Map(fields.map((field) => [field, ranksOf(target, field)]));
    this.#names = new Set([
      ...[...this.#ranks.values()].flat(2),
      ...Object.values(options.map).map(looseForm),
    ]);
    this.#names.delete('');
    this.#map = options.map;
    this.#neededAmounts = neededFields(target).filter(isMoney);
    this.#sharing = neededFields(target).filter((field) => !options.default[field] && !isMoney(field));
  }

  knows(cell: Cell | undefined): boolean {
    return typeof cell === 'string' && this.#names.has(looseForm(cell));
  }

  match(headings: Heading[]): Candidates {
    const mapped = Object.values(this.#map).flatMap((chosen) => namedBy(chosen, headings));
    const free = headings.filter((heading) => !mapped.includes(heading));
    const candidates: Candidates = new Map();
    for (const field of this.#ranks.keys()) {
      const chosen = this.#map[field];
      let found = chosen ? namedBy(chosen, headings) : this.#best(field, free);
      if (found.length === 0 && !chosen && this.#sharing.includes(field)) found = this.#best(field, mapped);
      if (found.length > 0) candidates.set(field, found);
    }
    return candidates;
  }

  /** The more these cells look like a header, the higher. */
  score(cells: Cell[]): number {
    const headings = headingsOf(cells);
    const byPosition = Object.keys(this.#map).filter((field) => /^#\d+$/.test(this.#map[field] ?? ''));
    return [...this.match(headings).keys()].filter((field) => !byPosition.includes(field)).length;
  }

  #best(field: string, headings: Heading[]): Heading[] {
    const known = headings.filter(({ name }) => this.#names.has(name));
    const suited = this.#bestNamed(
      field,
      known.filter((heading) => suits(field, heading)),
    );
    return suited.length === 0 && this.#neededAmounts.includes(field)
      ? this.#bestNamed(field, known)
      : suited;
  }

  #bestNamed(field: string, headings: Heading[]): Heading[] {
    for (const rank of this.#ranks.get(field) ?? []) {
      const found = headings.filter(({ name }) => rank.includes(name));
      if (found.length > 0) return found.sort((a, b) => rank.indexOf(a.name) - rank.indexOf(b.name));
    }
    return [];
  }
}
