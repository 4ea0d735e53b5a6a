// What a sale's present rows no longer tell: when its goods were picked, and where its lines stood before an edit.
import type { Tables } from '@gudang/database/tables';
import { SaleEdited, SalePicked } from '@gudang/domain/sales/events';
import { unpacked } from '@gudang/domain/trade/packing';
import { nullable, required } from '../runner/columns.ts';
import { type Handler, on } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

type OfLine = { tenant_id: string; sales_line_id: string; revision: number };

declare module '@gudang/database/tables' {
  interface Tables {
    /** An allocation as a pick left it. `qty_picked` and `cost` are running totals, as in the event. */
    sale_picks: OfLine & {
      posting_date: string;
      lot_id: string | null;
      warehouse_id: string | null;
      qty_picked: string;
      cost: string | null;
    };
    sale_line_edits: OfLine & { old_values: { position: number } };
  }
}

const OF_LINE = {
  tenant_id: required('uuid'),
  sales_line_id: required('uuid'),
  revision: required('bigint'),
};

export const saleHistoryTables = {
  sale_picks: defineTable<Tables['sale_picks']>({
    columns: {
      ...OF_LINE,
      posting_date: required('date'),
      lot_id: nullable('uuid'),
      warehouse_id: nullable('uuid'),
      qty_picked: required('numeric'),
      cost: nullable('numeric'),
    },
    key: 'UNIQUE NULLS NOT DISTINCT (sales_line_id, lot_id, warehouse_id, revision)',
    indexes: ['(tenant_id, posting_date)'],
  }),
  sale_line_edits: defineTable<Tables['sale_line_edits']>({
    columns: { ...OF_LINE, old_values: required('jsonb') },
    key: 'PRIMARY KEY (sales_line_id, revision)',
  }),
};

export const saleHistoryHandlers: Handler[] = [
  on(SalePicked, ({ data, revision }, { rows, tenant_id }) => {
    const { sale, posting } = unpacked(data);
    for (const { id: sales_line_id, allocations = [] } of sale.lines ?? []) {
      for (const { inventory_lot_id, warehouse_id = null, qty_picked, cost } of allocations) {
        rows.insert('sale_picks', {
          tenant_id,
          sales_line_id,
          revision,
          posting_date: posting.date,
          lot_id: inventory_lot_id,
          warehouse_id,
          qty_picked,
          cost,
        });
      }
    }
  }),
  on(SaleEdited, ({ data, revision }, { rows, tenant_id }) => {
    const { old_line_ids = [] } = unpacked(data).sale;
    for (const [position, sales_line_id] of old_line_ids.entries())
      rows.insert('sale_line_edits', { tenant_id, sales_line_id, revision, old_values: { position } });
  }),
];
