// An <img> cannot send a token, so a product also has a URL that carries its own proof.
import { createHmac } from 'node:crypto';
import { findImage } from '@gudang/database/images';
import { forbidden } from '@gudang/domain/identity/principal';
import { notFound } from '@gudang/domain/kernel/refusal';
import type { Span } from '@gudang/domain/values/calendar';
import type { FastifyInstance } from 'fastify';
import type { Dependencies } from '../dependencies.ts';
import type { Call } from '../http/call.ts';
import { BASE_PATH } from '../http/route.ts';
import { isSameSecret } from '../http/same-secret.ts';

const PATH = `${BASE_PATH}/signed-images`;
const HOUR_MS = 3_600_000;

interface Permit {
  tenant_id: string;
  id: string;
  /** In seconds since 1970. */
  expires: string;
}

function signatureOf({ settings }: Dependencies, { tenant_id, id, expires }: Permit): string {
  const claim = JSON.stringify(['image', tenant_id, id, expires]);
  return createHmac('sha256', settings.jwt_secret).update(claim).digest('base64url');
}

function hourStartOf(now: string): number {
  return Math.floor(Date.parse(now) / HOUR_MS) * HOUR_MS;
}

function hourAround(now: string): Span {
  const start_ms = hourStartOf(now);
  return { start: new Date(start_ms).toISOString(), end: new Date(start_ms + HOUR_MS).toISOString() };
}

/** One for a request, however many products it shows. */
const expiries = new WeakMap<Call, string>();

function expiryFor(call: Call): string {
  let expires = expiries.get(call);
  if (expires === undefined) {
    const endOfNextHour_ms = hourStartOf(call.now(hourAround)) + 2 * HOUR_MS;
    expires = String(endOfNextHour_ms / 1000);
    expiries.set(call, expires);
  }
  return expires;
}

/** It works to the end of the next hour. Being the same all through this one, it lets a browser keep the image. */
export function signedImageUrl(call: Call, id: string): string {
  const { tenant_id } = call;
  const expires = expiryFor(call);
  const signature = signatureOf(call.services, { tenant_id, id, expires });
  return `${PATH}/${tenant_id}/${id}?expires=${expires}&signature=${signature}`;
}

/** It is served outside the API's guard, so that a page full of images uses up nobody's rate limit. */
export function serveSignedImages(app: FastifyInstance, dependencies: Dependencies): void {
  type Request = { Params: Omit<Permit, 'expires'>; Querystring: Record<string, unknown> };
  app.get<Request>(`${PATH}/:tenant_id/:id`, async ({ params, query }, reply) => {
    const permit = { ...params, expires: String(query.expires) };
    if (!isSameSecret(String(query.signature), signatureOf(dependencies, permit))) {
      throw forbidden("The URL's signature is wrong");
    }
    const secondsLeft = Number(permit.expires) - Math.floor(Date.parse(dependencies.now()) / 1000);
    if (secondsLeft <= 0) throw forbidden('The URL has expired: read the product again for a new one');

    const image = await findImage(dependencies.database.readers, permit.tenant_id, permit.id);
    if (!image) throw notFound('image', permit.id);
    reply.type(image.content_type).header('cache-control', `private, max-age=${secondsLeft}, immutable`);
    return image.content;
  });
}
