import type { Tables } from '@gudang/database/tables';
import { ProductRevalued, ReceiptCostsCorrected } from '@gudang/domain/costing/events';
import { unpacked } from '@gudang/domain/trade/packing';
import { required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    product_revaluations: {
      tenant_id: string;
      product_id: string;
      revision: number;
      transaction_date: string;
      amount: string;
    };
  }
}

/** The changes to a product's `stock_cost` that came with no movement. */
export const revaluationsProjection: Projection = {
  name: 'revaluations',
  version: 1,
  journals: 'tenant',
  tables: {
    product_revaluations: defineTable<Tables['product_revaluations']>({
      columns: {
        tenant_id: required('uuid'),
        product_id: required('uuid'),
        revision: required('bigint'),
        transaction_date: required('date'),
        amount: required('numeric'),
      },
      key: 'PRIMARY KEY (product_id, revision)',
      indexes: ['(tenant_id, transaction_date)'],
    }),
  },
  handlers: [
    on(ProductRevalued, ({ data, revision }, { rows, tenant_id }) => {
      const { product_id, transaction_date, revaluation: amount } = data;
      rows.insert('product_revaluations', { tenant_id, product_id, revision, transaction_date, amount });
    }),
    on(ReceiptCostsCorrected, ({ data, revision }, { rows, tenant_id }) => {
      const { shares, posting } = unpacked(data);
      const transaction_date = posting.date;
      for (const { product_id, to, amount } of shares) {
        if (!product_id || to !== 'stock') continue;
        rows.insert('product_revaluations', { tenant_id, product_id, revision, transaction_date, amount });
      }
    }),
  ],
};
