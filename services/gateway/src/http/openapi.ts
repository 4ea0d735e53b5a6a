import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { ErrorBody } from '@gudang/domain/kernel/events';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { ImportExplanation } from '@gudang/imports/answer';
import type { FastifyInstance, FastifySchema } from 'fastify';
import type { TObject } from 'typebox';
import type { Subject } from './conditions.ts';
import { published } from './published-schema.ts';
import type { Route } from './route.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Routes read their own input, so this is for the OpenAPI document alone. */
    operation?: FastifySchema;
  }
}

const BINARY = { type: 'string', format: 'binary' };

const IDEMPOTENCY_KEY = {
  type: 'string',
  maxLength: 255,
  description: 'For 24 hours, the same user and request get the first answer again.',
};

const PREFER = { type: 'string', description: '`stale` answers without waiting for the read models.' };

const IF_NONE_MATCH = {
  type: 'string',
  description: 'An earlier `ETag`. If the answer is still the same, it is 304 with no body.',
};

const IF_MATCH = {
  type: 'string',
  description:
    "The record's `ETag`. If the record has been edited since, the answer is 412 and nothing changes.",
};

const ETAG = {
  ETag: { type: 'string', description: 'If the answer is the record: what to send as `If-Match`.' },
};

const REVISION = {
  'Gudang-Revision': { type: 'integer', description: 'The journal revision that this reflects.' },
};

function bodyOf({ body, upload }: Route): object | undefined {
  if (upload?.may_be_body) {
    const form = { type: 'object', properties: { [upload.field]: BINARY } };
    return {
      content: { 'application/octet-stream': { schema: BINARY }, 'multipart/form-data': { schema: form } },
    };
  }
  if (!body) return undefined;
  const schema = published(body as SchemaNode, 'request') as SchemaNode;
  if (!upload) return schema;
  const form = { ...schema, properties: { ...schema.properties, [upload.field]: BINARY } };
  return { content: { 'application/json': { schema }, 'multipart/form-data': { schema: form } } };
}

function successOf({ response, produces = [] }: Pick<Route, 'response' | 'produces'>): object {
  const content = Object.fromEntries([
    ...(response ? [['application/json', { schema: published(response, 'response') }]] : []),
    ...produces.map((type) => [type, { schema: BINARY }]),
  ]);
  const hasContent = Object.keys(content).length > 0;
  return { description: 'Success', headers: REVISION, ...(hasContent ? { content } : { type: 'null' }) };
}

export function describeRoute(
  route: Route,
  {
    tag,
    params,
    status,
    isCommand,
    subject,
  }: { tag: string; params: TObject; status: number; isCommand: boolean; subject?: Subject },
): FastifySchema {
  const { method, url, summary, access, or_access, query, reads } = route;
  const words = url.split(/[/-]/).map((word) => word.replace(':', 'by_'));
  const headers = {
    ...(isCommand && { 'Idempotency-Key': IDEMPOTENCY_KEY }),
    ...((reads || route.takes_own_snapshot) && !isCommand && { Prefer: PREFER }),
    ...(method === 'GET' && route.response && { 'If-None-Match': IF_NONE_MATCH }),
    ...(subject?.use === 'changes' && { 'If-Match': IF_MATCH }),
  };
  const operation = {
    operationId: [method.toLowerCase(), ...words.filter(Boolean)].join('_'),
    summary,
    description: access?.includes(':')
      ? `Needs the permission \`${access}\`${or_access ? ` or \`${or_access}\`` : ''}.`
      : undefined,
    tags: [tag],
    security: access === 'public' ? [] : [{ bearer: [] }],
    'x-access': access,
    params: published(params as SchemaNode, 'request'),
    querystring: query && published(query as SchemaNode, 'request'),
    headers: { type: 'object', properties: headers },
    body: bodyOf(route),
    response: {
      [status]: { ...successOf(route), ...(subject && { headers: { ...REVISION, ...ETAG } }) },
      ...(subject?.use === 'changes' && { 412: { description: '`If-Match` is stale', $ref: 'Error#' } }),
      ...(route.may_be_empty && { 204: successOf({}) }),
      default: { description: 'An error', $ref: 'Error#' },
    },
  };
  return JSON.parse(JSON.stringify(operation));
}

export async function serveOpenApi(app: FastifyInstance, version: string): Promise<void> {
  const properties = { ...ErrorBody.properties, ...ImportExplanation.properties };
  const error = published({ ...ErrorBody, properties } as SchemaNode, 'response');
  app.addSchema({ $id: 'Error', type: 'object', required: ['error'], properties: { error } });
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Gudang', version, description: 'An event-sourced inventory service.' },
      components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
    },
    refResolver: { buildLocalReference: (schema) => String(schema.$id) },
    transform: ({ url, route }) => ({ url, schema: route.config?.operation ?? { hide: true } }),
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'Gudang API' },
    uiConfig: { layout: 'BaseLayout', deepLinking: true },
  });
  app.get('/openapi.json', async () => app.swagger());
}
