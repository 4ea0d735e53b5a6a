import type { Tables } from '@gudang/database/tables';
import { Archival, Authorship, editedBy } from '@gudang/domain/kernel/stamps';
import { masterKinds } from '@gudang/domain/master-data/kinds';
import { createdRecord, type MasterRecord } from '@gudang/domain/master-data/master-data';
import { folded } from '../queries/folding.ts';
import { columnsOf, nullable, primaryKey, required } from '../runner/columns.ts';
import { onArchival } from '../runner/on-archival.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    master_data: MasterRecord & { tenant_id: string; kind: string };
  }
}

export const masterDataProjection: Projection = {
  name: 'master_data',
  version: 3,
  journals: 'tenant',
  tables: {
    master_data: defineTable<Tables['master_data']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        kind: required('text'),
        code: nullable('text'),
        name: required('text'),
        description: nullable('text'),
        phone: nullable('text'),
        email: nullable('text'),
        address: nullable('text'),
        bank_name: nullable('text'),
        bank_account_number: nullable('text'),
        unit_id: nullable('uuid'),
        warehouse_id: nullable('uuid'),
        gtin: nullable('text'),
        external_id: nullable('text'),
        base_unit_id: nullable('uuid'),
        factor: nullable('numeric'),
        ...columnsOf({ ...Archival.properties, ...Authorship.properties }),
      },
      indexes: [
        `(tenant_id, kind, ${folded('name')}, id)`,
        '(tenant_id, external_id) WHERE external_id IS NOT NULL',
      ],
    }),
  },
  handlers: masterKinds.flatMap(({ name: kind, events, archive }) => [
    on(events.created, (event, { rows, tenant_id }) =>
      rows.insert('master_data', { ...createdRecord(event), tenant_id, kind }),
    ),
    on(events.updated, (event, { rows }) =>
      rows.update('master_data', event.data.id, { ...event.data.new_values, ...editedBy(event) }),
    ),
    ...onArchival(archive, 'master_data'),
  ]),
};
