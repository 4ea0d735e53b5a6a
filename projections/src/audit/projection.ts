import type { Tables } from '@gudang/database/tables';
import { PLATFORM, tenantOf } from '@gudang/journal/names';
import { analystsAudit } from '../analytics/audit.ts';
import { assetsAudit } from '../assets/audit.ts';
import { periodsAudit } from '../corrections/audit.ts';
import { identityAudit } from '../identity/audit.ts';
import { countedAttemptsAudit } from '../identity/counted-attempts.ts';
import { registrationAudit } from '../identity/registration-audit.ts';
import { importsAudit } from '../imports/audit.ts';
import { labelsAudit } from '../labels/audit.ts';
import { masterDataAudit } from '../master-data/audit.ts';
import { productsAudit } from '../products/audit.ts';
import { reservationsAudit } from '../reservations/audit.ts';
import { nullable, required } from '../runner/columns.ts';
import type { Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { countedRemoval, sameNames } from '../runner/totals.ts';
import { settingsAudit } from '../settings/audit.ts';
import { tradeAudit } from '../trade/audit.ts';
import { webhooksAudit } from '../webhooks/audit.ts';
import {
  AUDIT_TOTALS_TABLE,
  auditTotals,
  INDEXED_AUDIT_TEXT,
  IS_RESERVATION_STEP,
  IS_UNINDEXED,
} from './entries.ts';
import { refusalAudit } from './refusals.ts';

const TOTALS = auditTotals('audit_totals', sameNames('user_id', 'action', 'entity_type', 'status'));

export const auditProjection: Projection = {
  name: 'audit',
  version: 9,
  journals: 'all',
  tables: {
    audit_logs: defineTable<Tables['audit_logs']>({
      columns: {
        id: required('uuid'),
        tenant_id: required('uuid'),
        revision: required('bigint'),
        created_at: required('timestamptz'),
        line: required('integer'),
        user_id: nullable('uuid'),
        username: nullable('text'),
        api_key_id: nullable('uuid'),
        action: required('text'),
        entity_type: required('text'),
        entity_id: nullable('uuid'),
        old_values: nullable('jsonb'),
        new_values: nullable('jsonb'),
        transaction_details: nullable('jsonb'),
        status: required('text'),
        error_code: nullable('text'),
        error_message: nullable('text'),
        ip_address: nullable('text'),
        user_agent: nullable('text'),
        request_id: required('text'),
        is_platform: required('boolean'),
        needs: nullable('jsonb'),
        redactions: nullable('jsonb'),
        borrower_id: nullable('uuid'),
        is_from_outside: required('boolean'),
      },
      key: 'PRIMARY KEY (id, tenant_id)',
      searched: INDEXED_AUDIT_TEXT,
      indexes: [
        '(tenant_id, created_at, revision, line)',
        '(tenant_id, action, created_at, revision, line)',
        '(entity_id)',
        `(tenant_id) WHERE ${IS_UNINDEXED}`,
        `(tenant_id) WHERE ${IS_RESERVATION_STEP}`,
        '(borrower_id) WHERE borrower_id IS NOT NULL',
      ],
    }),
    audit_totals: AUDIT_TOTALS_TABLE,
  },
  totals: { audit_logs: TOTALS },
  removeRows: (run, journal) =>
    journal === PLATFORM
      ? run(countedRemoval('audit_logs', 'is_platform', TOTALS), [])
      : run(countedRemoval('audit_logs', 'NOT is_platform AND tenant_id = $1', TOTALS), [tenantOf(journal)]),
  handlers: [
    refusalAudit,
    ...identityAudit,
    ...registrationAudit,
    countedAttemptsAudit,
    ...settingsAudit,
    ...productsAudit,
    ...reservationsAudit,
    ...masterDataAudit,
    ...tradeAudit,
    ...periodsAudit,
    ...labelsAudit,
    ...assetsAudit,
    ...analystsAudit,
    ...importsAudit,
    ...webhooksAudit,
  ],
};
