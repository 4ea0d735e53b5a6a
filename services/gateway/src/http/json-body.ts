import { isUtf8 } from 'node:buffer';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { parseExact } from '@gudang/domain/values/exact-json';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { Thread } from '@gudang/journal/writer/thread';
import type { FastifyInstance } from 'fastify';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The body may be a file, of any type. */
    takes_file?: boolean;
  }
}

export const MAX_JSON_BYTES = 2 * 1024 * 1024;
const MAX_DEPTH = 32;
/** Reading one this long takes about a millisecond, so many at once would keep other tenants waiting. */
const LONG_BODY_BYTES = 32 * 1024;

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

export function acceptJsonBodies(app: FastifyInstance, thread: Thread): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request, bytes, done) => {
    // `done` goes on into the route, as far as checking the body against its schema.
    function read(): void {
      let body: unknown;
      try {
        body = parseBody(bytes as Buffer);
      } catch (error) {
        done(error as Error);
        return;
      }
      done(null, body);
    }
    if (bytes.length < LONG_BODY_BYTES) return read();
    const journal = request.principal ? journalOf(request.principal.tenant.id) : PLATFORM;
    thread.inTurn(journal, read).catch((err: unknown) => request.log.error({ err }, 'a body was not read'));
  });
  app.addContentTypeParser('multipart/form-data', (_request, _payload, done) =>
    done(new Refusal('INVALID_REQUEST', 'This route takes JSON, not a form')),
  );
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (request, bytes, done) => {
    if (request.routeOptions.config.takes_file) return done(null, bytes);
    if (bytes.length === 0) return done(null);
    done(new Refusal('INVALID_REQUEST', 'Send the body as Content-Type: application/json'));
  });
}
