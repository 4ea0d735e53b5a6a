import type { Tables } from '@gudang/database/tables';
import { PeriodEvents } from '@gudang/domain/corrections/periods';
import { type Settings, SettingsChanged } from '@gudang/domain/settings/settings';
import { nullable, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    /** Every change, so that an answer about the past can use the settings of that time. */
    settings_changes: { tenant_id: string; revision: number; new_values: Partial<Settings> };
    /** Every close and reopening, so that a report can tell since when a day has been closed. */
    period_changes: { tenant_id: string; revision: number; closed_through: string | null };
  }
}

export const settingsProjection: Projection = {
  name: 'settings',
  version: 2,
  journals: 'tenant',
  tables: {
    settings_changes: defineTable<Tables['settings_changes']>({
      columns: { tenant_id: required('uuid'), revision: required('bigint'), new_values: required('jsonb') },
      key: 'PRIMARY KEY (tenant_id, revision)',
    }),
    period_changes: defineTable<Tables['period_changes']>({
      columns: {
        tenant_id: required('uuid'),
        revision: required('bigint'),
        closed_through: nullable('date'),
      },
      key: 'PRIMARY KEY (tenant_id, revision)',
    }),
  },
  handlers: [
    on(SettingsChanged, ({ data, revision }, { rows, tenant_id }) =>
      rows.insert('settings_changes', { tenant_id, revision, new_values: data.new_values }),
    ),
    ...Object.values(PeriodEvents).map((kind) =>
      on(kind, ({ data, revision }, { rows, tenant_id }) =>
        rows.insert('period_changes', { tenant_id, revision, closed_through: data.closed_through }),
      ),
    ),
  ],
};
