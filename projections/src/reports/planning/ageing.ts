import { dayOf } from '@gudang/domain/values/calendar';
import { Choice, Id } from '@gudang/domain/values/fields';
import { count, day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { costingProjection } from '../../costing/projection.ts';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName, type Sql } from '../expressions.ts';
import { AS_OF_DAY, equalTo, matching, parameter, type ScopeOf } from '../filters.ts';
import { stockLots } from '../lots/stock-lots.ts';
import { productsAsOf } from '../products/as-of.ts';
import { costOfPart, productCostsAsOf } from '../products/costs.ts';
import { placeReads, productsInPlace } from '../products/places.ts';
import { IN_CATEGORY } from '../products/products.ts';
import { defineReport } from '../report.ts';
import { SUBJECT_FILTERS, UNCOSTED_COUNT, valueOfRows, valueShown } from './values.ts';

/** Each with the condition on `days` that it asks for. The first that fits counts. */
const BUCKETS = {
  expired: 'days < 0',
  '0-30': 'days <= 30',
  '31-60': 'days <= 60',
  '61-90': 'days <= 90',
  '91-180': 'days <= 180',
  'over-180': 'days > 180',
  'no-expiry': 'days IS NULL',
};
const BUCKET_NAMES = Object.keys(BUCKETS);

const BUCKET_CASES = Object.entries(BUCKETS).map(([name, condition]) => `WHEN ${condition} THEN '${name}'`);
const BUCKET = sql.raw(`CASE ${BUCKET_CASES.join(' ')} END`);
const BUCKET_ORDER = sql`array_position(${BUCKET_NAMES}::text[], bucket)`;

const filters = {
  by: parameter(Choice(['age', 'expiry'])),
  group_by: parameter(Choice(['bucket'])),
  bucket: equalTo('bucket', Choice(BUCKET_NAMES)),
  ...SUBJECT_FILTERS,
  category: IN_CATEGORY,
  warehouse_id: parameter(Id),
  as_of: AS_OF_DAY,
};

type AgeingScope = ScopeOf<typeof filters>;

/**
 * The stock of `held`, taken as its latest deliveries: a row for each day, with a `running` total from the latest.
 * A customer's return is no delivery. Stock that no delivery explains is as old as the product's first movement.
 */
function layersOfStock(lastDay: string): Sql {
  return sql`(
    WITH deliveries AS (
      SELECT transaction_date AS received_date, quantity
      FROM stock_movements AS delivery
      WHERE product_id = held.id
        AND transaction_date <= ${lastDay}
        AND transaction_type = 'in'
        AND reversal_of IS NULL
        AND document_type IS DISTINCT FROM 'sales_return'
        AND NOT EXISTS (
          SELECT
          FROM stock_movements AS undoing
          WHERE undoing.reversal_of = delivery.id
            AND undoing.transaction_date <= ${lastDay}
        )
      UNION ALL
      SELECT min(transaction_date), held.current_stock
      FROM stock_movements
      WHERE product_id = held.id
    ),
    days AS (
      SELECT
        received_date,
        sum(quantity) AS delivered,
        sum(sum(quantity)) OVER (ORDER BY received_date DESC) AS delivered_since
      FROM deliveries
      GROUP BY 1
    )
    SELECT
      received_date,
      least(delivered_since, held.current_stock) AS running,
      least(delivered, held.current_stock - (delivered_since - delivered)) AS quantity
    FROM days
    WHERE delivered_since - delivered < held.current_stock
  )`;
}

function productRows(scope: AgeingScope, lastDay: string): Sql {
  const warehouse_id = scope.query.warehouse_id ?? null;
  return sql`
    SELECT
      'product' AS kind,
      id AS product_id,
      NULL::uuid AS lot_id,
      NULL::uuid AS item_type_id,
      sku AS code,
      name,
      category,
      NULL AS grade,
      ${masterDataName('layers.warehouse_id')} AS warehouse,
      received_date,
      NULL::date AS expiry_date,
      unit,
      quantity,
      ${costOfPart(sql`running`)} AS value
    FROM (
      SELECT id, ${warehouse_id}::uuid AS warehouse_id, layer.*
      FROM ${productsInPlace(scope)} AS held, LATERAL ${layersOfStock(lastDay)} AS layer
      WHERE held.current_stock > 0
    ) AS layers
    JOIN ${productsAsOf(scope)} AS product USING (id)
    LEFT JOIN ${productCostsAsOf(scope)} AS costs USING (id)`;
}

async function lotRows(scope: AgeingScope): Promise<Sql> {
  return sql`
    SELECT
      'lot',
      NULL,
      lot_id,
      (SELECT item_type_id FROM lots WHERE lots.id = lot_id),
      lot_code,
      item_type,
      NULL,
      grade,
      warehouse,
      received_date,
      expiry_date,
      unit,
      qty_on_hand,
      value
    FROM (${await stockLots.rows(scope)}) AS held`;
}

const DETAILS = [
  text('kind'),
  id('product_id'),
  id('lot_id'),
  text('code'),
  text('name'),
  text('grade'),
  text('warehouse'),
  day('received_date'),
  day('expiry_date'),
  count('days'),
] as const;

/** Goods of unknown cost get a row of their own, so that a value is that of all the quantity beside it. */
function totalsByBucket(rows: Sql): Sql {
  return sql`
    SELECT
      bucket,
      unit,
      sum(quantity) AS quantity,
      sum(value) AS value,
      ${sql.join(DETAILS.map(({ name }) => sql`NULL AS ${sql.ref(name)}`))}
    FROM (${rows}) AS rows
    GROUP BY bucket, unit, rows.value IS NULL
    ORDER BY ${BUCKET_ORDER}, unit COLLATE "C", rows.value IS NULL`;
}

export const ageing = defineReport({
  title: 'Stock ageing',
  access: 'reports:read',
  reads: [...new Set([...placeReads, ...lotReads, costingProjection])],
  filters,
  columns: [text('bucket'), ...DETAILS, text('unit'), summed(quantity('quantity')), summed(money('value'))],
  figures: [
    ...BUCKET_NAMES.map((name) => ({
      column: money(`value_${name.replace('-', '_')}`),
      value: (): Sql => valueOfRows(sql`bucket = ${name}`),
    })),
    UNCOSTED_COUNT,
  ],
  async rows(scope) {
    const { context, settings, query } = scope;
    const lastDay = query.end_date ?? dayOf(context.now(), settings.timezone);
    // A move to a zone further west can leave a delivery dated after today.
    const days =
      query.by === 'expiry'
        ? sql`expiry_date - ${lastDay}::date`
        : sql`greatest(${lastDay}::date - received_date, 0)`;
    const rows = sql`
      SELECT
        bucket,
        ${sql.join(DETAILS.map(({ name }) => sql.ref(name)))},
        unit,
        quantity,
        ${valueShown(scope)} AS value
      FROM (${productRows(scope, query.end_date ?? 'infinity')} UNION ALL ${await lotRows(scope)}) AS stock,
        LATERAL (SELECT ${days} AS days) AS counted,
        LATERAL (SELECT ${BUCKET} AS bucket) AS sorted
      WHERE ${matching(scope, filters)}
      ORDER BY ${BUCKET_ORDER}, days, kind DESC, lower(code COLLATE "C"), received_date`;
    return query.group_by ? totalsByBucket(rows) : rows;
  },
});
