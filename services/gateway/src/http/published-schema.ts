import { holds, USER } from '@gudang/domain/identity/roles';
import { MAX_VALUES } from '@gudang/domain/schema/one-or-more';
import type { DecimalRule, SchemaNode } from '@gudang/domain/values/fields';

type Side = 'request' | 'response';

/** A response writes a decimal as a number. A request may also send it as a string. */
function publishedDecimal(node: SchemaNode, { places }: DecimalRule, side: Side): object {
  const types = side === 'request' ? ['number', 'string'] : ['number'];
  if (node.type?.includes('null')) types.push('null');
  const description = `${node.description ?? ''} Exact, with up to ${places} decimals.`.trim();
  return {
    type: types.length === 1 ? types[0] : types,
    description,
    'x-needs': node['x-needs'],
    'x-null-for': node['x-null-for'],
  };
}

function publishedOneOrMore({ description = '', ...node }: SchemaNode, takes_commas: boolean): object {
  const one = published(node, 'request');
  const how = takes_commas ? 'Repeat it, or put commas between values,' : 'Repeat it';
  return {
    description: `${description} ${how} to match any of up to ${MAX_VALUES}.`.trim(),
    oneOf: [one, { type: 'array', items: one, minItems: 1, maxItems: MAX_VALUES }],
  };
}

/** A request may leave out a field that has a default, and a response one that needs a permission which some lack. */
function isAlwaysThere(field: SchemaNode | undefined, side: Side): boolean {
  if (side === 'request') return field?.default === undefined;
  const needs = field?.['x-needs'];
  return !needs || field['x-hidden-as-null'] === true || holds(USER, needs, 'OWN');
}

/** A schema as HTTP shows it: decimals are numbers there, and Gudang's own keywords mean nothing. */
export function published(schema: SchemaNode, side: Side): object {
  const {
    'x-decimal': decimal,
    'x-trim': _trim,
    'x-hidden-as-null': _hidden,
    'x-message': _message,
    'x-one-or-more': repetition,
    discriminator: _tag,
    ...node
  } = schema;
  if (decimal) return publishedDecimal(node, decimal, side);
  if (repetition) return publishedOneOrMore(node, repetition.takes_commas);
  if (node['x-shorthand']) {
    return { oneOf: [{ type: 'string' }, published({ ...node, 'x-shorthand': undefined }, side)] };
  }

  const { properties, items, oneOf, required } = node;
  const result: Record<string, unknown> = { ...node };
  if (properties) {
    // Later releases add fields to responses, and requests may repeat read-only ones.
    result.additionalProperties = undefined;
    result.required = required?.filter((name) => isAlwaysThere(properties[name], side));
    result.properties = Object.fromEntries(
      Object.entries(properties).map(([name, field]) => [name, published(field, side)]),
    );
  }
  if (items) result.items = published(items, side);
  if (oneOf) result.oneOf = oneOf.map((variant) => published(variant, side));
  return result;
}
