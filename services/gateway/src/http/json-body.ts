import { isUtf8 } from 'node:buffer';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { parseExact } from '@gudang/domain/values/exact-json';
import type { FastifyInstance } from 'fastify';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The body may be a file, of any type. */
    takes_file?: boolean;
  }
}

export const MAX_JSON_BYTES = 2 * 1024 * 1024;
const MAX_DEPTH = 32;

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

function parseBody(bytes: Buffer): unknown {
  if (!isUtf8(bytes)) throw new Refusal('INVALID_REQUEST', 'The body is not valid UTF-8');
  // Trimming also takes off a byte-order mark.
  const text = bytes.toString().trim();
  if (text === '') return undefined;
  if (/"\$decimal"\s*:/.test(text)) throw new Refusal('INVALID_REQUEST', 'The name $decimal is reserved');
  let body: unknown;
  try {
    body = parseExact(text);
  } catch (error) {
    // Only the position is passed on: the parser's message may quote the body, and so a password.
    const position = / at position \d+/.exec((error as Error).message)?.[0] ?? '';
    throw new Refusal('INVALID_REQUEST', `The body is not valid JSON${position}`);
  }
  if (isDeeperThan(MAX_DEPTH, body)) {
    throw new Refusal('INVALID_REQUEST', `The body is nested more than ${MAX_DEPTH} levels deep`);
  }
  return body;
}

export function acceptJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, bytes, done) => {
    let body: unknown;
    try {
      body = parseBody(bytes as Buffer);
    } catch (error) {
      return done(error as Error);
    }
    done(null, body);
  });
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (request, bytes, done) => {
    if (request.routeOptions.config.takes_file) return done(null, bytes);
    if (bytes.length === 0) return done(null);
    done(new Refusal('INVALID_REQUEST', 'Send the body as Content-Type: application/json'));
  });
}
