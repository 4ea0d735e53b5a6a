import Type, { type Static } from 'typebox';
import { Cost, UnitCost } from '../lots/lot.ts';
import { type DocumentOf, defineDocument } from '../trade/document.ts';
import { Choice, Day, Id, Instant, Nullable, Shape, Text } from '../values/fields.ts';

export const SpreadBy = Choice(['value', 'quantity']);
export const ChargeDescription = Text(1, 255);

function part(description: string): Type.TString {
  return Type.String({ ...Cost, description });
}

export const CostCorrections = defineDocument({
  name: 'cost_correction',
  prefix: 'CC',
  has_posting_date: true,
  header: {
    receipt_id: Id,
    receipt_number: Type.String(),
    transaction_date: Day,
    charges: Type.Array(Shape({ description: ChargeDescription, amount: Cost, spread_by: SpreadBy })),
    total_amount: part('What the receipt costs more. The five parts that follow add up to it.'),
    to_stock: part('For what is on hand.'),
    to_cost_of_sales: part('For what was sold.'),
    to_shrinkage: part('For what was lost.'),
    to_returns: part('For what went back to the supplier.'),
    to_revaluation: part(
      'What the stock could not take, because it would have been worth less than nothing.',
    ),
    reversal_of: Nullable(Id),
    reversed_at: Nullable(Instant),
  },
  line: {
    receipt_line_id: Id,
    previous_unit_cost: UnitCost,
    unit_cost: UnitCost,
    price_difference: Cost,
    charges: Cost,
    amount: Cost,
  },
});
export type CostCorrection = DocumentOf<typeof CostCorrections>;

/** The header's field that adds up each kind of share. One to a child lot is only passed on, and is in none. */
export const PART_BY_DESTINATION = {
  stock: 'to_stock',
  sale: 'to_cost_of_sales',
  loss: 'to_shrinkage',
  supplier: 'to_returns',
  revaluation: 'to_revaluation',
} as const;

export const CostShare = Shape(
  {
    lot_id: Type.Optional(Id),
    product_id: Type.Optional(Id),
    to: Choice(['stock', 'sale', 'loss', 'supplier', 'revaluation', 'lot']),
    id: Type.Optional(
      Type.String({ ...Id, description: "From a lot: the child lot, the sale's line, or the movement." }),
    ),
    sales_id: Type.Optional(Id),
    amount: Cost,
  },
  {
    description:
      'A part of a cost correction, which reached a lot or a product, and where it went from there.',
  },
);
export type CostShare = Static<typeof CostShare>;
