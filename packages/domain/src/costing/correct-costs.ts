import Type, { type Static } from 'typebox';
import { ReversalRequest, refuseDayBeforeEntry } from '../corrections/reversal.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, notFound, Refusal } from '../kernel/refusal.ts';
import { find, mustGet } from '../kernel/state.ts';
import { UnitCost } from '../lots/lot.ts';
import { type Receipt, Receipts } from '../purchasing/documents.ts';
import { refuseUnless } from '../trade/document.ts';
import { LINES } from '../trade/lines.ts';
import { amountOf, isZero, minus, negated, plus, spread, sum } from '../values/decimal.ts';
import { DayOrToday, Decimal, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { bookCorrection, type Difference } from './book-correction.ts';
import { ChargeDescription, type CostCorrection, CostCorrections, SpreadBy } from './documents.ts';

const Charge = Shape({
  description: ChargeDescription,
  amount: Decimal({ places: 2, sign: 'positive' }, { 'x-needs': 'costs:read' }),
  spread_by: Type.Unsafe<Static<typeof SpreadBy>>({ ...SpreadBy, default: 'value' }),
});

export const CostsRequest = Shape({
  lines: Type.Optional(
    Type.Array(Shape({ receipt_line_id: Id, unit_cost: UnitCost }), { ...LINES, minItems: 0 }),
  ),
  charges: Type.Optional(Type.Array(Charge, { maxItems: 50, description: 'Such as freight or duty.' })),
  transaction_date: DayOrToday,
  notes: Omissible(Notes),
});
type CostsRequest = Static<typeof CostsRequest>;

/** One for each line of the receipt, at its corrected price. */
function repriced(receipt: Receipt, prices: Required<CostsRequest>['lines']): Difference[] {
  const byId = new Map(
    receipt.lines.map((line) => [
      line.id,
      { line, unit_cost: line.unit_cost, price_difference: '0', charges: '0' },
    ]),
  );
  const seen = new Set<string>();
  for (const [index, { receipt_line_id, unit_cost }] of prices.entries()) {
    atLine('lines', index, () => {
      const difference = byId.get(receipt_line_id);
      if (!difference) throw notFound('receipt_line', receipt_line_id);
      if (seen.has(receipt_line_id)) throw invalid({ receipt_line_id: ['is named twice'] });
      seen.add(receipt_line_id);
      const { qty_accepted, value } = difference.line;
      difference.unit_cost = unit_cost;
      difference.price_difference = minus(amountOf(qty_accepted, unit_cost), value);
    });
  }
  return [...byId.values()];
}

/** By value, it goes by the corrected prices. Goods that cost nothing have no value to go by, so there it goes by quantity. */
function addCharge(differences: Difference[], { amount, spread_by }: Static<typeof Charge>): void {
  const quantities = differences.map(({ line }) => line.qty_accepted);
  const values = differences.map(({ line, price_difference }) => plus(line.value, price_difference));
  if (isZero(sum(quantities)))
    throw invalid({ charges: ['cannot be added to a receipt of which nothing was accepted'] });
  const parts = spread(amount, spread_by === 'value' && !isZero(sum(values)) ? values : quantities);
  for (const [index, difference] of differences.entries()) {
    difference.charges = plus(difference.charges, parts[index] as string);
  }
}

/** Corrects a finalized receipt's prices, or adds charges to its goods. */
export const correctCosts = defineCommand({
  action: 'corrected',
  entity_type: Receipts.name,
  attempt: CostsRequest,
  decide(request: CostsRequest & { id: string }, state, context): Decision<CostCorrection> {
    const { id, lines = [], charges = [], transaction_date, notes = null } = request;
    const receipt = find(state, Receipts.entity, id);
    const all = repriced(receipt, lines);
    refuseUnless(receipt, ['FINALIZED'], 'given other costs');
    for (const charge of charges) addCharge(all, charge);
    const differences = all.filter((one) => one.unit_cost !== one.line.unit_cost || !isZero(one.charges));
    if (differences.length === 0) throw invalid({ lines: ['must change a price, unless there are charges'] });
    return bookCorrection({ receipt, differences, charges, transaction_date, notes }, state, context);
  },
});

/** Books the opposite amounts. They follow the correction's own to where those are now. */
export const reverseCostCorrection = defineCommand({
  action: 'reversed',
  entity_type: CostCorrections.name,
  attempt: ReversalRequest,
  decide(request: Static<typeof ReversalRequest> & { id: string }, state, context): Decision<CostCorrection> {
    const { id, transaction_date, notes = null } = request;
    const reversed = find(state, CostCorrections.entity, id);
    if (reversed.reversal_of)
      throw new Refusal('INVALID_STATE', 'A reversal cannot be reversed: correct the costs again');
    if (reversed.reversed_at) throw new Refusal('INVALID_STATE', 'This has already been reversed');
    if (transaction_date) refuseDayBeforeEntry(transaction_date, reversed.transaction_date);
    const receipt = mustGet(state, Receipts.entity, reversed.receipt_id);
    refuseUnless(receipt, ['FINALIZED'], 'given other costs');
    const lineById = new Map(receipt.lines.map((line) => [line.id, line]));
    const differences = reversed.lines.map((undone): Difference => {
      const line = lineById.get(undone.receipt_line_id) as Receipt['lines'][number];
      const wasRepriced = undone.unit_cost !== undone.previous_unit_cost;
      if (wasRepriced && line.unit_cost !== undone.unit_cost) {
        throw new Refusal(
          'INVALID_STATE',
          `A price that ${reversed.number} set has been corrected again since`,
        );
      }
      return {
        line,
        unit_cost: wasRepriced ? undone.previous_unit_cost : line.unit_cost,
        price_difference: negated(undone.price_difference),
        charges: negated(undone.charges),
      };
    });
    const charges = reversed.charges.map((charge) => ({ ...charge, amount: negated(charge.amount) }));
    return bookCorrection(
      { receipt, differences, charges, transaction_date, notes, reversed },
      state,
      context,
    );
  },
});
