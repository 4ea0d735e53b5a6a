// `/openapi.json`, and the page that shows it at `/docs`.
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { SEARCH_SCRIPT, SEARCH_STYLE } from './search.ts';

const HOST = /^[\w.:[\]-]+$/;

/**
 * The address that the caller used, so that a tool which imports the document calls this server. A proxy's word
 * counts even if it is not trusted: it can only turn the answer to https.
 */
function serversFor({ protocol, host, headers }: FastifyRequest): object[] {
  const scheme = protocol === 'https' || headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
  return [{ url: HOST.test(host) ? `${scheme}://${host}` : '/', description: 'Gudang' }];
}

/** The page would send a parameter's `examples`, which are for Postman. */
function forPage(document: object): object {
  const text = JSON.stringify(document, (_key, value) =>
    value?.in && value.examples ? { ...value, examples: undefined } : value,
  );
  return { ...JSON.parse(text), servers: [{ url: '/', description: 'This server' }] };
}

export async function serveOpenApi(app: FastifyInstance, version: string): Promise<void> {
  let document: object | undefined;
  let shown: object | undefined;

  /** Not before the first request, since most gateways are never asked. */
  async function load(): Promise<object> {
    const { openApiDocument } = await import('./document.ts');
    document ??= openApiDocument(version);
    return document;
  }

  // The page's plugin refuses to start without this one. Its document is never used.
  await app.register(swagger, { mode: 'static', specification: { document: {} as never } });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: {
      title: 'Gudang API',
      js: [{ filename: 'search.js', content: SEARCH_SCRIPT }],
      css: [{ filename: 'search.css', content: SEARCH_STYLE }],
    },
    uiConfig: { layout: 'BaseLayout', deepLinking: true, filter: true, defaultModelsExpandDepth: 0 },
    uiHooks: {
      async preHandler() {
        shown ??= forPage(await load());
      },
    },
    transformSpecification: () => ({ ...shown }),
    transformSpecificationClone: false,
  });
  app.get('/openapi.json', async (request, reply) => {
    reply.header('cache-control', 'private');
    return { ...(await load()), servers: serversFor(request) };
  });
}
