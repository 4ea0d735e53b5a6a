// The parameters of one route: its path's, its query's and the headers of the conventions.
import type { SchemaNode } from '@gudang/domain/values/fields';
import type { TObject } from 'typebox';
import { subjectOf } from '../http/conditions.ts';
import { isCommandRoute, paramsOf, type Route } from '../http/route.ts';
import type { Exchange } from './examples.ts';
import type { SchemaNames } from './names.ts';
import { published, type Schema } from './published-schema.ts';

/**
 * Postman sends every optional parameter, and makes up a value for one that says nothing about examples.
 * With an empty set of them it leaves the value blank, which Gudang takes as not given.
 */
const LEFT_BLANK = { examples: {} };

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  description: 'For 24 hours, the same user and request get the first answer again.',
  schema: { type: 'string', maxLength: 255 },
  examples: { postman: { summary: 'Postman makes a new key for each request', value: '{{$guid}}' } },
};

const PREFER = {
  name: 'Prefer',
  description: '`stale` answers without waiting for the read models.',
  ...LEFT_BLANK,
};

const IF_NONE_MATCH = {
  name: 'If-None-Match',
  description: 'An earlier `ETag`. If the answer is still the same, it is 304 with no body.',
  ...LEFT_BLANK,
};

const IF_MATCH = {
  name: 'If-Match',
  description:
    "The record's `ETag`. If the record has been edited since, the answer is 412 and nothing changes.",
  examples: { any: { summary: 'Whatever version the record has', value: '*' } },
};

function headersOf(route: Route): object[] {
  const headers = [
    isCommandRoute(route) && IDEMPOTENCY_KEY,
    (route.reads || route.takes_own_snapshot) && !isCommandRoute(route) && PREFER,
    route.method === 'GET' && route.response && IF_NONE_MATCH,
    subjectOf(route)?.use === 'changes' && IF_MATCH,
  ];
  return headers.flatMap((header) =>
    header ? { in: 'header', required: false, schema: { type: 'string' }, ...header } : [],
  );
}

function exampleOf(schema: Schema, example: unknown): object {
  if (example !== undefined) return { example };
  return schema.default === undefined ? LEFT_BLANK : {};
}

export function parametersOf(route: Route, names: SchemaNames, exchange: Exchange): object[] {
  function fieldsOf(place: 'path' | 'query', fields: TObject | undefined): object[] {
    const { properties = {}, required = [] } = published((fields ?? {}) as SchemaNode, 'request', names);
    return Object.entries(properties).map(([name, { description, ...schema }]) => ({
      in: place,
      name,
      required: required.includes(name),
      description,
      schema,
      ...exampleOf(schema, exchange.parameters?.[name]),
    }));
  }
  return [...fieldsOf('path', paramsOf(route.url)), ...fieldsOf('query', route.query), ...headersOf(route)];
}
