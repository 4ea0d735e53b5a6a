import { invalid, notFound } from '@gudang/domain/kernel/refusal';
import { OneOrMore } from '@gudang/domain/schema/one-or-more';
import { Id } from '@gudang/domain/values/fields';
import { count, day, id, quantity, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { isReversed } from '../../lots/figures.ts';
import { lotRow } from '../../lots/queries.ts';
import { lotReads } from '../../lots/reads.ts';
import { edgesFrom, ofLots } from '../../lots/trace.ts';
import type { QueryContext } from '../../queries/context.ts';
import { ALLOCATION_LIST } from '../../sales/allocations.ts';
import { masterDataName } from '../expressions.ts';
import { idEqualTo, matching, parameter, type ScopeOf } from '../filters.ts';
import { defineReport } from '../report.ts';

const filters = {
  sales_id: idEqualTo('reference_id'),
  lot_id: parameter(OneOrMore(Id)),
};

async function lotsAndDescendants(context: QueryContext, lotIds: string[]): Promise<string[]> {
  // Only for its refusal of a lot that the tenant does not have.
  await Promise.all(lotIds.map((lotId) => lotRow(context, lotId)));
  const edges = await edgesFrom(context, lotIds, 'down');
  return [...new Set([...lotIds, ...edges.map((edge) => edge.child_lot_id)])];
}

async function lotsOfSale({ db, tenant_id }: QueryContext, saleId: string): Promise<string[]> {
  const { rows: lines } = await sql<{ allocations: { inventory_lot_id: string | null }[] }>`
    SELECT ${sql.raw(ALLOCATION_LIST)} AS allocations
    FROM sale_lines AS line
    WHERE document_id = ${saleId}
      AND tenant_id = ${tenant_id}`.execute(db);
  if (lines.length === 0) throw notFound('sale', saleId);
  const allocations = lines.flatMap((line) => line.allocations);
  return [...new Set(allocations.flatMap((allocation) => allocation.inventory_lot_id ?? []))];
}

async function lotsAskedAbout({ context, query }: ScopeOf<typeof filters>): Promise<string[]> {
  const { sales_id, lot_id } = query;
  if (lot_id && !sales_id) return lotsAndDescendants(context, [lot_id].flat());
  if (sales_id && !lot_id) {
    const lotsBySale = await Promise.all([sales_id].flat().map((saleId) => lotsOfSale(context, saleId)));
    return [...new Set(lotsBySale.flat())];
  }
  throw invalid({ sales_id: ['or lot_id is required, and not both'] });
}

/** A row for each lot, each receipt behind it and each sale from it. Quantities repeat after a merge, so none is summed. */
export const traceability = defineReport({
  title: 'Traceability',
  access: 'reports:read',
  reads: lotReads,
  filters,
  columns: [
    id('supplier_id'),
    text('supplier'),
    id('receipt_id'),
    text('receipt_number'),
    day('receipt_date'),
    id('origin_lot_id'),
    text('origin_lot_code'),
    id('lot_id'),
    text('lot_code'),
    id('sales_id'),
    text('sales_number'),
    day('sales_date'),
    id('customer_id'),
    text('customer'),
    quantity('qty_picked'),
  ],
  figures: [
    { column: count('suppliers'), value: (column) => sql`count(DISTINCT ${column('supplier_id')})` },
    { column: count('lots'), value: (column) => sql`count(DISTINCT ${column('lot_id')})` },
    { column: count('customers'), value: (column) => sql`count(DISTINCT ${column('customer_id')})` },
  ],
  async rows(scope) {
    const lotIds = await lotsAskedAbout(scope);
    return sql`
      WITH RECURSIVE lineage(lot_id, origin_lot_id) AS (
        SELECT id, id
        FROM unnest(${lotIds}::uuid[]) AS id
        UNION
        SELECT lot_id, parent_lot_id
        FROM lineage
        JOIN lot_edges ON child_lot_id = origin_lot_id
      ),
      shipped AS (
        SELECT lot_id, reference_id AS sales_id, -sum(qty_change) AS qty_picked
        FROM ${ofLots('lot_movements', 'lot_id', lotIds)} AS movements
        WHERE movement_type = 'SALE'
          AND ${matching(scope, filters)}
        GROUP BY 1, 2
      )
      SELECT
        receipt.supplier_id,
        ${masterDataName('receipt.supplier_id')} AS supplier,
        receipt.id AS receipt_id,
        receipt.number AS receipt_number,
        receipt_date,
        origin_lot_id,
        origin.lot_code AS origin_lot_code,
        lineage.lot_id,
        lots.lot_code,
        sales_id,
        sale.number AS sales_number,
        sales_date,
        customer_id,
        ${masterDataName('customer_id')} AS customer,
        qty_picked
      FROM lineage
      JOIN lots ON lots.id = lineage.lot_id
      JOIN lots AS origin ON origin.id = origin_lot_id
      JOIN receipt_lines ON receipt_lines.lot_id = origin_lot_id
      JOIN receipt_documents AS receipt ON receipt.id = document_id
      LEFT JOIN shipped ON shipped.lot_id = lineage.lot_id
      LEFT JOIN sale_documents AS sale ON sale.id = sales_id
      WHERE sales_id IS NOT NULL
        OR NOT ${sql.raw(isReversed('lineage.lot_id'))}
      ORDER BY lots.revision, lots.line, origin.revision, origin.line, sale.revision`;
  },
});
