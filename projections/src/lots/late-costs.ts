// What cost corrections did that no movement shows.
import type { Tables } from '@gudang/database/tables';
import type { CorrectionData } from '@gudang/domain/costing/events';
import { minus } from '@gudang/domain/values/decimal';
import { nullable, required } from '../runner/columns.ts';
import type { Target } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

type Posted = { tenant_id: string; revision: number; posting_date: string };

declare module '@gudang/database/tables' {
  interface Tables {
    /** The shares for goods that were sold or lost. A lot's `outlet_id` is the sale's line, or the movement of the loss. */
    late_costs: Posted & {
      line: number;
      number: string;
      destination: 'sale' | 'loss';
      lot_id: string | null;
      product_id: string | null;
      outlet_id: string | null;
      amount: string;
    };
    lot_cost_changes: Posted & { lot_id: string; unit_cost_change: string };
  }
}

const POSTED = { tenant_id: required('uuid'), revision: required('bigint'), posting_date: required('date') };

export const lateCostTables = {
  late_costs: defineTable<Tables['late_costs']>({
    columns: {
      ...POSTED,
      line: required('integer'),
      number: required('text'),
      destination: required('text'),
      lot_id: nullable('uuid'),
      product_id: nullable('uuid'),
      outlet_id: nullable('uuid'),
      amount: required('numeric'),
    },
    key: 'PRIMARY KEY (tenant_id, revision, line)',
    indexes: ['(tenant_id, posting_date)', '(outlet_id)', '(lot_id)'],
  }),
  lot_cost_changes: defineTable<Tables['lot_cost_changes']>({
    columns: { ...POSTED, lot_id: required('uuid'), unit_cost_change: required('numeric') },
    key: 'PRIMARY KEY (lot_id, revision)',
  }),
};

export function writeLateCosts(
  correction: CorrectionData,
  revision: number,
  { rows, tenant_id }: Target,
): void {
  const posted = { tenant_id, revision, posting_date: correction.posting.date };
  for (const { lot_id, previous_unit_cost, unit_cost } of correction.lots) {
    rows.update('lots', lot_id, { unit_cost });
    rows.insert('lot_cost_changes', {
      ...posted,
      lot_id,
      unit_cost_change: minus(unit_cost, previous_unit_cost),
    });
  }
  const { number } = correction.cost_correction;
  for (const [
    line,
    { to, lot_id = null, product_id = null, id = null, amount },
  ] of correction.shares.entries()) {
    if (to !== 'sale' && to !== 'loss') continue;
    rows.insert('late_costs', {
      ...posted,
      line,
      number,
      destination: to,
      lot_id,
      product_id,
      outlet_id: id,
      amount,
    });
  }
}
