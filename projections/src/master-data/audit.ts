import { masterKinds } from '@gudang/domain/master-data/kinds';
import { audit } from '../audit/entry.ts';

export const masterDataAudit = masterKinds.flatMap(({ name: entity_type, events }) => [
  audit(events.created, ({ id, ...new_values }) => ({
    action: 'created',
    entity_type,
    entity_id: id,
    new_values,
  })),
  audit(events.updated, ({ id, ...changes }) => ({
    action: 'updated',
    entity_type,
    entity_id: id,
    ...changes,
  })),
  audit(events.archived, ({ id }) => ({ action: 'archived', entity_type, entity_id: id })),
  audit(events.restored, ({ id }) => ({ action: 'restored', entity_type, entity_id: id })),
]);
