import { recordedMovement } from '@gudang/domain/stock/events';
import type { RecordedMovement } from '@gudang/domain/stock/movement';
import { auditTotals, auditTotalsTable } from '../audit/entries.ts';
import type { AuditRow } from '../audit/entry.ts';
import { type Projection, sameNames } from '../runner/projection.ts';
import { onMovement } from './on-movement.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    stock_movements: RecordedMovement &
      Pick<
        AuditRow,
        'tenant_id' | 'revision' | 'line' | 'api_key_id' | 'ip_address' | 'user_agent' | 'request_id'
      > & {
        created_by_username: string | null;
      };
  }
}

export const stockProjection: Projection = {
  name: 'stock',
  version: 3,
  journals: 'tenant',
  tables: {
    stock_movements: `
      CREATE TABLE stock_movements (
        id uuid NOT NULL,
        tenant_id uuid NOT NULL,
        product_id uuid NOT NULL,
        revision bigint NOT NULL,
        quantity bigint NOT NULL,
        previous_stock bigint NOT NULL,
        new_stock bigint NOT NULL,
        created_at timestamptz NOT NULL,
        line integer NOT NULL,
        transaction_date date NOT NULL,
        transaction_type text NOT NULL,
        reason text,
        reference text,
        notes text,
        reversal_of uuid,
        created_by uuid,
        created_by_username text,
        api_key_id uuid,
        ip_address text,
        user_agent text,
        request_id text NOT NULL
      );
      CREATE UNIQUE INDEX ON stock_movements (id);
      CREATE INDEX ON stock_movements (reversal_of) WHERE reversal_of IS NOT NULL;
      CREATE INDEX ON stock_movements (tenant_id, revision, line);
      CREATE INDEX ON stock_movements (product_id, revision, line);
      CREATE INDEX ON stock_movements (tenant_id, created_at, revision, line);
      CREATE INDEX ON stock_movements (tenant_id, transaction_date)`,
    movement_totals: `
      CREATE TABLE movement_totals (
        tenant_id uuid,
        transaction_date date,
        transaction_type text,
        reason text,
        created_by uuid,
        count bigint NOT NULL,
        first_revision bigint NOT NULL,
        last_revision bigint NOT NULL,
        UNIQUE NULLS NOT DISTINCT (tenant_id, transaction_date, transaction_type, reason, created_by)
      ) WITH (fillfactor = 70)`,
    movement_audit_totals: auditTotalsTable('movement_audit_totals'),
  },
  totals: {
    stock_movements: [
      {
        table: 'movement_totals',
        keys: sameNames('tenant_id', 'transaction_date', 'transaction_type', 'reason', 'created_by'),
        spans_revisions: true,
      },
      ...auditTotals('movement_audit_totals', {
        user_id: 'created_by',
        action: "'stock_transaction'",
        entity_type: "'stock'",
        status: "'success'",
      }),
    ],
  },
  handlers: onMovement((movement, event, { rows, tenant_id }, line) => {
    const { revision, request_id, actor } = event;
    rows.insert(
      'stock_movements',
      Object.assign(recordedMovement(movement, event), {
        tenant_id,
        revision,
        line,
        request_id,
        created_by_username: actor.username,
        api_key_id: actor.is_api_key ? actor.user_id : null,
        ip_address: actor.ip_address,
        user_agent: actor.user_agent,
      }),
    );
  }),
};
