import { CommandRefused } from '@gudang/domain/kernel/events';
import { PLATFORM, tenantOf } from '@gudang/journal/names';
import { assetsAudit } from '../assets/audit.ts';
import { periodsAudit } from '../corrections/audit.ts';
import { identityAudit } from '../identity/audit.ts';
import { importsAudit } from '../imports/audit.ts';
import { labelsAudit } from '../labels/audit.ts';
import { lotsAudit } from '../lots/audit.ts';
import { masterDataAudit } from '../master-data/audit.ts';
import { productsAudit } from '../products/audit.ts';
import { type Projection, sameNames } from '../runner/projection.ts';
import { countedRemoval } from '../runner/statements.ts';
import { settingsAudit } from '../settings/audit.ts';
import { webhooksAudit } from '../webhooks/audit.ts';
import { auditTotals, auditTotalsTable } from './entries.ts';
import { audit } from './entry.ts';

const refusalAudit = audit(CommandRefused, ({ attempt, error, ...intent }) => {
  const { type, ...fields } = attempt ?? {};
  return {
    ...intent,
    ...(intent.action === 'stock_transaction'
      ? { transaction_details: { transaction_type: type, ...fields, ...error.details } }
      : { new_values: attempt }),
    status: 'error',
    error_code: error.code,
    error_message: error.message,
  };
});

const TOTALS = auditTotals('audit_totals', sameNames('user_id', 'action', 'entity_type', 'status'));

export const auditProjection: Projection = {
  name: 'audit',
  version: 3,
  journals: 'all',
  tables: {
    audit_logs: `
      CREATE TABLE audit_logs (
        id uuid NOT NULL,
        tenant_id uuid NOT NULL,
        revision bigint NOT NULL,
        created_at timestamptz NOT NULL,
        line integer NOT NULL,
        user_id uuid,
        username text,
        api_key_id uuid,
        action text NOT NULL,
        entity_type text NOT NULL,
        entity_id uuid,
        old_values jsonb,
        new_values jsonb,
        transaction_details jsonb,
        status text NOT NULL,
        error_code text,
        error_message text,
        ip_address text,
        user_agent text,
        request_id text NOT NULL,
        is_platform boolean NOT NULL,
        PRIMARY KEY (id, tenant_id)
      );
      CREATE INDEX ON audit_logs (tenant_id, created_at, revision, line);
      CREATE INDEX ON audit_logs (tenant_id, action, created_at, revision, line);
      CREATE INDEX ON audit_logs (entity_id)`,
    audit_totals: auditTotalsTable('audit_totals'),
  },
  totals: { audit_logs: TOTALS },
  removeRows: (run, journal) =>
    journal === PLATFORM
      ? run(countedRemoval('audit_logs', 'is_platform', TOTALS), [])
      : run(countedRemoval('audit_logs', 'NOT is_platform AND tenant_id = $1', TOTALS), [tenantOf(journal)]),
  handlers: [
    refusalAudit,
    ...identityAudit,
    ...settingsAudit,
    ...productsAudit,

    ...masterDataAudit,
    ...lotsAudit,
    ...periodsAudit,
    ...labelsAudit,
    ...assetsAudit,
    ...importsAudit,
    ...webhooksAudit,
  ],
};
