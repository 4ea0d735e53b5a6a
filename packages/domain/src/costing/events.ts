import Type, { type Static } from 'typebox';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import { amend, mustGet, type WritableState } from '../kernel/state.ts';
import { Cost, Lots, UnitCost } from '../lots/lot.ts';
import { Posting } from '../lots/posting.ts';
import { productIn } from '../products/events.ts';
import { Products, type Run } from '../products/product.ts';
import { Receipts } from '../purchasing/documents.ts';
import { packedIfLong } from '../trade/packing.ts';
import { documentIn, tradeEvent } from '../trade/trade-event.ts';
import { Day, Id, Notes, Nullable, Shape } from '../values/fields.ts';
import { CostCorrections, CostShare } from './documents.ts';
import { addToOutlet, preloadOutlets } from './outlets.ts';
import { BookedShares, bookedKey } from './runs.ts';

const ProductCost = Shape({ product_id: Id, stock_cost: Cost, average_cost: UnitCost });
export type ProductCost = Static<typeof ProductCost>;

const correction = Shape({
  cost_correction: CostCorrections.Opened,
  reversed: Nullable(CostCorrections.Changed),
  receipt: Receipts.Changed,
  shares: Type.Array(CostShare),
  lots: Type.Array(Shape({ lot_id: Id, previous_unit_cost: UnitCost, unit_cost: UnitCost })),
  products: Type.Array(ProductCost, { description: 'As the correction leaves them.' }),
  posting: Posting,
});
export type CorrectionData = Static<typeof correction>;

function applyProductCost(
  state: WritableState,
  { product_id, stock_cost, average_cost }: ProductCost,
  revalued_on: string,
): void {
  amend(state, Products, product_id, { stock_cost, average_cost, revalued_on });
}

function keepForReversal(state: WritableState, { cost_correction, products, shares }: CorrectionData): void {
  for (const { product_id } of products) {
    state.set(BookedShares, bookedKey(cost_correction.id, product_id), {
      run: mustGet(state, Products, product_id).run as Run,
      shares: shares.filter((share) => share.product_id === product_id),
    });
  }
}

function applyCorrection(state: WritableState, { data, revision }: Recorded<CorrectionData>): void {
  const passedOn = data.shares.flatMap(({ lot_id, to, id, amount }) =>
    lot_id && id && to !== 'stock' && to !== 'revaluation'
      ? { lot_id, outlet: { to, id, added: amount } }
      : [],
  );
  preloadOutlets(
    state,
    passedOn.map(({ lot_id, outlet }) => [lot_id, outlet]),
  );
  state.preload(
    Lots,
    data.lots.map(({ lot_id }) => lot_id),
  );
  state.preload(
    Products,
    data.products.map(({ product_id }) => product_id),
  );
  for (const { lot_id, outlet } of passedOn) addToOutlet(state, lot_id, outlet);
  for (const { lot_id, unit_cost } of data.lots)
    amend(state, Lots, lot_id, { unit_cost, recosted_in: revision, recosted_on: data.posting.date });
  for (const cost of data.products) applyProductCost(state, cost, data.posting.date);
  if (!data.reversed) keepForReversal(state, data);
}

export const ReceiptCostsCorrected = packedIfLong(
  tradeEvent({
    type: 'ReceiptCostsCorrected',
    action: 'corrected',
    description:
      "A receipt's prices were corrected, or charges added, or such a correction was undone. The posting revalues " +
      'the lots on hand, and `shares` says where all of the difference went.',
    fields: correction.properties,
    upgrades: [],
    evolve: applyCorrection,
    answer: documentIn('cost_correction', CostCorrections),
  }),
);

export const ProductRevalued = defineEvent({
  type: 'ProductRevalued',
  schema: Shape(
    { ...ProductCost.properties, transaction_date: Day, revaluation: Cost, notes: Notes },
    { description: "A product's stock was written up or down, by `revaluation`." },
  ),
  evolve: (state, { data }) => applyProductCost(state, data, data.transaction_date),
  answer: productIn,
});
