// One route, as an OpenAPI operation.
import type { SchemaNode } from '@gudang/domain/values/fields';
import { subjectOf } from '../http/conditions.ts';
import { type Route, statusOf } from '../http/route.ts';
import type { Components } from './components.ts';
import { type Exchange, examples } from './examples.ts';
import { parametersOf } from './parameters.ts';
import { published } from './published-schema.ts';
import type { Refusals } from './refusals.ts';

const BINARY = { type: 'string', format: 'binary' };

const ETAG = {
  ETag: {
    description: 'If the answer is the record: what to send as `If-Match`.',
    schema: { type: 'string' },
  },
};

const MISSING_CHARACTERS = {
  'Gudang-Missing-Characters': {
    description: 'On a paper or a label: the code points that no font has, and that print as boxes.',
    schema: { type: 'string' },
  },
};

const REVISION = {
  'Gudang-Revision': { description: 'The journal revision that this reflects.', schema: { type: 'integer' } },
};

function bodyContentOf(
  { body, upload }: Route,
  components: Components,
  example: unknown,
): object | undefined {
  if (upload?.may_be_body) {
    const form = { title: 'FileUpload', properties: { [upload.field]: BINARY } };
    return {
      'application/octet-stream': { schema: BINARY, example },
      'multipart/form-data': { schema: components.add(form, 'request') },
    };
  }
  if (!body) return undefined;
  const schema = published(body as SchemaNode, 'request', components.names);
  const json = { 'application/json': { schema: components.add(schema, 'request'), example } };
  if (!upload) return json;
  const properties = { ...schema.properties, [upload.field]: BINARY };
  const form = components.add({ ...schema, title: `${schema.title}Form`, properties }, 'request');
  return { ...json, 'multipart/form-data': { schema: form, example } };
}

function successOf(route: Route, components: Components, { answer }: Exchange): object {
  const { response, produces = [] } = route;
  const content: Record<string, object> = {};
  if (response) {
    const schema = components.refer(response as SchemaNode, 'response');
    content['application/json'] = { schema, example: answer };
  }
  for (const type of produces) {
    const isText = /^text\/csv|ndjson/.test(type) && typeof answer === 'string';
    content[type] = { schema: BINARY, example: isText ? answer : undefined };
  }
  return {
    description: 'Success',
    headers: {
      ...REVISION,
      ...(subjectOf(route) && ETAG),
      ...(route.produces?.includes('application/pdf') && MISSING_CHARACTERS),
    },
    content: Object.keys(content).length > 0 ? content : undefined,
  };
}

function accessOf({ access, or_access }: Route): string {
  if (access === 'public') return 'Needs no token.';
  if (access === 'signed-in') return 'Needs a token.';
  return `Needs the permission \`${access}\`${or_access ? ` or \`${or_access}\`` : ''}.`;
}

export function operationOf(route: Route, tag: string, components: Components, refusals: Refusals): object {
  const { method, url, summary, access } = route;
  const words = url.split(/[/-]/).map((word) => word.replace(':', 'by_'));
  const exchange = examples.operations[`${method} ${url}`] ?? {};
  const parameters = parametersOf(route, components.names, exchange);
  const success = successOf(route, components, exchange);
  const content = bodyContentOf(route, components, exchange.body);
  return {
    operationId: [method.toLowerCase(), ...words.filter(Boolean)].join('_'),
    summary,
    description: accessOf(route),
    tags: [tag],
    security: access === 'public' ? [] : [{ bearer: [] }],
    'x-access': access,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: content && { required: true, content },
    responses: {
      [statusOf(route)]: success,
      ...(route.may_be_empty && { 204: { description: 'Success', headers: REVISION } }),
      ...refusals.of(route),
    },
  };
}
