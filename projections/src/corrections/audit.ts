import { PeriodEvents } from '@gudang/domain/corrections/periods';
import { audit } from '../audit/entry.ts';

export const periodsAudit = Object.entries(PeriodEvents).map(([action, kind]) =>
  audit(kind, ({ previously, ...new_values }) => ({
    action,
    entity_type: 'period',
    entity_id: null,
    old_values: { closed_through: previously },
    new_values,
  })),
);
