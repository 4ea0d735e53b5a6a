import type { Tables } from '@gudang/database/tables';
import { masterKinds } from '@gudang/domain/master-data/kinds';
import { required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    /**
     * The name, the code or the GTIN that each edit replaced, so that an answer about a past revision can undo
     * it. A field that the edit left alone is absent, and a GTIN that was not set is null.
     */
    master_data_edits: { tenant_id: string; record_id: string; revision: number; old_values: object };
  }
}

export const masterDataEditsProjection: Projection = {
  name: 'master_data_edits',
  version: 2,
  journals: 'tenant',
  tables: {
    master_data_edits: defineTable<Tables['master_data_edits']>({
      columns: {
        tenant_id: required('uuid'),
        record_id: required('uuid'),
        revision: required('bigint'),
        old_values: required('jsonb'),
      },
      key: 'PRIMARY KEY (record_id, revision)',
    }),
  },
  handlers: masterKinds.map(({ events }) =>
    on(events.updated, ({ data, revision }, { rows, tenant_id }) => {
      const { name, code, gtin } = data.old_values;
      if (name === undefined && code === undefined && gtin === undefined) return;
      rows.insert('master_data_edits', {
        tenant_id,
        record_id: data.id,
        revision,
        old_values: { name, code, gtin },
      });
    }),
  ),
};
