import { type Asset, AssetDetails, Custody } from '@gudang/domain/assets/asset';
import {
  changesOfStep as effectsOf,
  Loan,
  LoanRequested,
  LoanSteps,
  requestedLoan,
} from '@gudang/domain/assets/loan';
import { AssetArchive, AssetCreated, AssetUpdated, createdAsset } from '@gudang/domain/assets/register';
import { Archival, Authorship, editedBy } from '@gudang/domain/kernel/stamps';
import { foldCase } from '@gudang/domain/values/fields';
import { columnsOf } from '../runner/columns.ts';
import { onArchival } from '../runner/on-archival.ts';
import { on, type Projection } from '../runner/projection.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    assets: Asset & { tenant_id: string; folded_code: string };
    loans: Loan & { tenant_id: string; revision: number };
  }
}

export const assetsProjection: Projection = {
  name: 'assets',
  version: 1,
  journals: 'tenant',
  tables: {
    assets: `
      CREATE TABLE assets (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        folded_code text NOT NULL,
        ${columnsOf({ ...AssetDetails.properties, ...Custody.properties, ...Archival.properties, ...Authorship.properties })}
      );
      CREATE UNIQUE INDEX ON assets (tenant_id, folded_code);
      CREATE INDEX ON assets (tenant_id, created_at, id)`,
    loans: `
      CREATE TABLE loans (${columnsOf(Loan.properties)}, tenant_id uuid NOT NULL, revision bigint NOT NULL);
      CREATE INDEX ON loans (tenant_id, revision);
      CREATE INDEX ON loans (asset_id);
      CREATE INDEX ON loans (user_id);
      CREATE INDEX ON loans (due_date) WHERE loan_status = 'borrowed'`,
  },
  handlers: [
    on(AssetCreated, (event, { rows, tenant_id }) =>
      rows.insert('assets', {
        ...createdAsset(event),
        tenant_id,
        folded_code: foldCase(event.data.asset_code),
      }),
    ),
    on(AssetUpdated, (event, { rows }) =>
      rows.update('assets', event.data.id, { ...event.data.new_values, ...editedBy(event) }),
    ),
    ...onArchival(AssetArchive, 'assets'),
    on(LoanRequested, (event, { rows, tenant_id }) =>
      rows.insert('loans', { ...requestedLoan(event), tenant_id, revision: event.revision }),
    ),
    ...Object.values(LoanSteps).map((kind) =>
      on(kind, (event, { rows }) => {
        const { loan, custody } = effectsOf(event.data, event);
        rows.update('loans', event.data.id, loan);
        if (custody) rows.update('assets', event.data.asset_id, custody);
      }),
    ),
  ],
};
