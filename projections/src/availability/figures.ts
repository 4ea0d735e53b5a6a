// SQL that the API and the analysts' view share, so that they cannot disagree. The arguments are SQL too.
// A subject is what a row of availability is about: a product, or an item type and grade.

import { caseFolded } from '../queries/folding.ts';

export const SUBJECTS = `
  SELECT
    id, tenant_id, created_at, is_archived,
    'product'::text AS kind,
    sku AS code,
    folded_sku COLLATE "C" AS folded_code,
    id AS product_id,
    NULL::uuid AS item_type_id,
    NULL::uuid AS item_grade_id,
    NULL::text AS grade_code,
    current_stock
  FROM products
  UNION ALL
  SELECT
    goods.id, goods.tenant_id, goods.created_at, type.is_archived OR coalesce(grade.is_archived, false),
    'item_type',
    type.code,
    ${caseFolded('type.code')} COLLATE "C",
    NULL,
    item_type_id,
    item_grade_id,
    grade.code,
    NULL
  FROM known_goods AS goods
  JOIN master_data AS type ON type.id = item_type_id
  LEFT JOIN master_data AS grade ON grade.id = item_grade_id`;

export interface FigureScope {
  /** A condition on a subject's id. */
  isWanted(id: string): string;
  now: string;
  /** A tenant's day at that time. */
  todayOf(tenantId: string): string;
}

const OUTSTANDING = 'qty_ordered - qty_accepted + coalesce(qty_returned, 0)';
const IS_INCOMING = `status IN ('SUBMITTED', 'PARTIALLY_RECEIVED') AND ${OUTSTANDING} > 0`;

function isOfGoods(row: string): string {
  return `${row}.item_type_id = goods.item_type_id AND ${row}.item_grade_id IS NOT DISTINCT FROM goods.item_grade_id`;
}

/**
 * What each table adds to a figure of a shelf, as: subject, warehouse, the figure's name and a quantity.
 * A product's unassigned stock is not here: it is its `current_stock`, less what is in warehouses and in transit.
 */
export function contributions({ isWanted, now, todayOf }: FigureScope): string {
  return `(
    SELECT product_id, warehouse_id, 'on_hand'::text, stock::numeric
    FROM warehouse_stock
    WHERE ${isWanted('product_id')}
    UNION ALL
    SELECT product_id, warehouse_id, 'in_transit'::text, quantity::numeric
    FROM goods_in_transit
    WHERE ${isWanted('product_id')}
    UNION ALL
    SELECT product_id, warehouse_id, 'reserved'::text, sum(quantity)
    FROM stock_holds
    WHERE ${isWanted('product_id')} AND (ends_at IS NULL OR ends_at > ${now})
    GROUP BY product_id, warehouse_id
    UNION ALL
    SELECT id, warehouse_id, figure, coalesce(trim_scale(quantity), 0)
    FROM (
      SELECT
        goods.id, warehouse_id,
        sum(qty_on_hand) AS on_hand,
        sum(reserved_qty) AS reserved,
        sum(qty_on_hand - reserved_qty) FILTER (WHERE is_held OR expiry_date < ${todayOf('goods.tenant_id')}) AS blocked
      FROM known_goods AS goods
      JOIN lots ON ${isOfGoods('lots')} AND is_open
      WHERE ${isWanted('goods.id')}
      GROUP BY goods.id, warehouse_id
    ) AS shelf,
      LATERAL (VALUES ('on_hand', on_hand), ('reserved', reserved), ('blocked', blocked)) AS part(figure, quantity)
    UNION ALL
    SELECT goods.id, NULL::uuid, 'incoming'::text, trim_scale(sum(${OUTSTANDING}))
    FROM known_goods AS goods
    JOIN purchase_documents AS purchase ON purchase.tenant_id = goods.tenant_id
    JOIN purchase_lines AS line ON document_id = purchase.id AND ${isOfGoods('line')}
    WHERE ${isWanted('goods.id')}
      AND ${IS_INCOMING}
    GROUP BY goods.id
    UNION ALL
    SELECT product_id, NULL::uuid, 'incoming'::text, trim_scale(sum(${OUTSTANDING}))
    FROM purchase_lines AS line
    JOIN purchase_documents AS purchase ON purchase.id = document_id
    WHERE ${isWanted('product_id')}
      AND ${IS_INCOMING}
    GROUP BY product_id
  ) AS contribution(subject_id, warehouse_id, figure, quantity)`;
}

function withUnassignedStock(scope: FigureScope): string {
  return `(
    SELECT *
    FROM ${contributions(scope)}
    UNION ALL
    SELECT id, NULL, 'on_hand', current_stock
      - (SELECT coalesce(sum(stock), 0) FROM warehouse_stock WHERE product_id = products.id)
      - (SELECT coalesce(sum(quantity), 0) FROM goods_in_transit WHERE product_id = products.id)
    FROM products
    WHERE ${scope.isWanted('id')}
  ) AS contribution`;
}

function sumOf(figure: string): string {
  return `coalesce(sum(quantity) FILTER (WHERE figure = '${figure}'), 0) AS ${figure}`;
}

/**
 * A row for each subject and warehouse with a figure that is not 0. An archived product cannot move, so it is blocked.
 * `shelves.ts` does these last steps for the API, where they would be half of a page's cost in Postgres.
 */
export function shelfFigures(scope: FigureScope): string {
  return `
    SELECT
      subject_id, warehouse_id,
      trim_scale(on_hand) AS on_hand,
      trim_scale(reserved) AS reserved,
      trim_scale(CASE WHEN is_withdrawn THEN free ELSE blocked END) AS blocked,
      trim_scale(CASE WHEN is_withdrawn THEN 0 ELSE free END) AS sellable,
      trim_scale(in_transit) AS in_transit,
      trim_scale(incoming) AS incoming
    FROM (
      SELECT
        subject_id, warehouse_id,
        ${['on_hand', 'reserved', 'blocked', 'in_transit', 'incoming'].map(sumOf).join(', ')},
        subject_id IN (SELECT id FROM products WHERE ${scope.isWanted('id')} AND is_archived) AS is_withdrawn
      FROM ${withUnassignedStock(scope)}
      GROUP BY subject_id, warehouse_id
    ) AS shelf,
      greatest(on_hand - reserved - blocked, 0) AS free
    WHERE on_hand > 0 OR reserved > 0 OR in_transit > 0 OR incoming > 0`;
}
