import { createHash } from 'node:crypto';
import { holds, USER } from '@gudang/domain/identity/roles';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { errorShown, marksOf } from '@gudang/domain/schema/marks';
import { type May, present } from '@gudang/domain/schema/present';
import { presentedJson } from '@gudang/domain/schema/presented-json';
import { inputReader } from '@gudang/domain/schema/read-input';
import { Shape } from '@gudang/domain/values/fields';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { TObject } from 'typebox';
import type { Services } from '../services.ts';
import { Call } from './call.ts';
import { RecordVersion, refuseUncheckableMatch, subjectOf } from './conditions.ts';
import { acceptForms, readForm } from './form-body.ts';
import { isKnownToCaller, type Rendered, runQuery } from './queries.ts';
import { bodyReader } from './read-body.ts';
import { type Feature, isCommandRoute, paramsOf, type Route, statusOf } from './route.ts';

const NOTHING = Shape({});

function paramsReader(schema: TObject): (request: FastifyRequest) => Record<string, string> {
  const read = inputReader(schema);
  return (request) => {
    try {
      return read(request.params) as Record<string, string>;
    } catch (error) {
      const { details } = error as Refusal;
      const malformedId = Object.keys(details).find((name) => name.endsWith('id'));
      throw malformedId
        ? new Refusal('NOT_FOUND', `Nothing has this ${malformedId}: it is not a UUID`, details)
        : error;
    }
  };
}

/** Forms send `name=` for a filter that was left blank. */
function withoutBlanks(query: unknown): unknown {
  return Object.fromEntries(Object.entries(query as object).filter(([, value]) => value !== ''));
}

/** Which marked fields the caller is shown. The scope OWN is enough: whose records those are is up to the route. */
export function sightOf({ principal }: FastifyRequest): May {
  return (permission) => holds(principal?.role ?? USER, permission, 'OWN');
}

/** Puts a route behind the conventions that every route shares. */
function registerRoute(api: FastifyInstance, services: Services, route: Route): void {
  const { method, url, response, reads, access, upload } = route;
  const bodySchema = route.body ?? NOTHING;
  const readParams = paramsReader(paramsOf(url));
  const readQuery = inputReader(route.query ?? NOTHING);
  const readBody = bodyReader(route, bodySchema);
  const marks = marksOf(route.resource, response);
  const hasParams = url.includes(':');
  const isCommand = isCommandRoute(route);
  const queryRoute = reads && !isCommand ? { ...route, reads } : undefined;
  const status = statusOf(route);
  const subject = subjectOf(route);

  api.route({
    method,
    url,
    bodyLimit: upload?.may_be_body && upload.max_bytes,
    config: {
      takes_file: upload?.may_be_body,
      access,
      or_access: route.or_access,
      allows_own: route.allows_own,
    },
    async handler(request, reply) {
      const call = new Call(services, request, reply);
      const fileAsBody = Buffer.isBuffer(request.body) ? { file: request.body, fields: {} } : undefined;
      const form = upload && request.isMultipart() ? await readForm(request, upload, route.body) : fileAsBody;
      call.file = form?.file;
      const pathValues = hasParams ? readParams(request) : {};
      const input = {
        params: pathValues,
        query: route.query || request.url.includes('?') ? readQuery(withoutBlanks(request.query)) : {},
        body: await readBody(form?.fields ?? request.body ?? {}, call, pathValues),
      };
      refuseUncheckableMatch(call, route, subject);
      const version = subject && new RecordVersion(call, subject, input.params);
      call.version = version;
      if (isCommand) {
        call.useIdempotencyKey(() => ({
          body: present(bodySchema, input.body),
          file: call.file && createHash('sha256').update(call.file).digest('hex'),
          if_match: version?.versionsWanted,
          params: input.params,
          query: input.query,
          route: `${method} ${url}`,
        }));
      }
      if (reads && isCommand) await call.awaitReadModels(reads);

      const may = sightOf(request);
      const render = async (): Promise<Rendered> => {
        const result = await (version?.around(() => route.handle(call, input)) ?? route.handle(call, input));
        if (!response || Buffer.isBuffer(result) || (route.may_be_empty && result === undefined)) {
          return { file: result };
        }
        const json = presentedJson(response, result, may);
        return { json, etag: version?.tagOf(json) };
      };
      let rendered: Rendered;
      try {
        rendered = await (queryRoute ? runQuery(call, queryRoute, input.query as object, render) : render());
      } catch (error) {
        throw errorShown(error, marks, may);
      }

      reply.status(status);
      if (method === 'GET' && isKnownToCaller(call, rendered)) return reply.status(304).send();
      if ('file' in rendered) {
        if (route.may_be_empty && rendered.file === undefined) return reply.status(204).send();
        return Buffer.isBuffer(rendered.file) || route.produces ? reply.send(rendered.file) : reply.send();
      }
      if (isCommand && rendered.etag) reply.header('etag', rendered.etag);
      reply.header('content-type', 'application/json; charset=utf-8');
      return rendered.json;
    },
  });
}

async function registerUpload(scope: FastifyInstance, services: Services, route: Route): Promise<void> {
  await acceptForms(scope);
  registerRoute(scope, services, route);
}

export async function registerFeatures(
  api: FastifyInstance,
  services: Services,
  features: readonly Feature[],
): Promise<void> {
  for (const { routes } of features) {
    for (const route of routes) {
      if (route.upload) await api.register((scope) => registerUpload(scope, services, route));
      else registerRoute(api, services, route);
    }
  }
}
