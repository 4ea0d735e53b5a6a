import { Compile } from 'typebox/compile';
import { readDecimal } from '../values/decimal.ts';
import { isExact } from '../values/exact-json.ts';
import type { DecimalRule, SchemaNode } from '../values/fields.ts';
import { BOOLEAN_SPELLINGS } from './spellings.ts';

/** Gives the value in its one canonical form, or reports what is wrong with it. */
export type ValueReader = (value: unknown, report: (problem: string) => void) => unknown;

function numeralOf(value: unknown): string {
  if (isExact(value)) return value.$decimal;
  return typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
}

function decimalReader(rule: DecimalRule): ValueReader {
  return (value, report) => {
    const reading = readDecimal(numeralOf(value), rule);
    return 'value' in reading ? reading.value : report(reading.problem);
  };
}

function wholeNumberReader(): ValueReader {
  const readWhole = decimalReader({ places: 0, sign: 'any' });
  return (value, report) => {
    if (Number.isSafeInteger(value)) return value;
    const digits = readWhole(value, report);
    return digits === undefined ? undefined : Number(digits);
  };
}

function textReader(schema: SchemaNode): ValueReader {
  const choices = new Map(schema.enum?.map((choice) => [String(choice).toLowerCase(), choice]));
  return (value, report) => {
    if (typeof value !== 'string') return report('must be text');
    // Postgres can store neither, and an event that cannot be stored would halt the projections.
    if (value.includes('\0')) return report('must not hold a NUL character');
    if (!value.isWellFormed()) return report('must be valid Unicode, without lone surrogates');
    if (schema.enum) return choices.get(value.toLowerCase()) ?? value;
    if (schema.format === 'uuid') return value.toLowerCase();
    return schema['x-trim'] ? value.trim() : value;
  };
}

function converterOf(schema: SchemaNode, type: string | undefined): ValueReader {
  if (schema['x-decimal']) return decimalReader(schema['x-decimal']);
  if (type === 'integer') return wholeNumberReader();
  if (type === 'string') return textReader(schema);
  if (type === 'boolean') {
    return (value, report) =>
      typeof value === 'boolean' ? value : (BOOLEAN_SPELLINGS.get(value) ?? report('must be true or false'));
  }
  throw new Error(`A request cannot hold a value of type ${type}`);
}

function messageOf(schema: SchemaNode, error: { keyword: string; message: string; params: object }): string {
  const { limit } = error.params as { limit?: number };
  switch (error.keyword) {
    case 'minLength':
      return limit === 1 ? 'must not be empty' : `must have at least ${limit} characters`;
    case 'maxLength':
      return `must have at most ${limit} characters`;
    case 'minimum':
      return `must be at least ${limit}`;
    case 'maximum':
      return `must be at most ${limit}`;
    case 'enum':
      return `must be one of ${schema.enum?.filter((choice) => choice !== null).join(', ')}`;
    default:
      return schema['x-message'] ?? error.message;
  }
}

/** Reads a number, a text or a boolean, in any accepted spelling, and checks it against its schema. */
export function valueReader(schema: SchemaNode): ValueReader {
  const convert = converterOf(schema, [schema.type].flat()[0]);
  const validator = Compile(schema);
  return (given, report) => {
    const value = convert(given, report);
    if (value === undefined || validator.Check(value)) return value;
    for (const message of new Set(validator.Errors(value).map((error) => messageOf(schema, error)))) {
      report(message);
    }
    return undefined;
  };
}
