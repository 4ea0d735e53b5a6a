import type { Tables } from '@gudang/database/tables';
import { type Asset, AssetDetails, Custody } from '@gudang/domain/assets/asset';
import { changesOfStep, Loan, LoanRequested, LoanSteps, requestedLoan } from '@gudang/domain/assets/loan';
import { AssetArchive, AssetCreated, AssetUpdated, createdAsset } from '@gudang/domain/assets/register';
import { Archival, Authorship, editedBy } from '@gudang/domain/kernel/stamps';
import { foldCase } from '@gudang/domain/values/fields';
import { columnsOf, primaryKey, required } from '../runner/columns.ts';
import { onArchival } from '../runner/on-archival.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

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
    assets: defineTable<Tables['assets']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        folded_code: required('text'),
        ...columnsOf({
          ...AssetDetails.properties,
          ...Custody.properties,
          ...Archival.properties,
          ...Authorship.properties,
        }),
      },
      unique_indexes: ['(tenant_id, folded_code)'],
      indexes: ['(tenant_id, created_at, id)'],
    }),
    loans: defineTable<Tables['loans']>({
      columns: {
        ...columnsOf(Loan.properties),
        tenant_id: required('uuid'),
        revision: required('bigint'),
      },
      indexes: [
        '(tenant_id, revision)',
        '(asset_id)',
        '(user_id)',
        "(due_date) WHERE loan_status = 'borrowed'",
      ],
    }),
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
        const { loan, custody } = changesOfStep(event.data, event);
        rows.update('loans', event.data.id, loan);
        if (custody) rows.update('assets', event.data.asset_id, custody);
      }),
    ),
  ],
};
