import cors from '@fastify/cors';
import jwt from '@fastify/jwt';
import { PLATFORM } from '@gudang/journal/names';
import { Reader } from '@gudang/projections/queries/reader';
import { Freshness } from '@gudang/projections/runner/freshness';
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import type { Dependencies } from './dependencies.ts';
import { serveOpenApi } from './description/serve.ts';
import { serveExplorer } from './explorer/serve.ts';
import { features } from './features.ts';
import { EventStreams } from './history/streams.ts';
import { guardAccess } from './http/access.ts';
import { Answers } from './http/answers.ts';
import { AttemptLog } from './http/attempt-log.ts';
import { sendError, sendNoRoute } from './http/errors.ts';
import { acceptJsonBodies, MAX_JSON_BYTES } from './http/json-body.ts';
import { createLimits } from './http/limits.ts';
import { registerFeatures } from './http/register-route.ts';
import { BASE_PATH } from './http/route.ts';
import { Authenticator } from './identity/authenticator.ts';
import { createTokens } from './identity/tokens.ts';
import { serveHealth } from './operations/health.ts';
import { serveMetrics } from './operations/metrics.ts';
import { logRequests, requestIdOf } from './operations/request-log.ts';
import type { Port } from './port.ts';
import { serveSignedImages } from './products/signed-images.ts';
import type { Services } from './services.ts';
import { FileThreads } from './threads/file-threads.ts';

const EXPOSED_HEADERS = [
  'etag',
  'gudang-revision',
  'gudang-missing-characters',
  'idempotent-replayed',
  'x-request-id',
  'retry-after',
  'content-disposition',
  'x-ratelimit-limit',
  'x-ratelimit-remaining',
  'x-ratelimit-reset',
];

export interface Gateway {
  /** Begins to answer the port's requests. */
  open(): void;
  /** Answers what has begun, and closes the port. */
  close(): Promise<void>;
}

export async function buildGateway(dependencies: Dependencies, port: Port): Promise<Gateway> {
  const { settings, database, journals, writers, log, now } = dependencies;
  const app = Fastify({
    loggerInstance: log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    // A child for each request would cost more than its one line. Lines name their request themselves.
    childLoggerFactory: (logger) => logger,
    genReqId: requestIdOf,
    trustProxy: settings.trust_proxy,
    bodyLimit: MAX_JSON_BYTES,
    // Plugins wait for no store, so a limit could only fail a start on a busy machine.
    pluginTimeout: 0,
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 2000 },
    frameworkErrors: sendError,
  });
  app.setErrorHandler(sendError).setNotFoundHandler(sendNoRoute);
  logRequests(app, serveMetrics(app, dependencies));
  acceptJsonBodies(app, writers.thread);
  await app.register(jwt, { secret: settings.jwt_secret });
  if (settings.cors_origins.length > 0) {
    await app.register(cors, {
      origin: settings.cors_origins.includes('*') ? '*' : settings.cors_origins,
      methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
      exposedHeaders: EXPOSED_HEADERS,
    });
  }

  const limits = await createLimits(app, dependencies);
  const attempts = new AttemptLog(dependencies);
  const tokens = createTokens(app.jwt, settings, now);
  const authenticator = new Authenticator(writers.of(PLATFORM), tokens, database.db);
  const freshness = new Freshness(database, journals, settings.query_wait_ms);
  const streams = new EventStreams(journals);
  const reader = new Reader(database, freshness);
  const answers = new Answers(database, settings.answer_cache_mb * 1024 * 1024, now);
  const threads = new FileThreads(settings.extra_fonts);
  const services: Services = {
    ...dependencies,
    limits,
    attempts,
    tokens,
    authenticator,
    reader,
    answers,
    streams,
    threads,
  };
  app.addHook('onClose', async () => {
    authenticator.close();
    freshness.close();
    answers.close();
  });

  serveHealth(app, services);
  serveSignedImages(app, services);
  if (settings.explorer) serveExplorer(app);
  await serveOpenApi(app, settings.version);
  await app.register(
    async (api) => {
      guardAccess(api, services);
      await registerFeatures(api, services, features);
    },
    { prefix: BASE_PATH },
  );
  await app.ready();
  return {
    open: () => port.handOver(app.server),
    async close() {
      streams.close();
      await port.close();
      await threads.close();
      await attempts.close();
      await app.close();
    },
  };
}
