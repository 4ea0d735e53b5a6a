import type { Tables } from '@gudang/database/tables';
import { type Label, LabelPrinted, NewLabel, printedLabel } from '@gudang/domain/labels/labels';
import { columnsOf, nullable, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    labels: Label & { tenant_id: string };
  }
}

export const labelsProjection: Projection = {
  name: 'labels',
  version: 2,
  journals: 'tenant',
  tables: {
    labels: defineTable<Tables['labels']>({
      columns: {
        ...columnsOf(NewLabel.properties),
        tenant_id: required('uuid'),
        created_at: required('timestamptz'),
        created_by: nullable('uuid'),
      },
      indexes: ['(entity_id)'],
    }),
  },
  handlers: [
    on(LabelPrinted, (event, { rows, tenant_id }) =>
      rows.insert('labels', { ...printedLabel(event), tenant_id }),
    ),
  ],
};
