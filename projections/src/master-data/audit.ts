import { masterKinds } from '@gudang/domain/master-data/kinds';
import { audit, auditArchival } from '../audit/entry.ts';

export const masterDataAudit = masterKinds.flatMap(({ name: entity_type, events, archive }) => [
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
  ...auditArchival(archive, entity_type),
]);
