import { endpointStandings } from '@gudang/database/webhook-endpoints';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Choice, Id, Instant, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import type { Webhook } from '@gudang/domain/webhooks/webhooks';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, instantRange } from '../queries/filters.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { type WebhookResource, webhookResource } from './resource.ts';

const DeliveryStatus = Choice(['pending', 'delivered', 'failed']);

export const WebhookDelivery = Shape({
  id: Type.String({ ...Id, description: 'Its `webhook-id` header.' }),
  event_type: Type.String(),
  revision: Type.Integer(),
  status: DeliveryStatus,
  attempts: Type.Integer(),
  response_status: Nullable(Type.Integer()),
  error: Nullable(Type.String()),
  created_at: Instant,
  last_attempt_at: Nullable(Instant),
  next_attempt_at: Nullable(Instant),
});

export const webhookList = defineList({
  filters: { created_by: equals('created_by', Id) },
  search: ['origin'],
  sorts: { created_at: 'created_at' },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export const deliveryList = defineList({
  filters: {
    status: equals('status', DeliveryStatus),
    event_type: equals('event_type', Text(1, 100)),
    ...instantRange('created_at'),
  },
  search: ['event_type', 'error'],
  sorts: { created_at: 'revision', attempts: 'attempts' },
  default_sort: '-created_at',
  tiebreak: ['revision', 'id'],
});

export async function listWebhooks(context: QueryContext, query: object): Promise<Page<WebhookResource>> {
  const rows = context.db
    .selectFrom('webhooks')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where('deleted_at', 'is', null);
  const page = await webhookList.page(context, query, rows);
  const ids = page.data.map(({ id }) => id);
  const endpoints = await endpointStandings(context.db, ids);
  return mapPage(page, (webhook) => {
    const endpoint = endpoints.find(({ id }) => id === webhook.id);
    return webhookResource(webhook, endpoint, context.now());
  });
}

export async function showWebhook(context: QueryContext, webhook: Webhook): Promise<WebhookResource> {
  const [endpoint] = await endpointStandings(context.db, [webhook.id]);
  return webhookResource(webhook, endpoint, context.now());
}

/** Refuses an id that the tenant does not have, or has deleted. */
function webhookRow(context: QueryContext, id: string): Promise<Webhook> {
  return context.db
    .selectFrom('webhooks')
    .selectAll()
    .where('id', '=', id)
    .where('tenant_id', '=', context.tenant_id)
    .where('deleted_at', 'is', null)
    .executeTakeFirstOrThrow(() => notFound('webhook', id));
}

export async function getWebhook(context: QueryContext, id: string): Promise<WebhookResource> {
  return showWebhook(context, await webhookRow(context, id));
}

export async function listDeliveries(
  context: QueryContext,
  webhookId: string,
  query: object,
): Promise<Page<Static<typeof WebhookDelivery>>> {
  const { id } = await webhookRow(context, webhookId);
  const rows = context.db.selectFrom('webhook_deliveries').selectAll().where('webhook_id', '=', id);
  return deliveryList.page(context, query, rows);
}
