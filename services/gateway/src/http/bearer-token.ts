import type { Socket } from 'node:net';
import type { FastifyRequest } from 'fastify';

/** A connection sends the same header again and again. Comparing it is quicker than matching it and hashing a new token. */
const lastSeen = new WeakMap<Socket, { header: string; token: string | undefined }>();

export function bearerToken({ headers, socket }: FastifyRequest): string | undefined {
  const header = headers.authorization ?? '';
  let seen = lastSeen.get(socket);
  if (seen?.header !== header) {
    seen = { header, token: /^Bearer +(\S+)$/i.exec(header)?.[1] };
    lastSeen.set(socket, seen);
  }
  return seen.token;
}
