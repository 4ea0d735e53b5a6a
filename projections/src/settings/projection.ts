import type { Tables } from '@gudang/database/tables';
import { type Settings, SettingsChanged } from '@gudang/domain/settings/settings';
import { required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    /** Every change, so that an answer about the past can use the settings of that time. */
    settings_changes: { tenant_id: string; revision: number; new_values: Partial<Settings> };
  }
}

export const settingsProjection: Projection = {
  name: 'settings',
  version: 1,
  journals: 'tenant',
  tables: {
    settings_changes: defineTable<Tables['settings_changes']>({
      columns: { tenant_id: required('uuid'), revision: required('bigint'), new_values: required('jsonb') },
      key: 'PRIMARY KEY (tenant_id, revision)',
    }),
  },
  handlers: [
    on(SettingsChanged, ({ data, revision }, { rows, tenant_id }) =>
      rows.insert('settings_changes', { tenant_id, revision, new_values: data.new_values }),
    ),
  ],
};
