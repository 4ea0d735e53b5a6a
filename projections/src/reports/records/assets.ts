import { text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { assetsProjection } from '../../assets/projection.ts';
import { masterDataProjection } from '../../master-data/projection.ts';
import { masterDataName, nameOrder } from '../expressions.ts';
import { idEqualTo, matching } from '../filters.ts';
import { defineReport } from '../report.ts';

const filters = { category_id: idEqualTo('category_id') };

export const assetsExport = defineReport({
  title: 'Assets',
  access: 'assets:read',
  reads: [assetsProjection, masterDataProjection],
  filters,
  columns: [
    text('asset_code'),
    text('name'),
    text('serial_number'),
    text('category'),
    text('current_status'),
    text('asset_condition'),
    text('description'),
    text('holder_username'),
  ],
  rows: (scope) => sql`
    SELECT *, ${masterDataName('category_id')} AS category
    FROM assets
    WHERE tenant_id = ${scope.tenant_id}
      AND NOT is_archived
      AND ${matching(scope, filters)}
    ORDER BY ${nameOrder('asset_code')}`,
});
