import { type Label, LabelPrinted, printedLabel } from '@gudang/domain/labels/labels';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { columnsOf } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    labels: Label & { tenant_id: string };
  }
}

export const labelsProjection: Projection = {
  name: 'labels',
  version: 1,
  journals: 'tenant',
  tables: {
    labels: `
      CREATE TABLE labels (
        ${columnsOf((LabelPrinted.schema as SchemaNode).properties ?? {})},
        tenant_id uuid NOT NULL,
        created_at timestamptz NOT NULL,
        created_by uuid
      );
      CREATE INDEX ON labels (entity_id)`,
  },
  handlers: [
    on(LabelPrinted, (event, { rows, tenant_id }) =>
      rows.insert('labels', { ...printedLabel(event), tenant_id }),
    ),
  ],
};
