import { holds, USER } from '@gudang/domain/identity/roles';
import { MAX_VALUES } from '@gudang/domain/schema/one-or-more';
import { Day, type DecimalRule, Moment, type SchemaNode } from '@gudang/domain/values/fields';
import type { SchemaNames } from './names.ts';

/** Where a value is seen. The feed gives events as they are `stored`, with nothing hidden or converted. */
export type Side = 'request' | 'response' | 'stored';

/** A JSON Schema of the description. */
export interface Schema {
  [keyword: string]: unknown;
  /** The name of the component that it is to become. */
  title?: string;
  type?: string | string[];
  description?: string;
  default?: unknown;
  enum?: unknown[];
  required?: string[];
  properties?: Record<string, Schema>;
  items?: Schema;
  oneOf?: Schema[];
}

/** These only bound the year, and tools that make up a value from one end up with dates such as `2899-`. */
const DATE_PATTERNS = [Day, Moment].map((schema): unknown => Reflect.get(schema, 'pattern'));

const DECIMAL_TYPES = { request: ['number', 'string'], response: ['number'], stored: ['string'] };

function publishedDecimal(node: SchemaNode, { places }: DecimalRule, side: Side): Schema {
  const types = [...DECIMAL_TYPES[side]];
  if (node.type?.includes('null')) types.push('null');
  const description = `${node.description ?? ''} Exact, with up to ${places} decimals.`.trim();
  return {
    type: types.length === 1 ? types[0] : types,
    format: side === 'stored' ? 'decimal' : undefined,
    description,
    'x-needs': node['x-needs'],
    'x-null-for': node['x-null-for'],
  };
}

function publishedOneOrMore(one: Schema, description: string | undefined, takes_commas: boolean): Schema {
  const how = takes_commas ? 'Repeat it, or put commas between values,' : 'Repeat it';
  return {
    description: `${description ?? ''} ${how} to match any of up to ${MAX_VALUES}.`.trim(),
    oneOf: [one, { type: 'array', items: one, minItems: 1, maxItems: MAX_VALUES }],
  };
}

/** A request may leave out a field that has a default, and a response one that needs a permission which some lack. */
function isAlwaysThere(field: SchemaNode | undefined, side: Side): boolean {
  if (side === 'stored') return true;
  if (side === 'request') return field?.default === undefined;
  const needs = field?.['x-needs'];
  return !needs || field['x-hidden-as-null'] === true || holds(USER, needs, 'OWN');
}

/** A schema as HTTP shows it: decimals have their JSON type, and Gudang's own keywords mean nothing. */
export function published(schema: SchemaNode, side: Side, names: SchemaNames): Schema {
  const {
    'x-decimal': decimal,
    'x-trim': _trim,
    'x-hidden-as-null': _hidden,
    'x-message': _message,
    'x-one-or-more': repetition,
    discriminator: _tag,
    ...node
  } = schema;
  const inner = (part: SchemaNode): Schema => published(part, side, names);
  if (side === 'stored') node['x-needs'] = undefined;
  if (decimal) return publishedDecimal(node, decimal, side);
  if (repetition) {
    const one = inner({ ...node, description: undefined });
    return publishedOneOrMore(one, node.description, repetition.takes_commas);
  }
  if (node['x-shorthand']) {
    return { oneOf: [{ type: 'string' }, inner({ ...node, 'x-shorthand': undefined })] };
  }

  const { properties, items, oneOf, required } = node;
  const result = { title: names.of(schema), ...node } as Schema;
  if (DATE_PATTERNS.includes(result.pattern)) result.pattern = undefined;
  if (properties) {
    // Later releases add fields to responses, and requests may repeat read-only ones.
    result.additionalProperties = undefined;
    // Generators of clients lose an object's fields over a choice of which are required.
    result.anyOf = undefined;
    result.required = required?.filter((name) => isAlwaysThere(properties[name], side));
    result.properties = Object.fromEntries(
      Object.entries(properties).map(([name, field]) => [name, inner(field)]),
    );
  }
  if (items) result.items = inner(items);
  if (oneOf) result.oneOf = oneOf.map(inner);
  return result;
}
