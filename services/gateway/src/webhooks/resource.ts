import { Choice, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { Webhook } from '@gudang/domain/webhooks/webhooks';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';

const { origin: _, ...shown } = Webhook.properties;

export const WebhookResource = Shape({
  ...shown,
  url: Type.String(),
  status: Choice(['active', 'paused', 'disabled', 'deleted']),
  paused_until: Nullable(Instant),
  disabled_at: Nullable(Instant),
  disabled_reason: Nullable(Type.String()),
});
export type WebhookResource = Static<typeof WebhookResource>;

export const ACTIVE = {
  status: 'active',
  paused_until: null,
  disabled_at: null,
  disabled_reason: null,
} as const;

const REPLACE_IT = 'Delete this webhook and add a new one.';

interface Endpoint {
  is_ended: boolean;
  disabled_at: string | null;
  paused_until: string | null;
}

function conditionOf(
  webhook: Webhook,
  endpoint: Endpoint | undefined,
  now: string,
): Partial<WebhookResource> {
  if (webhook.deleted_at) return { status: 'deleted' };
  if (!endpoint || endpoint.is_ended) {
    const disabled_reason = `Its URL and secret were lost when a store went back. ${REPLACE_IT}`;
    return { status: 'disabled', disabled_reason };
  }
  const { disabled_at, paused_until } = endpoint;
  if (disabled_at)
    return { status: 'disabled', disabled_at, disabled_reason: `It answered 410 Gone. ${REPLACE_IT}` };
  return paused_until && paused_until > now ? { status: 'paused', paused_until } : {};
}

/** Adds what the journal does not hold: each webhook's URL, and whether it is being called. */
export async function webhookResources(call: Call, webhooks: Webhook[]): Promise<WebhookResource[]> {
  if (webhooks.length === 0) return [];
  const endpoints = await call.db
    .selectFrom('webhook_endpoints')
    .select(['id', 'url', 'is_ended', 'disabled_at', 'paused_until'])
    .where(
      'id',
      'in',
      webhooks.map(({ id }) => id),
    )
    .execute();
  return webhooks.map((webhook) => {
    const endpoint = endpoints.find(({ id }) => id === webhook.id);
    const url = endpoint?.url ?? webhook.origin;
    return { ...webhook, url, ...ACTIVE, ...conditionOf(webhook, endpoint, call.services.now()) };
  });
}

export async function webhookResource(call: Call, webhook: Webhook): Promise<WebhookResource> {
  const [resource] = await webhookResources(call, [webhook]);
  return resource as WebhookResource;
}
