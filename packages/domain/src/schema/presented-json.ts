// The JSON of what `present` gives, written straight from the value. Every answer passes here, and making
// a copy first, with an object for each decimal, takes longer.
import { exact, isExact, stringifyExact } from '../values/exact-json.ts';
import type { SchemaNode } from '../values/fields.ts';
import { type May, shownFieldsOf } from './present.ts';

type Writer = (value: unknown, may?: May) => string;

const NUMERAL = /^-?\d+(?:\.\d+)?$/;
/** Text that JSON holds as it is: no quote, backslash, control character or surrogate. */
const PLAIN_TEXT = /^[ !#-[\]-\ud7ff]*$/;

const writers = new WeakMap<object, Writer>();

export function presentedJson(schema: object, value: unknown, may?: May): string {
  let write = writers.get(schema);
  if (!write) {
    write = writerOf(schema);
    writers.set(schema, write);
  }
  return value == null ? 'null' : write(value, may);
}

function writeDecimal(value: unknown): string {
  if (value === '0') return value;
  const digits = isExact(value) ? value.$decimal : String(value);
  return NUMERAL.test(digits) ? digits : stringifyExact(exact(digits));
}

function writeAsItIs(value: unknown): string {
  if (typeof value === 'string' && PLAIN_TEXT.test(value)) return `"${value}"`;
  return typeof value === 'object' ? stringifyExact(value) : JSON.stringify(value);
}

function listWriter(items: SchemaNode): Writer {
  const writeItem = writerOf(items);
  return (value, may) => {
    let json = '';
    for (const item of value as unknown[]) {
      json += `${json && ','}${item == null ? 'null' : writeItem(item, may)}`;
    }
    return `[${json}]`;
  };
}

function recordWriter(fields: [string, SchemaNode][]): Writer {
  const parts = fields.map(([name, field]) => ({
    name,
    label: `,${JSON.stringify(name)}:`,
    withNull: `,${JSON.stringify(name)}:null`,
    write: writerOf(field),
    needs: field['x-needs'],
    isHiddenAsNull: field['x-hidden-as-null'],
  }));
  return (value, may) => {
    let json = '';
    for (const { name, label, withNull, write, needs, isHiddenAsNull } of parts) {
      const field = (value as Record<string, unknown>)[name];
      if (field === undefined) continue;
      const isHidden = needs && may?.(needs) === false;
      if (isHidden && !isHiddenAsNull) continue;
      const pair = isHidden || field === null ? withNull : label + write(field, may);
      json += json ? pair : pair.slice(1);
    }
    return `{${json}}`;
  };
}

/** For a value that is not null. */
function writerOf(schema: SchemaNode): Writer {
  if (schema['x-decimal']) return writeDecimal;
  if (schema.items) return listWriter(schema.items);
  const fields = shownFieldsOf(schema);
  return fields ? recordWriter(fields) : writeAsItIs;
}
