// A query parameter that may be repeated. It is read as a plain value unless several different ones were sent.

import Type, { type Static, type TSchema, type TUnsafe } from 'typebox';
import type { SchemaNode } from '../values/fields.ts';
import type { ValueReader } from './read-value.ts';

export const MAX_VALUES = 200;

/** No id or choice holds a comma, so commas may always stand between those. */
export function OneOrMore<Schema extends TSchema>(
  schema: Schema,
  { takes_commas = false } = {},
): TUnsafe<Static<Schema> | Static<Schema>[]> {
  const { format, enum: choices } = schema as SchemaNode;
  const isSplit = takes_commas || format === 'uuid' || choices !== undefined;
  return Type.Unsafe({ ...schema, 'x-one-or-more': { takes_commas: isSplit } });
}

export function oneOrMoreReader(readOne: ValueReader, takes_commas: boolean): ValueReader {
  function partsOf(text: unknown): unknown[] {
    if (!takes_commas || typeof text !== 'string') return [text];
    return text.split(',').flatMap((part) => part.trim() || []);
  }

  return (sent, report) => {
    // Forms send `name=` for a filter that was left blank.
    const filledIn = [sent].flat().filter((text) => text !== '');
    if (filledIn.length === 0) return undefined;
    const parts = filledIn.flatMap(partsOf);
    // A SKU may itself hold a comma, so a text that is a sound value also counts whole.
    const wholes = filledIn.flatMap((text) => readOne(text, () => undefined) ?? []);
    if (parts.length + wholes.length === 0 || parts.length > MAX_VALUES) {
      return report(`must have from 1 to ${MAX_VALUES} values, not ${parts.length}`);
    }
    const problems = new Set<string>();
    const values = new Set(parts.map((part) => readOne(part, (problem) => void problems.add(problem))));
    for (const whole of wholes) values.add(whole);
    for (const problem of problems) report(problem);
    return values.size === 1 ? [...values][0] : [...values];
  };
}
