import { Archival, Authorship, editedBy } from '@gudang/domain/kernel/stamps';
import { masterKinds } from '@gudang/domain/master-data/kinds';
import { createdRecord, type MasterRecord } from '@gudang/domain/master-data/master-data';
import { columnsOf } from '../runner/columns.ts';
import { onArchival } from '../runner/on-archival.ts';
import { on, type Projection } from '../runner/projection.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    master_data: MasterRecord & { tenant_id: string; kind: string };
  }
}

export const masterDataProjection: Projection = {
  name: 'master_data',
  version: 1,
  journals: 'tenant',
  tables: {
    master_data: `
      CREATE TABLE master_data (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        kind text NOT NULL,
        code text,
        name text NOT NULL,
        description text,
        phone text,
        email text,
        address text,
        bank_name text,
        bank_account_number text,
        unit_id uuid,
        warehouse_id uuid,
        ${columnsOf({ ...Archival.properties, ...Authorship.properties })}
      );
      CREATE INDEX ON master_data (tenant_id, kind, lower(name), id)`,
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
