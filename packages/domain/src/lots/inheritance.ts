import { Guard } from 'typebox/guard';
import { type LotDetails, LotIdentity } from './lot.ts';

/** The fields of `LotIdentity` that a lot does not get from its parents. It inherits all the others. */
const NOT_INHERITED = ['id', 'lot_code'] as const satisfies (keyof LotIdentity)[];

type Inheritance = Omit<LotIdentity, (typeof NOT_INHERITED)[number]>;

const INHERITED = Object.keys(LotIdentity.properties).filter(
  (field) => !NOT_INHERITED.some((name) => name === field),
) as (keyof Inheritance)[];

/** What a lot gets from its one parent. An optional field that the parent lacks is left out. */
export function inheritanceFrom(parent: LotIdentity): Inheritance {
  const present = INHERITED.filter((field) => parent[field] !== undefined);
  return Object.fromEntries(present.map((field) => [field, parent[field]])) as Inheritance;
}

/** What a merged lot gets from its parents: the fields on which they all agree. */
export function sharedInheritance(first: LotIdentity, others: LotIdentity[]): Partial<Inheritance> {
  const agreed = Object.entries(inheritanceFrom(first)).filter(([field, value]) =>
    others.every((other) => Guard.IsDeepEqual(other[field as keyof Inheritance], value)),
  );
  return Object.fromEntries(agreed);
}

/** A lot expires with the first of its parents, and has their supplier's lot number if they agree on it. */
export function detailsFrom(parents: LotDetails[]): LotDetails {
  const [number = null, ...otherNumbers] = new Set(parents.map(({ supplier_lot_no }) => supplier_lot_no));
  return {
    supplier_lot_no: otherNumbers.length === 0 ? number : null,
    expiry_date: parents.flatMap(({ expiry_date }) => expiry_date ?? []).sort()[0] ?? null,
  };
}
