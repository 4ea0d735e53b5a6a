import { features } from '../features.ts';
import { BASE_PATH } from '../http/route.ts';
import { Components } from './components.ts';
import { typeEvents } from './events.ts';
import { INTRODUCTION } from './introduction.ts';
import { SchemaNames } from './names.ts';
import { operationOf } from './operation.ts';
import { Refusals } from './refusals.ts';

const BEARER = {
  type: 'http',
  scheme: 'bearer',
  description: 'The `token` that `POST /api/v1/auth/login` returns, or an API key.',
};

function sortedByKey<Value>(record: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** The OpenAPI document. It follows from the routes' declarations alone. */
export function openApiDocument(version: string): object {
  const components = new Components(new SchemaNames(features));
  const refusals = new Refusals(components);
  const paths: Record<string, Record<string, object>> = {};
  for (const { tag, routes } of features) {
    for (const route of routes) {
      const path = BASE_PATH + route.url.replace(/:(\w+)/g, '{$1}');
      paths[path] = {
        ...paths[path],
        [route.method.toLowerCase()]: operationOf(route, tag, components, refusals),
      };
    }
  }
  typeEvents(components);

  const document = {
    openapi: '3.1.0',
    info: { title: 'Gudang', version, description: INTRODUCTION },
    servers: [{ url: 'http://127.0.0.1:3001', description: 'Gudang' }],
    security: [{ bearer: [] }],
    tags: features.flatMap(({ tag, description }) => (description ? { name: tag, description } : [])),
    paths,
    components: {
      securitySchemes: { bearer: BEARER },
      schemas: sortedByKey(components.schemas),
      responses: sortedByKey(refusals.responses),
      examples: sortedByKey(refusals.examples),
    },
  };
  // Drops what is undefined.
  return JSON.parse(JSON.stringify(document));
}
