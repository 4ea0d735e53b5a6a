import { LabelPrinted } from '@gudang/domain/labels/labels';
import { audit } from '../audit/entry.ts';

export const labelsAudit = [
  audit(LabelPrinted, ({ id, entity_type, entity_id, format, copies }) => ({
    action: 'label_printed',
    entity_type,
    entity_id,
    new_values: { label_id: id, format, copies },
  })),
];
