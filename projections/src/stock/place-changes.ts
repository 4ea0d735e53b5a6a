// Each change to what a warehouse holds of a product, or to what is in transit, and their sums by month.
// A report about the past undoes whole months by those sums, and reads single changes only in the months that it cuts.
import type { Tables } from '@gudang/database/tables';
import { required } from '../runner/columns.ts';
import { defineTable, type Table } from '../runner/table.ts';
import { sameNames, type Totals } from '../runner/totals.ts';

/** The `place` of goods in transit. That of any other row is a warehouse's id. */
export const IN_TRANSIT = 'in_transit';

declare module '@gudang/database/tables' {
  interface Tables {
    place_changes: {
      tenant_id: string;
      product_id: string;
      revision: number;
      change: number;
      transaction_date: string;
      place: string;
    };
  }
}

export const PLACE_CHANGES_TABLE = defineTable<Tables['place_changes']>({
  columns: {
    tenant_id: required('uuid'),
    product_id: required('uuid'),
    revision: required('bigint'),
    change: required('bigint'),
    transaction_date: required('date'),
    place: required('text'),
  },
  indexes: ['(product_id, place, transaction_date)'],
});

export const PLACE_MONTHS_TABLE: Table = {
  columns: {
    tenant_id: required('uuid'),
    month: required('date'),
    place: required('text'),
    product_id: required('uuid'),
    count: required('bigint'),
    change: required('bigint'),
    first_revision: required('bigint'),
    last_revision: required('bigint'),
  },
  key: 'PRIMARY KEY (tenant_id, month, place, product_id)',
  fillfactor: 70,
};

export const PLACE_MONTHS: Totals = {
  table: 'place_months',
  keys: {
    ...sameNames('tenant_id', 'place', 'product_id'),
    month: "date_trunc('month', transaction_date::timestamp)::date",
  },
  sums: { change: 'change' },
  spans_revisions: true,
};
