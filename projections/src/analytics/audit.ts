import { AnalystLoginEvents } from '@gudang/domain/analytics/logins';
import { audit } from '../audit/entry.ts';

export const analystsAudit = Object.entries(AnalystLoginEvents).map(([action, kind]) =>
  audit(kind, (new_values) => ({ action, entity_type: 'analyst_login', entity_id: null, new_values })),
);
