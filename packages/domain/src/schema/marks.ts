// Applies a schema's `x-needs` marks to values that have no schema of their own, such as a refusal's details.
import { duplicate, Refusal } from '../kernel/refusal.ts';
import { isExact } from '../values/exact-json.ts';
import type { SchemaNode } from '../values/fields.ts';
import type { May } from './present.ts';

/** The permission that a field needs, by the field's name. */
export type Marks = ReadonlyMap<string, string>;

type Reason = Pick<Refusal, 'code' | 'message' | 'details'>;

const WITHHELD_MESSAGE = 'The command was refused, for a reason that involves restricted values';

/** What a journal keeps of a refused command. Every mark but that of costs is on personal data. */
export const isImpersonal: May = (permission) => permission === 'costs:read';

/** The marked fields of some schemas, at any depth. */
export function marksOf(...schemas: (object | undefined)[]): Marks {
  const marks = new Map<string, string>();
  function visit({ properties = {}, items, oneOf = [] }: SchemaNode = {}): void {
    for (const [name, field] of Object.entries(properties)) {
      if (field['x-needs']) marks.set(name, field['x-needs']);
      visit(field);
    }
    if (items) visit(items);
    for (const variant of oneOf) visit(variant);
  }
  for (const schema of schemas) visit(schema);
  return marks;
}

function isHidden(name: string, marks: Marks, may: May): boolean {
  const permission = marks.get(name);
  return permission !== undefined && !may(permission);
}

/** A copy without the fields, at any depth, that the reader may not see. */
export function withoutHidden<Value>(value: Value, marks: Marks, may: May): Value {
  if (Array.isArray(value)) return value.map((item) => withoutHidden(item, marks, may)) as Value;
  if (typeof value !== 'object' || value === null || isExact(value)) return value;
  const shown = Object.entries(value).filter(([name]) => !isHidden(name, marks, may));
  return Object.fromEntries(shown.map(([name, field]) => [name, withoutHidden(field, marks, may)])) as Value;
}

/**
 * Why a command was refused, without what the reader may not see. A message may quote the values in its
 * details, so it goes when one of them does: blanking a number inside it would give that number away.
 */
export function reasonShown({ code, message, details }: Reason, marks: Marks, may: May): Reason {
  // The details of these two name fields and their problems, and hold no values.
  if (code === 'VALIDATION_ERROR') return { code, message, details };
  if (code === 'DUPLICATE_ENTRY') {
    const field = Object.keys(details).find((name) => isHidden(name, marks, may));
    return { code, message: field ? duplicate(field).message : message, details };
  }
  const shown = withoutHidden(details, marks, may);
  const isWhole = JSON.stringify(shown) === JSON.stringify(details);
  return { code, message: isWhole ? message : WITHHELD_MESSAGE, details: shown };
}

/** What was thrown, as the reader may see it. Anything but a refusal stays as it is. */
export function errorShown(error: unknown, marks: Marks, may: May): unknown {
  if (!(error instanceof Refusal)) return error;
  const { code, message, details } = reasonShown(error, marks, may);
  // A refusal may carry more than its reason, as that of a file does.
  if (message === error.message && details === error.details) return error;
  return new Refusal(code, message, details, error.cause);
}
