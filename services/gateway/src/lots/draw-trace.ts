import type { MovementType } from '@gudang/domain/lots/posting';
import { isZero } from '@gudang/domain/values/decimal';
import type { Genealogy } from '@gudang/files/printing/genealogy';
import type { Trace, TracedSale } from '@gudang/projections/lots/trace';

/** `SORT_IN` is "sort", and `SALES_RETURN` is "return". */
function stepName(type: MovementType): string {
  return type.replace('_IN', '').replace('SALES_', '').toLowerCase();
}

function saleLabel({ qty_picked, qty_reserved, qty_returned }: TracedSale['lots'][number]): string {
  return Object.entries({ picked: qty_picked, reserved: qty_reserved, returned: qty_returned })
    .filter(([, qty]) => !isZero(qty))
    .map(([word, qty]) => `${word} ${qty}`)
    .join(', ');
}

function nodesOf(trace: Trace): Genealogy['nodes'] {
  const receipts = trace.receipts.map(({ id, number, supplier_name, receipt_date }) => ({
    id,
    kind: 'receipt' as const,
    lines: [number, supplier_name, receipt_date],
  }));
  const lots = [...trace.ancestors, trace.lot, ...trace.descendants].map((lot) => ({
    id: lot.id,
    kind: 'lot' as const,
    status: lot.status,
    lines: [
      lot.lot_code,
      `${lot.item_type}, ${lot.grade ?? 'ungraded'}`,
      `${lot.qty_on_hand} ${lot.unit} in ${lot.warehouse}`,
    ],
  }));
  const sales = trace.sales.map(({ id, number, customer_name, sales_date }) => ({
    id,
    kind: 'sale' as const,
    lines: [number, customer_name, sales_date],
  }));
  return [...receipts, ...lots, ...sales];
}

function edgesOf(trace: Trace): Genealogy['edges'] {
  const fromReceipts = trace.receipts.flatMap(({ id, lots }) =>
    lots.map(({ lot_id, qty }) => ({ from: id, to: lot_id, label: `received ${qty}` })),
  );
  const betweenLots = trace.edges.map((edge) => ({
    from: edge.parent_lot_id,
    to: edge.child_lot_id,
    label: `${stepName(edge.movement_type)} ${edge.qty}${edge.is_reversed ? ' (reversed)' : ''}`,
  }));
  const toSales = trace.sales.flatMap(({ id, lots }) =>
    lots.map((lot) => ({ from: lot.lot_id, to: id, label: saleLabel(lot) })),
  );
  return [...fromReceipts, ...betweenLots, ...toSales];
}

/** What the drawing of a trace shows. */
export function genealogyOf(trace: Trace): Genealogy {
  return { focus: trace.lot.id, nodes: nodesOf(trace), edges: edgesOf(trace) };
}
