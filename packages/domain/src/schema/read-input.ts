import { invalid } from '../kernel/refusal.ts';
import { isExact } from '../values/exact-json.ts';
import type { SchemaNode } from '../values/fields.ts';
import { oneOrMoreReader } from './one-or-more.ts';
import { valueReader } from './read-value.ts';
import { ownSpelling } from './spellings.ts';

const MAX_NAMED_FIELDS = 10_000;
const MAX_NAME_LENGTH = 200;

type ReportField = (path: string, problem: string) => void;
type Reader = (value: unknown, path: string, report: ReportField) => unknown;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isExact(value);
}

function pathTo(parent: string, name: string): string {
  return parent ? `${parent}.${name}` : name;
}

function objectReader(schema: SchemaNode, resource: SchemaNode | undefined): Reader {
  const properties = Object.entries(schema.properties ?? {});
  const readers = new Map(
    properties.map(([name, field]) => [name, readerOf(field, resource?.properties?.[name])]),
  );
  const patterned = Object.entries(schema.patternProperties ?? {}).map(([pattern, field]) => ({
    pattern: new RegExp(pattern),
    read: readerOf(field, undefined),
  }));
  const ignored = new Set(resource ? [...Object.keys(resource.properties ?? {}), 'stock'] : []);
  const defaults = properties.filter(([, field]) => field.default !== undefined);
  const shorthand = schema['x-shorthand'];
  const [usual, ...alternatives] = schema['x-requires-one'] ?? [];
  return (sent, path, report) => {
    const value = shorthand && typeof sent === 'string' ? { [shorthand]: sent } : sent;
    if (!isRecord(value)) return report(path, 'must be an object');
    const result: Record<string, unknown> = {};
    for (const given of Object.keys(value)) {
      const byPattern = patterned.find(({ pattern }) => pattern.test(given));
      const name = readers.has(given) || byPattern ? given : ownSpelling(given);
      const read = readers.get(name) ?? byPattern?.read;
      if (read && Object.hasOwn(result, name)) report(pathTo(path, name), 'is given twice');
      else if (read) result[name] = read(value[given], pathTo(path, name), report);
      else if (!ignored.has(name)) report(pathTo(path, given.slice(0, MAX_NAME_LENGTH)), 'is not known');
    }
    for (const [name, field] of defaults) {
      if (!Object.hasOwn(result, name)) result[name] = field.default;
    }
    if (usual && !Object.hasOwn(result, usual) && !alternatives.some((name) => Object.hasOwn(result, name))) {
      report(pathTo(path, usual), 'is required');
    }
    for (const name of schema.required ?? []) {
      if (!Object.hasOwn(result, name)) report(pathTo(path, name), 'is required');
    }
    return result;
  };
}

function listReader(
  { items = {}, minItems = 0, maxItems }: SchemaNode,
  resource: SchemaNode | undefined,
): Reader {
  if (maxItems === undefined) throw new Error('Every list in a request needs a limit');
  const readItem = readerOf(items, resource?.items);
  return (value, path, report) => {
    if (!Array.isArray(value)) return report(path, 'must be a list');
    if (value.length < minItems || value.length > maxItems) {
      return report(path, `must have from ${minItems} to ${maxItems} items, not ${value.length}`);
    }
    return value.map((item, index) => readItem(item, `${path}[${index}]`, report));
  };
}

function variantReader(variants: SchemaNode[], tag: string, resource: SchemaNode | undefined): Reader {
  const readers = new Map(
    variants.map((one) => [one.properties?.[tag]?.enum?.[0], objectReader(one, resource)]),
  );
  return (value, path, report) => {
    if (!isRecord(value)) return report(path, 'must be an object');
    const read = readers.get(typeof value[tag] === 'string' && value[tag].toLowerCase());
    if (read) return read(value, path, report);
    return report(pathTo(path, tag), `must be one of ${[...readers.keys()].join(', ')}`);
  };
}

function nonNullReader(schema: SchemaNode, resource: SchemaNode | undefined): Reader {
  if (schema.oneOf && schema.discriminator) {
    return variantReader(schema.oneOf, schema.discriminator.propertyName, resource);
  }
  if (schema.properties) return objectReader(schema, resource);
  if (schema.items) return listReader(schema, resource);
  const repetition = schema['x-one-or-more'];
  const readOne = valueReader(schema);
  const read = repetition ? oneOrMoreReader(readOne, repetition.takes_commas) : readOne;
  return (value, path, report) => read(value, (problem) => report(path, problem));
}

function readerOf(schema: SchemaNode, resource: SchemaNode | undefined): Reader {
  const read = nonNullReader(schema, resource);
  if (![schema.type].flat().includes('null')) return read;
  return (value, path, report) => (value === null ? null : read(value, path, report));
}

/**
 * Reads a body or a query into the form that its schema describes, or refuses it, naming every bad
 * field. Fields of `resource` that the schema lacks are read-only: they are dropped.
 */
export function inputReader(schema: object, resource?: object): (value: unknown) => unknown {
  const read = readerOf(schema, resource);
  return (value) => {
    const problems = new Map<string, string[]>();
    const result = read(value, '', (path, problem) => {
      const field = path || 'body';
      if (problems.size < MAX_NAMED_FIELDS) problems.set(field, [...(problems.get(field) ?? []), problem]);
    });
    if (problems.size > 0) throw invalid(Object.fromEntries(problems));
    return result;
  };
}
