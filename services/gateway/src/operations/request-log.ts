import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';

export type Observer = (labels: { method: string; route: string; status: number }, seconds: number) => void;

export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,64}$/.test(given) ? given : randomUUID();
}

/** One line for each request. It holds no header, query or body, so no secret can reach the log. */
export function logRequests(app: FastifyInstance, observe: Observer): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    const { method, url, principal } = request;
    const { statusCode: status, elapsedTime } = reply;
    const queryStart = url.indexOf('?');
    const path = queryStart < 0 ? url : url.slice(0, queryStart);
    const ms = Math.round(elapsedTime * 10) / 10;
    request.log.info({ request_id: request.id, method, path, status, ms, user_id: principal?.id }, 'request');
    observe({ method, route: request.routeOptions.url ?? 'none', status }, elapsedTime / 1000);
    done();
  });
}
