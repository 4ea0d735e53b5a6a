import type { Tables } from '@gudang/database/tables';
import {
  RIGHTS_EVENT_TYPES,
  type RightsChange,
  rightsChangeOf,
  tenantsReachedBy,
} from '@gudang/domain/rights/changes';
import { primaryKey, required } from '../runner/columns.ts';
import type { ProjectedEvent, Projection, Target } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    rights_changes: { revision: number; subject_id: string; reaches: string[]; change: RightsChange };
  }
}

function handle(event: ProjectedEvent, { rows }: Target): void {
  const change = rightsChangeOf(event);
  if (!change) return;
  const { revision, subject_id } = change;
  rows.insert('rights_changes', { revision, subject_id, reaches: tenantsReachedBy(change), change });
}

/** An index of the platform journal, so that a tenant's rights extract costs only its own history. */
export const rightsProjection: Projection = {
  name: 'rights',
  version: 1,
  journals: 'platform',
  tables: {
    rights_changes: defineTable<Tables['rights_changes']>({
      columns: {
        revision: primaryKey('bigint'),
        subject_id: required('uuid'),
        reaches: required('jsonb'),
        change: required('jsonb'),
      },
      indexes: ['(subject_id)', 'USING gin (reaches)'],
    }),
  },
  handlers: RIGHTS_EVENT_TYPES.map((type) => ({ type, handle })),
};
