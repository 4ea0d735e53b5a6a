// Reports that follow goods through the genealogy.
import { invalid, notFound } from '@gudang/domain/kernel/refusal';
import { IS_LOSS, isReversed } from '@gudang/projections/lots/figures';
import { lotRow } from '@gudang/projections/lots/queries';
import { edgesFrom, ofLots } from '@gudang/projections/lots/trace';
import { sql } from 'kysely';
import { hasIds, idFilters, lotReport } from './lot-stock-reports.ts';
import { columns, inPeriod, nameOf, PERIOD, percent, type Report, type Scope, type Sql } from './report.ts';

/**
 * How much of each lot came from each supplier's deliveries of the period. A merged lot is its parents'
 * shares by weight. Edges come oldest first, so a parent's shares are known before its children's.
 */
async function sharesOf(scope: Scope, deliveries: Sql): Promise<Sql> {
  const { call } = scope;
  const { rows: roots } = await sql<{ lot_id: string; supplier_id: string }>`
    SELECT lot_id, supplier_id FROM ${deliveries} AS deliveries WHERE lot_id IS NOT NULL`.execute(call.db);
  const shares = new Map(roots.map(({ lot_id, supplier_id }) => [lot_id, new Map([[supplier_id, 1]])]));
  const edges = await edgesFrom(call, [...shares.keys()], 'down');
  const { rows: openings } = await sql<{ id: string; qty_change: string }>`
    SELECT id, qty_change FROM ${ofLots(
      'lot_movements',
      'id',
      edges.map((edge) => edge.child_lot_id),
    )} AS openings`.execute(call.db);
  const openingQty = new Map(openings.map(({ id, qty_change }) => [id, Number(qty_change)]));
  for (const { parent_lot_id, child_lot_id, qty } of edges) {
    const child = shares.get(child_lot_id) ?? new Map<string, number>();
    const weight = Number(qty) / (openingQty.get(child_lot_id) ?? 1);
    for (const [supplier, share] of shares.get(parent_lot_id) ?? [])
      child.set(supplier, (child.get(supplier) ?? 0) + share * weight);
    shares.set(child_lot_id, child);
  }
  // Only this ratio is a double, and it is exactly 1 unless lots were merged. Amounts stay decimals.
  const list = [...shares].flatMap(([lot_id, parts]) =>
    [...parts].map(([supplier_id, share]) => ({ lot_id, supplier_id, share: share.toFixed(14) })),
  );
  return sql`json_to_recordset(${JSON.stringify(list)}) AS shares(lot_id uuid, supplier_id uuid, share numeric)`;
}

export const supplierQuality: Report = {
  ...lotReport,
  title: 'Supplier quality',
  filters: { ...idFilters('supplier_id', 'item_type_id'), ...PERIOD },
  columns:
    columns(`supplier_id supplier +qty_received +qty_accepted +qty_rejected #rejection_percent +qty_returned
    +shrinkage_qty +shrinkage_value #shrinkage_percent grades`),
  chart: { total: 'shrinkage_value', by: 'supplier' },
  async rows(scope) {
    const deliveries = sql`(
      SELECT supplier_id, lot_id, qty_received, qty_accepted, qty_rejected
      FROM receipt_documents AS receipt JOIN receipt_lines ON document_id = receipt.id
      WHERE receipt.tenant_id = ${scope.tenant_id} AND status = 'FINALIZED'
        AND ${inPeriod(scope, 'receipt_date')} AND ${hasIds(scope, 'supplier_id', 'item_type_id')})`;
    return sql`
      WITH flows AS (
        SELECT shares.supplier_id, item_grade_id, movement_type, reversal_of, qty_change * share AS qty_change, value_change * share AS value_change
        FROM ${await sharesOf(scope, deliveries)} JOIN lots ON lots.id = shares.lot_id JOIN lot_movements USING (lot_id)),
      delivered AS (
        SELECT supplier_id, sum(qty_received) AS qty_received, sum(qty_accepted) AS qty_accepted, sum(qty_rejected) AS qty_rejected
        FROM ${deliveries} AS deliveries GROUP BY 1),
      losses AS (
        SELECT supplier_id, round(-sum(qty_change) FILTER (WHERE ${IS_LOSS}), 6) AS lost_qty, round(-sum(value_change) FILTER (WHERE ${IS_LOSS}), 2) AS lost_value,
          round(-sum(qty_change) FILTER (WHERE movement_type = 'PURCHASE_RETURN'), 6) AS returned
        FROM flows GROUP BY 1),
      graded AS (
        SELECT supplier_id, item_grade_id, ${nameOf('item_grade_id')} AS grade, ${nameOf('item_grade_id', 'code')} AS code,
          trim_scale(round(sum(qty_change), 6)) AS qty,
          trim_scale(${sql.raw(percent('sum(qty_change)', 'qty_accepted'))}) AS percent
        FROM flows JOIN delivered USING (supplier_id)
        WHERE item_grade_id IS NOT NULL AND movement_type ~ '^(RECEIPT|SHRINKAGE|SORT_|REGRADE_)' GROUP BY 1, 2, qty_accepted),
      yields AS (
        SELECT supplier_id, string_agg(code || ': ' || percent || '%', ', ' ORDER BY grade) AS grades,
          jsonb_agg(jsonb_build_object('item_grade_id', item_grade_id, 'grade', grade, 'qty', qty::text, 'percent', percent::text) ORDER BY grade) AS yield_by_grade
        FROM graded WHERE qty <> 0 GROUP BY 1)
      SELECT delivered.*, ${nameOf('supplier_id')} AS supplier, grades, coalesce(yield_by_grade, '[]') AS yield_by_grade,
        coalesce(returned, 0) AS qty_returned, coalesce(lost_qty, 0) AS shrinkage_qty, coalesce(lost_value, 0) AS shrinkage_value,
        ${sql.raw(percent('qty_rejected', 'qty_received'))} AS rejection_percent,
        ${sql.raw(percent('coalesce(lost_qty, 0)', 'qty_accepted'))} AS shrinkage_percent
      FROM delivered LEFT JOIN losses USING (supplier_id) LEFT JOIN yields USING (supplier_id) ORDER BY supplier, supplier_id`;
  },
  nested: { yield_by_grade: columns('item_grade_id grade #qty #percent') },
};

async function lotsAskedAbout({ call, query: { sales_id, lot_id }, tenant_id }: Scope): Promise<string[]> {
  if (!sales_id === !lot_id) throw invalid({ sales_id: ['or lot_id is required, and not both'] });
  if (lot_id) {
    const { id } = await lotRow(call, String(lot_id));
    return [...new Set([id, ...(await edgesFrom(call, [id], 'down')).map((edge) => edge.child_lot_id)])];
  }
  const { rows } = await sql<{ allocations: { inventory_lot_id: string }[] }>`
    SELECT allocations FROM sale_lines WHERE document_id = ${sales_id} AND tenant_id = ${tenant_id}`.execute(
    call.db,
  );
  if (rows.length === 0) throw notFound('sale', String(sales_id));
  return [...new Set(rows.flatMap(({ allocations }) => allocations.map((one) => one.inventory_lot_id)))];
}

/** A row for each lot, each receipt behind it and each sale from it. Quantities repeat after a merge, so none is totalled. */
export const traceability: Report = {
  ...lotReport,
  title: 'Traceability',
  filters: idFilters('sales_id', 'lot_id'),
  columns:
    columns(`supplier_id supplier receipt_id receipt_number receipt_date origin_lot_id origin_lot_code lot_id lot_code
    sales_id sales_number sales_date customer_id customer #qty_picked`),
  figures: Object.fromEntries(
    ['supplier', 'lot', 'customer'].map((kind) => [`${kind}s`, `count(DISTINCT ${kind}_id)`]),
  ),
  async rows(scope) {
    const ids = await lotsAskedAbout(scope);
    return sql`
      WITH RECURSIVE lineage(lot_id, origin_lot_id) AS (
        SELECT id, id FROM unnest(${ids}::uuid[]) AS id
        UNION SELECT lot_id, parent_lot_id FROM lineage JOIN lot_edges ON child_lot_id = origin_lot_id),
      shipped AS (
        SELECT lot_id, reference_id AS sales_id, -sum(qty_change) AS qty_picked FROM ${ofLots('lot_movements', 'lot_id', ids)} AS movements
        WHERE movement_type = 'SALE' AND ${scope.query.sales_id ? sql`reference_id = ${scope.query.sales_id}` : sql`true`} GROUP BY 1, 2)
      SELECT receipt.supplier_id, supplier_name AS supplier, receipt.id AS receipt_id, receipt.number AS receipt_number, receipt_date,
        origin_lot_id, origin.lot_code AS origin_lot_code, lineage.lot_id, lots.lot_code,
        sales_id, sale.number AS sales_number, sales_date, customer_id, customer_name AS customer, qty_picked
      FROM lineage JOIN lots ON lots.id = lineage.lot_id JOIN lots AS origin ON origin.id = origin_lot_id
      JOIN receipt_lines ON receipt_lines.lot_id = origin_lot_id JOIN receipt_documents AS receipt ON receipt.id = document_id
      LEFT JOIN shipped ON shipped.lot_id = lineage.lot_id LEFT JOIN sale_documents AS sale ON sale.id = sales_id
      WHERE sales_id IS NOT NULL OR NOT ${sql.raw(isReversed('lineage.lot_id'))}
      ORDER BY lots.revision, lots.line, origin.revision, origin.line, sale.revision`;
  },
};
