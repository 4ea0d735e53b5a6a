import { isOutage } from '@gudang/database/outage';
import { Refusal, STATUS_BY_CODE, unavailable } from '@gudang/domain/kernel/refusal';
import { stringifyExact } from '@gudang/domain/values/exact-json';
import { FileRefusal } from '@gudang/imports/answer';
import { LeftChain } from '@gudang/journal/places/inquiry';
import { StoreOutage } from '@gudang/journal/stores/store';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';

function asRefusal(error: Error, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  const { statusCode = 500 } = error as FastifyError;
  if (statusCode === 413) {
    const limit = request.routeOptions.bodyLimit;
    return new Refusal('PAYLOAD_TOO_LARGE', `The body may have at most ${limit} bytes`, { limit });
  }
  if (statusCode < 500) return new Refusal('INVALID_REQUEST', error.message);
  if (error instanceof StoreOutage) return unavailable('The journal is not available', error);
  if (error instanceof LeftChain) return unavailable('The journal went back while it was being read', error);
  if (isOutage(error)) return unavailable('The database is not available', error);
  return new Refusal(
    'INTERNAL_ERROR',
    'Something went wrong on the server',
    { request_id: request.id },
    error,
  );
}

/** The one place where an error becomes a response. */
export function sendError(error: Error, request: FastifyRequest, reply: FastifyReply): void {
  const { code, message, details, cause } = asRefusal(error, request);
  const status = STATUS_BY_CODE[code];
  if (status === 500) request.log.error({ request_id: request.id, err: cause }, message);
  if (status === 503) {
    request.log.warn({ request_id: request.id, err: cause }, message);
    reply.header('retry-after', 1);
  }
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (status === 413) {
    // Closing on a client that is still sending would lose it this answer. The rest is discarded unread.
    reply.removeHeader('connection');
    request.raw.unpipe().resume();
  }
  const explanation = error instanceof FileRefusal ? error.explanation : {};
  reply
    .status(status)
    .type('application/json; charset=utf-8')
    .send(stringifyExact({ error: { code, message, details, ...explanation } }));
}

export function sendNoRoute(request: FastifyRequest, reply: FastifyReply): void {
  const [path] = request.url.split('?');
  sendError(new Refusal('NOT_FOUND', `There is no route ${request.method} ${path}`), request, reply);
}
