import Type from 'typebox';
import { batchOf, inBrackets } from '../barcodes/gs1.ts';
import { invalid } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { LabelRequest, labelPrinting } from '../labels/labels.ts';
import { ItemTypes } from '../master-data/kinds.ts';
import type { Bars } from '../values/bars.ts';
import { Choice, Shape } from '../values/fields.ts';
import { Lots } from './lot.ts';
import { type LotView, lotViews } from './view.ts';

export const LotLabelRequest = Shape({
  ...LabelRequest.properties,
  symbology: Type.Optional(
    Choice(['code128', 'gs1-128'], { description: 'A GS1-128 needs an item type with a `gtin`.' }),
  ),
});

function gs1BarsOf(state: State, lot: LotView): Bars {
  const { gtin, name } = mustGet(state, ItemTypes.records, lot.item_type_id);
  if (!gtin) throw invalid({ symbology: [`cannot be gs1-128: the item type ${name} has no gtin`] });
  return {
    symbology: 'gs1-128',
    data: inBrackets({ gtin, batch: batchOf(lot), expiry_date: lot.expiry_date }),
  };
}

/** A label goes where anyone can read it, so it holds no cost. */
export const printLotLabel = labelPrinting(
  'lot',
  (state, id, now, { symbology }) => {
    const lot = lotViews(state, [find(state, Lots, id)], now)[0] as LotView;
    const lines = [
      `${lot.qty_on_hand} ${lot.unit}, ${lot.grade ?? 'ungraded'}`,
      lot.supplier && [lot.supplier, lot.supplier_lot_no].filter(Boolean).join(', lot '),
      [lot.warehouse, lot.location].filter(Boolean).join(' / '),
      `Received ${lot.received_date}`,
      lot.expiry_date && `Expires ${lot.expiry_date}`,
    ];
    return {
      code: lot.lot_code,
      title: lot.item_type ?? '',
      lines: lines.flatMap((line) => line || []),
      ...(symbology === 'gs1-128' && { bars: gs1BarsOf(state, lot) }),
    };
  },
  LotLabelRequest,
);
