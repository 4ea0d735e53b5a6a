import type { Tables } from '@gudang/database/tables';
import { createdWebhook, Webhook, WebhookCreated, WebhookDeleted } from '@gudang/domain/webhooks/webhooks';
import { columnsOf, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    webhooks: Webhook & { tenant_id: string };
  }
}

/** For listing only. Deliveries go by the journal itself, so that no rebuild can send one. */
export const webhooksProjection: Projection = {
  name: 'webhooks',
  version: 1,
  journals: 'tenant',
  tables: {
    webhooks: defineTable<Tables['webhooks']>({
      columns: {
        ...columnsOf(Webhook.properties),
        tenant_id: required('uuid'),
      },
    }),
  },
  handlers: [
    on(WebhookCreated, (event, { rows, tenant_id }) =>
      rows.insert('webhooks', { ...createdWebhook(event), tenant_id }),
    ),
    on(WebhookDeleted, ({ data, recorded_at }, { rows }) =>
      rows.update('webhooks', data.id, { deleted_at: recorded_at }),
    ),
  ],
};
