import { randomBytes } from 'node:crypto';
import { eventTypes } from '@gudang/domain/events';
import { lacking } from '@gudang/domain/identity/principal';
import { invalid, notFound } from '@gudang/domain/kernel/refusal';
import { Choice, Id, Instant, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import { isPrivateHost } from '@gudang/domain/webhooks/addresses';
import { EVERY_TYPE, STOCK_LOW } from '@gudang/domain/webhooks/messages';
import { createWebhook, deleteWebhook, type Webhook } from '@gudang/domain/webhooks/webhooks';
import { journalOf } from '@gudang/journal/names';
import { equals, instantRange } from '@gudang/projections/queries/filters';
import { defineList, PageOf } from '@gudang/projections/queries/list';
import { webhooksProjection } from '@gudang/projections/webhooks/projection';
import Type, { type Static } from 'typebox';
import { v7 as uuid } from 'uuid';
import type { Call } from '../http/call.ts';
import { type Feature, route } from '../http/route.ts';
import { ACTIVE, WebhookResource, webhookResource, webhookResources } from './resource.ts';

const WebhookRequest = Shape({
  url: Text(1, 2000),
  event_types: Type.Array(Choice([EVERY_TYPE, STOCK_LOW, ...eventTypes.map(({ type }) => type)]), {
    minItems: 1,
    maxItems: 200,
  }),
});

const DeliveryStatus = Choice(['pending', 'delivered', 'failed']);

const Delivery = Shape({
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

const webhookList = defineList({
  filters: {},
  search: ['origin'],
  sorts: { created_at: 'created_at' },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

const deliveryList = defineList({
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

function getWebhook(call: Call, id: string): Promise<Webhook> {
  return call.db
    .selectFrom('webhooks')
    .selectAll()
    .where((where) => where.and({ id, tenant_id: call.tenant_id, deleted_at: null }))
    .executeTakeFirstOrThrow(() => notFound('webhook', id));
}

function checkedUrl(call: Call, text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw invalid({ url: ['must be an http or https URL'] });
  if (isPrivateHost(url.hostname) && !call.services.settings.webhook_allow_private)
    throw invalid({ url: ['must not be a private address, unless GUDANG_WEBHOOK_ALLOW_PRIVATE is on'] });
  return url;
}

async function addWebhook(
  call: Call,
  { url: text, event_types }: Static<typeof WebhookRequest>,
): Promise<WebhookResource & { secret: string | null }> {
  if (!call.may('events:read')) return call.deny(lacking('events:read'));
  const { database, journals, now } = call.services;
  const { href: url, origin } = checkedUrl(call, text);
  const [id, secret] = [uuid(), `whsec_${randomBytes(32).toString('base64')}`];
  const { tenant_id } = call;
  const head = await journals.head(journalOf(tenant_id));
  await database.db
    .insertInto('webhook_endpoints')
    .values({
      id,
      tenant_id,
      url,
      secret,
      event_types: null,
      read_through: head.revision,
      read_hash: head.hash,
      is_ended: false,
      created_at: now(),
    })
    .execute();
  const webhook = await call.execute(createWebhook({ id, origin, event_types: [...new Set(event_types)] }));
  database.notifications.send('added', 'webhook_endpoints');
  call.reply.header('cache-control', 'no-store');
  return { ...webhook, url, ...ACTIVE, secret: webhook.id === id ? secret : null };
}

const reading = { method: 'GET', access: 'webhooks:read', reads: [webhooksProjection] } as const;

export const webhooks: Feature = {
  tag: 'Webhooks',
  routes: [
    route({
      ...reading,
      url: '/webhooks',
      summary: 'List webhooks',
      query: webhookList.query,
      response: PageOf(WebhookResource),
      async handle(call, { query }) {
        const rows = call.db
          .selectFrom('webhooks')
          .selectAll()
          .where((where) => where.and({ tenant_id: call.tenant_id, deleted_at: null }));
        const { data, pagination } = await webhookList.page(call, query, rows);
        return { data: await webhookResources(call, data), pagination };
      },
    }),
    route({
      method: 'POST',
      url: '/webhooks',
      summary: 'Have events sent to a URL, signed as Standard Webhooks specifies',
      access: 'webhooks:write',
      body: WebhookRequest,
      status: 201,
      response: Shape({
        ...WebhookResource.properties,
        secret: Nullable(
          Type.String({ description: 'Shown once: null when an idempotency key repeats this answer.' }),
        ),
      }),
      handle: (call, { body }) => addWebhook(call, body),
    }),
    route({
      ...reading,
      url: '/webhooks/:id',
      summary: 'Get a webhook',
      response: WebhookResource,
      handle: async (call, { params }) => webhookResource(call, await getWebhook(call, params.id)),
    }),
    route({
      method: 'DELETE',
      url: '/webhooks/:id',
      summary: 'Delete a webhook',
      access: 'webhooks:write',
      response: WebhookResource,
      handle: async (call, { params }) => webhookResource(call, await call.execute(deleteWebhook(params))),
    }),
    route({
      ...reading,
      url: '/webhooks/:id/deliveries',
      summary: 'The delivery log',
      query: deliveryList.query,
      response: PageOf(Delivery),
      async handle(call, { params, query }) {
        const { id } = await getWebhook(call, params.id);
        return deliveryList.page(
          call,
          query,
          call.db.selectFrom('webhook_deliveries').selectAll().where('webhook_id', '=', id),
        );
      },
    }),
  ],
};
