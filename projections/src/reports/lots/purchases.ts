import { Purchases } from '@gudang/domain/purchasing/documents';
import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import type { TSchema } from 'typebox';
import { PURCHASED_LINES } from '../../lots/figures.ts';
import { lotReads } from '../../lots/reads.ts';
import { equalTo, idEqualTo, matching, periodOfDays } from '../filters.ts';
import { defineReport } from '../report.ts';
import { GOODS_FILTERS, goodsNames } from './goods.ts';

const filters = {
  supplier_id: idEqualTo('supplier_id'),
  ...GOODS_FILTERS,
  status: {
    ...equalTo('status', Purchases.header.properties.status as TSchema),
    otherwise: sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_received > 0)`,
  },
  ...periodOfDays('purchase_date'),
};

export const purchases = defineReport({
  title: 'Purchases',
  access: 'reports:read',
  reads: lotReads,
  filters,
  columns: [
    id('purchase_id'),
    day('purchase_date'),
    text('number'),
    text('status'),
    id('supplier_id'),
    text('supplier'),
    text('item_type'),
    text('grade'),
    text('unit'),
    summed(quantity('qty_ordered')),
    summed(quantity('qty_accepted')),
    summed(quantity('qty_rejected')),
    money('unit_price'),
    summed(money('amount')),
  ],
  chart: { total: 'amount', by: 'supplier' },
  rows: (scope) => sql`
    SELECT *, ${goodsNames()}
    FROM (${sql.raw(PURCHASED_LINES)}) AS lines
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
    ORDER BY purchase_date, revision, position`,
});
