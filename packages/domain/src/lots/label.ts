import { find } from '../kernel/state.ts';
import { labelPrinting } from '../labels/labels.ts';
import { Lots } from './lot.ts';
import { type LotView, lotViews } from './view.ts';

/** A label goes where anyone can read it, so it holds no cost. */
export const printLotLabel = labelPrinting('lot', (state, id, now) => {
  const lot = lotViews(state, [find(state, Lots, id)], now)[0] as LotView;
  const lines = [
    `${lot.qty_on_hand} ${lot.unit}, ${lot.grade ?? 'ungraded'}`,
    lot.supplier && [lot.supplier, lot.supplier_lot_no].filter(Boolean).join(', lot '),
    [lot.warehouse, lot.location].filter(Boolean).join(' / '),
    `Received ${lot.received_date}`,
    lot.expiry_date && `Expires ${lot.expiry_date}`,
  ];
  return { code: lot.lot_code, title: lot.item_type ?? '', lines: lines.flatMap((line) => line || []) };
});
