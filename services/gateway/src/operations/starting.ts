import type { IncomingMessage, ServerResponse } from 'node:http';
import { unavailable } from '@gudang/domain/kernel/refusal';
import { requestIdOf } from './request-log.ts';

function bodyOf(route: string | undefined, checks: Record<string, string>): object {
  if (route === 'live') return { status: 'ok' };
  if (route === 'ready') return { status: 'starting', checks };
  const { code, message, details } = unavailable('Gudang is starting');
  return { error: { code, message, details } };
}

/** What a gateway answers before its API can. `checks` says what it is waiting for. */
export function answerWhileStarting(
  request: IncomingMessage,
  response: ServerResponse,
  checks: Record<string, string>,
): void {
  const route = /^\/health\/(live|ready)\/?(\?|$)/.exec(request.url ?? '')?.[1];
  if (route !== 'live') {
    response.statusCode = 503;
    response.setHeader('retry-after', 1);
  }
  response.setHeader('content-type', 'application/json; charset=utf-8');
  response.setHeader('x-content-type-options', 'nosniff');
  response.setHeader('x-request-id', requestIdOf(request));
  response.end(JSON.stringify(bodyOf(route, checks)));
}
