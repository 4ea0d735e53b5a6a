import Fastify from 'fastify';
import { features } from './features.ts';
import { serveOpenApi } from './http/openapi.ts';
import { registerFeatures } from './http/register-route.ts';
import { BASE_PATH } from './http/route.ts';
import type { Services } from './services.ts';

/** What `/openapi.json` serves, made without a store: only a request would use the services. */
export async function openApiDocument(version: string): Promise<object> {
  const app = Fastify();
  await serveOpenApi(app, version);
  await app.register(async (api) => registerFeatures(api, {} as Services, features), { prefix: BASE_PATH });
  await app.ready();
  return JSON.parse(JSON.stringify(app.swagger()));
}
