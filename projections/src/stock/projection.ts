import type { Tables } from '@gudang/database/tables';
import { recordedMovement } from '@gudang/domain/stock/events';
import type { RecordedMovement } from '@gudang/domain/stock/movement';
import { AUDIT_TOTALS_TABLE, auditTotals } from '../audit/entries.ts';
import type { AuditRow } from '../audit/entry.ts';
import { folded } from '../queries/folding.ts';
import { generated, nullable, required } from '../runner/columns.ts';
import type { Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { sameNames } from '../runner/totals.ts';
import { onMovement } from './on-movement.ts';
import { keepOpenings, STOCK_OPENINGS_TABLE } from './openings.ts';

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

/** SQL for what a movement adds to the stock's cost. Its `cost` has the sign of its quantity, which is positive for an `out`. */
export const COST_CHANGE = "CASE transaction_type WHEN 'out' THEN -cost ELSE cost END";

const REMARKS = "coalesce(reference || ' ' || notes, reference, notes)";
const PACK_NAME = "(packed_as ->> 'name')";

export const stockProjection: Projection = {
  name: 'stock',
  version: 6,
  journals: 'tenant',
  tables: {
    stock_movements: defineTable<Tables['stock_movements']>({
      columns: {
        id: required('uuid'),
        tenant_id: required('uuid'),
        product_id: required('uuid'),
        revision: required('bigint'),
        quantity: required('bigint'),
        previous_stock: required('bigint'),
        new_stock: required('bigint'),
        created_at: required('timestamptz'),
        line: required('integer'),
        transaction_date: required('date'),
        transaction_type: required('text'),
        reason: nullable('text'),
        reference: nullable('text'),
        notes: nullable('text'),
        warehouse_id: nullable('uuid'),
        warehouse_stock: nullable('bigint'),
        packed_as: nullable('jsonb'),
        reservation_id: nullable('uuid'),
        document_type: nullable('text'),
        document_id: nullable('uuid'),
        document_line_id: nullable('uuid'),
        cost: nullable('numeric'),
        revaluation: nullable('numeric'),
        stock_cost: nullable('numeric'),
        average_cost: nullable('numeric'),
        reversal_of: nullable('uuid'),
        created_by: nullable('uuid'),
        created_by_username: nullable('text'),
        api_key_id: nullable('uuid'),
        ip_address: nullable('text'),
        user_agent: nullable('text'),
        request_id: required('text'),
        // Null for a movement with none of these, which so stays out of the search index.
        search_text: generated(
          'text',
          folded(`coalesce(${REMARKS} || ' ' || ${PACK_NAME}, ${REMARKS}, ${PACK_NAME})`),
        ),
      },
      searched: 'search_text',
      unique_indexes: ['(id)'],
      indexes: [
        '(reversal_of) WHERE reversal_of IS NOT NULL',
        '(tenant_id, reference, revision, line) WHERE reference IS NOT NULL',
        '(warehouse_id, revision, line) WHERE warehouse_id IS NOT NULL',
        '(reservation_id) WHERE reservation_id IS NOT NULL',
        '(document_id) WHERE document_id IS NOT NULL',
        '(tenant_id, revision, line)',
        '(product_id, revision, line)',
        '(tenant_id, created_at, revision, line)',
        '(tenant_id, transaction_date)',
      ],
      afterInsert: keepOpenings,
    }),
    stock_openings: STOCK_OPENINGS_TABLE,
    movement_totals: {
      columns: {
        tenant_id: nullable('uuid'),
        transaction_date: nullable('date'),
        transaction_type: nullable('text'),
        reason: nullable('text'),
        created_by: nullable('uuid'),
        // For the audit log's search, which must know every name that movements were made under.
        created_by_username: nullable('text'),
        count: required('bigint'),
        first_revision: required('bigint'),
        last_revision: required('bigint'),
      },
      key: 'UNIQUE NULLS NOT DISTINCT (tenant_id, transaction_date, transaction_type, reason, created_by, created_by_username)',
      fillfactor: 70,
    },
    movement_audit_totals: AUDIT_TOTALS_TABLE,
  },
  totals: {
    stock_movements: [
      {
        table: 'movement_totals',
        keys: sameNames(
          'tenant_id',
          'transaction_date',
          'transaction_type',
          'reason',
          'created_by',
          'created_by_username',
        ),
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
