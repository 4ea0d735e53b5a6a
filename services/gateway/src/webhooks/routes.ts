import { deleteWebhook } from '@gudang/domain/webhooks/webhooks';
import { PageOf } from '@gudang/projections/queries/list';
import { webhooksProjection } from '@gudang/projections/webhooks/projection';
import {
  deliveryList,
  getWebhook,
  listDeliveries,
  listWebhooks,
  showWebhook,
  WebhookDelivery,
  webhookList,
} from '@gudang/projections/webhooks/queries';
import { WebhookResource } from '@gudang/projections/webhooks/resource';
import { type Feature, route } from '../http/route.ts';
import { AddedWebhook, addWebhook, WebhookRequest } from './add-webhook.ts';

const reading = {
  method: 'GET',
  access: 'webhooks:read',
  reads: [webhooksProjection],
  changes_without_events: true,
} as const;

export const webhooks: Feature = {
  tag: 'Webhooks',
  description: 'Having events and stock levels sent to your own URL.',
  schemas: { Webhook: WebhookResource, WebhookWithSecret: AddedWebhook, WebhookDelivery },
  routes: [
    route({
      ...reading,
      url: '/webhooks',
      summary: 'List webhooks',
      query: webhookList.query,
      response: PageOf(WebhookResource),
      handle: (call, { query }) => listWebhooks(call, query),
    }),
    route({
      method: 'POST',
      url: '/webhooks',
      summary: 'Have events sent to a URL, signed as Standard Webhooks specifies',
      refuses: ['INVALID_STATE'],
      access: 'webhooks:write',
      body: WebhookRequest,
      status: 201,
      response: AddedWebhook,
      handle: (call, { body }) => addWebhook(call, body),
    }),
    route({
      ...reading,
      url: '/webhooks/:id',
      summary: 'Get a webhook',
      is_lookup: true,
      response: WebhookResource,
      handle: (call, { params }) => getWebhook(call, params.id),
    }),
    route({
      method: 'DELETE',
      url: '/webhooks/:id',
      summary: 'Delete a webhook',
      access: 'webhooks:write',
      response: WebhookResource,
      async handle(call, { params }) {
        const webhook = await call.execute(deleteWebhook(params));
        return showWebhook(call, webhook);
      },
    }),
    route({
      ...reading,
      url: '/webhooks/:id/deliveries',
      summary: 'The delivery log',
      query: deliveryList.query,
      response: PageOf(WebhookDelivery),
      handle: (call, { params, query }) => listDeliveries(call, params.id, query),
    }),
  ],
};
