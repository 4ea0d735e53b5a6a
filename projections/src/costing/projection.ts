// The changes of value that no movement shows: where a cost correction went, and a product's write-ups and write-downs.
import type { Tables } from '@gudang/database/tables';
import { ProductRevalued, ReceiptCostsCorrected } from '@gudang/domain/costing/events';
import { unpacked } from '@gudang/domain/trade/packing';
import { nullable, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { type CostEntry, entriesOfShares } from './shares.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    cost_entries: CostEntry & {
      tenant_id: string;
      revision: number;
      line: number;
      posting_date: string;
      entry_type: 'COST_CORRECTION' | 'REVALUATION';
      document_id: string | null;
      reference: string | null;
      created_at: string;
    };
  }
}

export const costingProjection: Projection = {
  name: 'costing',
  version: 1,
  journals: 'tenant',
  tables: {
    cost_entries: defineTable<Tables['cost_entries']>({
      columns: {
        tenant_id: required('uuid'),
        revision: required('bigint'),
        line: required('integer'),
        posting_date: required('date'),
        product_id: nullable('uuid'),
        lot_id: nullable('uuid'),
        category: required('text'),
        entry_type: required('text'),
        value: required('numeric'),
        document_id: nullable('uuid'),
        reference: nullable('text'),
        created_at: required('timestamptz'),
      },
      key: 'PRIMARY KEY (tenant_id, revision, line)',
      indexes: [
        '(tenant_id, posting_date)',
        '(product_id) WHERE product_id IS NOT NULL',
        '(lot_id) WHERE lot_id IS NOT NULL',
      ],
    }),
  },
  handlers: [
    on(ReceiptCostsCorrected, ({ data, revision, recorded_at }, { rows, tenant_id }) => {
      const { cost_correction, shares, posting } = unpacked(data);
      for (const [line, entry] of entriesOfShares(shares).entries()) {
        rows.insert('cost_entries', {
          ...entry,
          tenant_id,
          revision,
          line,
          posting_date: posting.date,
          entry_type: 'COST_CORRECTION',
          document_id: cost_correction.id,
          reference: cost_correction.number,
          created_at: recorded_at,
        });
      }
    }),
    // One that changes nothing is kept too, since it may be the product's first cost.
    on(ProductRevalued, ({ data, revision, recorded_at }, { rows, tenant_id }) =>
      rows.insert('cost_entries', {
        tenant_id,
        revision,
        line: 0,
        posting_date: data.transaction_date,
        product_id: data.product_id,
        lot_id: null,
        category: 'revaluation',
        entry_type: 'REVALUATION',
        value: data.revaluation,
        document_id: null,
        reference: null,
        created_at: recorded_at,
      }),
    ),
  ],
};
