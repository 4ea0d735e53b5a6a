import { randomBytes } from 'node:crypto';
import { insertWebhookEndpoint } from '@gudang/database/webhook-endpoints';
import { eventTypes } from '@gudang/domain/events';
import { lacking } from '@gudang/domain/identity/principal';
import { invalid } from '@gudang/domain/kernel/refusal';
import { Choice, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import { isPrivateHost } from '@gudang/domain/webhooks/addresses';
import { EVERY_TYPE, STOCK_MESSAGES } from '@gudang/domain/webhooks/messages';
import { createWebhook } from '@gudang/domain/webhooks/webhooks';
import { journalOf } from '@gudang/journal/names';
import { activeWebhook, WebhookResource } from '@gudang/projections/webhooks/resource';
import Type, { type Static } from 'typebox';
import { v7 as uuid } from 'uuid';
import type { Call } from '../http/call.ts';

export const WebhookRequest = Shape({
  url: Text(1, 2000),
  event_types: Type.Array(Choice([EVERY_TYPE, ...STOCK_MESSAGES, ...eventTypes.map(({ type }) => type)]), {
    minItems: 1,
    maxItems: 200,
  }),
});

export const AddedWebhook = Shape({
  ...WebhookResource.properties,
  secret: Nullable(
    Type.String({ description: 'Shown once: null when an idempotency key repeats this answer.' }),
  ),
});

function checkedUrl(text: string, allowsPrivate: boolean): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw invalid({ url: ['must be an http or https URL'] });
  if (isPrivateHost(url.hostname) && !allowsPrivate) {
    throw invalid({ url: ['must not be a private address, unless GUDANG_WEBHOOK_ALLOW_PRIVATE is on'] });
  }
  return url;
}

/** Stores the URL and the secret, and then runs the command that names them, so that neither enters a journal. */
export async function addWebhook(
  call: Call,
  request: Static<typeof WebhookRequest>,
): Promise<Static<typeof AddedWebhook>> {
  const needed = request.event_types.every((type) => STOCK_MESSAGES.includes(type))
    ? 'stock:read'
    : 'events:read';
  if (!call.may(needed) && !call.may('events:read')) return call.deny(lacking(needed));
  const { database, journals, settings } = call.services;
  const { href: url, origin } = checkedUrl(request.url, settings.webhook_allow_private);
  const id = uuid();
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  const head = await journals.head(journalOf(call.tenant_id));
  await insertWebhookEndpoint(database.db, {
    id,
    tenant_id: call.tenant_id,
    url,
    secret,
    read_through: head.revision,
    read_hash: head.hash,
    created_at: call.now(),
  });

  const event_types = [...new Set(request.event_types)];
  const webhook = await call.execute(createWebhook({ id, origin, event_types }));
  database.notifications.send('added', 'webhook_endpoints');
  call.reply.header('cache-control', 'no-store');
  const isNew = webhook.id === id;
  return { ...activeWebhook(webhook, url), secret: isNew ? secret : null };
}
