import { isZero } from '@gudang/domain/values/decimal';
import { drawGenealogy } from '@gudang/files/printing/genealogy';
import type { Trace } from '@gudang/projections/lots/trace';

export function drawTrace({ lot, ancestors, descendants, edges, receipts, sales }: Trace): Promise<string> {
  const nodes = [
    ...receipts.map(({ id, number, supplier_name, receipt_date }) => ({
      id,
      kind: 'receipt' as const,
      lines: [number, supplier_name, receipt_date],
    })),
    ...[...ancestors, lot, ...descendants].map((one) => ({
      id: one.id,
      kind: 'lot' as const,
      status: one.status,
      lines: [
        one.lot_code,
        `${one.item_type}, ${one.grade ?? 'ungraded'}`,
        `${one.qty_on_hand} ${one.unit} in ${one.warehouse}`,
      ],
    })),
    ...sales.map(({ id, number, customer_name, sales_date }) => ({
      id,
      kind: 'sale' as const,
      lines: [number, customer_name, sales_date],
    })),
  ];

  const deed = (type: string): string => type.replace('_IN', '').replace('SALES_', '').toLowerCase();
  return drawGenealogy({
    focus: lot.id,
    nodes,
    edges: [
      ...receipts.flatMap(({ id, lots }) =>
        lots.map(({ lot_id, qty }) => ({ from: id, to: lot_id, label: `received ${qty}` })),
      ),
      ...edges.map((edge) => ({
        from: edge.parent_lot_id,
        to: edge.child_lot_id,
        label: `${deed(edge.movement_type)} ${edge.qty}${edge.is_reversed ? ' (reversed)' : ''}`,
      })),
      ...sales.flatMap(({ id, lots }) =>
        lots.map(({ lot_id, qty_picked, qty_reserved, qty_returned }) => ({
          from: lot_id,
          to: id,
          label: Object.entries({ picked: qty_picked, reserved: qty_reserved, returned: qty_returned })
            .flatMap(([word, qty]) => (isZero(qty) ? [] : `${word} ${qty}`))
            .join(', '),
        })),
      ),
    ],
  });
}
