import { WebhookCreated, WebhookDeleted } from '@gudang/domain/webhooks/webhooks';
import { audit } from '../audit/entry.ts';

const entity_type = 'webhook';

export const webhooksAudit = [
  audit(WebhookCreated, ({ id, ...new_values }) => ({
    action: 'created',
    entity_type,
    entity_id: id,
    new_values,
  })),
  audit(WebhookDeleted, ({ id }) => ({ action: 'deleted', entity_type, entity_id: id })),
];
