import type { EndpointStanding } from '@gudang/database/webhook-endpoints';
import { Choice, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { Webhook } from '@gudang/domain/webhooks/webhooks';
import Type, { type Static } from 'typebox';

const { origin: _origin, ...shownFields } = Webhook.properties;

export const WebhookResource = Shape({
  ...shownFields,
  url: Type.String(),
  status: Choice(['active', 'paused', 'disabled', 'deleted']),
  paused_until: Nullable(Instant),
  disabled_at: Nullable(Instant),
  disabled_reason: Nullable(Type.String()),
});
export type WebhookResource = Static<typeof WebhookResource>;

const REPLACE_IT = 'Delete this webhook and add a new one.';

export function activeWebhook(webhook: Webhook, url: string): WebhookResource {
  return { ...webhook, url, status: 'active', paused_until: null, disabled_at: null, disabled_reason: null };
}

/** Adds what the journal does not hold: the webhook's URL, and whether it is being called. */
export function webhookResource(
  webhook: Webhook,
  endpoint: EndpointStanding | undefined,
  now: string,
): WebhookResource {
  const active = activeWebhook(webhook, endpoint?.url ?? webhook.origin);
  if (webhook.deleted_at) return { ...active, status: 'deleted' };
  if (!endpoint || endpoint.is_ended) {
    const disabled_reason = `Its URL and secret were lost when a store went back. ${REPLACE_IT}`;
    return { ...active, status: 'disabled', disabled_reason };
  }
  const { disabled_at, paused_until } = endpoint;
  if (disabled_at) {
    const disabled_reason = `It answered 410 Gone. ${REPLACE_IT}`;
    return { ...active, status: 'disabled', disabled_at, disabled_reason };
  }
  if (paused_until && paused_until > now) return { ...active, status: 'paused', paused_until };
  return active;
}
