import Type, { type Static } from 'typebox';
import { lacking } from '../identity/principal.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { ItemTypes } from '../master-data/kinds.ts';
import { settingsOf } from '../settings/settings.ts';
import { type DocumentOf, newReference } from '../trade/document.ts';
import { goodsRequest } from '../trade/lines.ts';
import { dayOf, instantOf } from '../values/calendar.ts';
import {
  amountOf,
  exceeds,
  isZero,
  minus,
  plus,
  shareOf,
  spread,
  sum,
  times,
  unitCostOf,
} from '../values/decimal.ts';
import { Id, Moment, Notes, Omissible, Shape } from '../values/fields.ts';
import type { Book } from './book.ts';
import { SortingSessions } from './documents.ts';
import { LotSorted } from './events.ts';
import { inItemUnit, inLotUnit, LineUnit } from './line-unit.ts';
import { type Lot, Price, Quantity, QuantityOrZero } from './lot.ts';
import { postDated } from './post-dated.ts';
import { usableGoods } from './usable.ts';

type SortingSession = DocumentOf<typeof SortingSessions>;

const ResultRequest = Shape({
  ...goodsRequest,
  qty_result: Quantity,
  unit_cost: Omissible(Price),
  relative_value: Omissible(
    Type.String({
      ...Price,
      description: "Such as a market price. The output's cost is shared by the quantity times this.",
    }),
  ),
});

export const SortRequest = Shape({
  source_lot_id: Id,
  sorting_date: Type.Optional(Moment),
  input_qty: Quantity,
  shrinkage_qty: Type.Optional(QuantityOrZero),
  unit_id: LineUnit,
  notes: Omissible(Notes),
  results: Type.Array(ResultRequest, { minItems: 1, maxItems: 500 }),
});

/** What each result is worth if they share the output's cost by their relative values. Undefined if they give none. */
function valuesByRelativeValue(source: Lot, results: Static<typeof ResultRequest>[]): string[] | undefined {
  if (results.every(({ relative_value }) => !relative_value)) return undefined;
  const weights = results.map(({ qty_result, relative_value, unit_cost }, index) =>
    atLine('results', index, () => {
      if (!relative_value) throw invalid({ relative_value: ['is required, since another result gives one'] });
      if (unit_cost) throw invalid({ unit_cost: ['cannot be given with relative_value'] });
      return times(qty_result, relative_value);
    }),
  );
  if (isZero(sum(weights))) throw invalid({ results: ['must not all have a relative_value of 0'] });
  // Just as the book will take them, one after another, so that the total stays to the cent.
  let { value, qty_on_hand } = source;
  for (const { qty_result } of results) {
    value = minus(value, shareOf(value, qty_result, qty_on_hand));
    qty_on_hand = minus(qty_on_hand, qty_result);
  }
  return spread(minus(source.value, value), weights);
}

/** Moves one result out of the source and into a lot of its own. */
function bookResult(
  book: Book,
  source: Lot,
  result: Static<typeof ResultRequest>,
  sharedValue: string | undefined,
  state: State,
): Omit<SortingSession['lines'][number], 'id'> {
  const { unit_id, ...goods } = usableGoods(state, result);
  if (unit_id !== mustGet(state, ItemTypes.records, source.item_type_id).unit_id) {
    throw invalid({ item_type_id: ['must be measured in the same unit as the source lot'] });
  }
  const qty = result.qty_result;
  const unit_cost = sharedValue ? unitCostOf(sharedValue, qty) : (result.unit_cost ?? source.unit_cost);
  const share = book.take(source.id, qty, 'SORT_OUT');
  const lot_id = book.createChild(
    source.id,
    { qty, value: share, movement_type: 'SORT_IN' },
    { ...goods, unit_cost },
  );
  const value = sharedValue ?? (unit_cost === source.unit_cost ? share : amountOf(qty, unit_cost));
  if (value !== share) book.put(lot_id, '0', minus(value, share), 'REVALUATION');
  const { lot_code } = book.lot(lot_id);
  const { relative_value } = result;
  return {
    ...goods,
    unit_id,
    qty_result: qty,
    unit_cost,
    ...(relative_value && { relative_value }),
    value,
    lot_id,
    lot_code,
  };
}

/**
 * Whether the results are worth more than the input, or less than the input without its shrinkage.
 * Rounding each result to the cent may move the total by half a cent, which is no change.
 */
function changesTotalValue({
  input_value,
  output_value,
  shrinkage_value,
  lines,
}: Pick<SortingSession, 'input_value' | 'output_value' | 'shrinkage_value' | 'lines'>): boolean {
  const rounding = amountOf(String(lines.length), '0.005');
  const most = plus(input_value, rounding);
  const least = minus(minus(input_value, shrinkage_value), rounding);
  return exceeds(output_value, most) || exceeds(least, output_value);
}

/**
 * Each result takes its share of the source's value, and so does the shrinkage: a loss is reported,
 * not hidden in the cost of what is left. A result with a cost of its own is then revalued.
 * Only a caller who `may_revalue` can change the total in that way.
 */
export const sortLot = defineCommand({
  action: 'sorted',
  entity_type: 'sorting_session',
  attempt: SortRequest,
  decide(
    request: Static<typeof SortRequest> & { may_revalue?: boolean },
    state,
    context,
  ): Decision<SortingSession> {
    const { source_lot_id, notes = null } = request;
    const { input_qty, shrinkage_qty = '0' } = inLotUnit(state, source_lot_id, request, [
      'input_qty',
      'shrinkage_qty',
    ]);
    const results = request.results.map((result, index) =>
      atLine('results', index, () => {
        const measured = { ...result, unit_id: result.unit_id ?? request.unit_id };
        return inItemUnit(
          state,
          result.item_type_id,
          measured,
          ['qty_result'],
          ['unit_cost', 'relative_value'],
        );
      }),
    );
    const { timezone } = settingsOf(state);
    const sorting_date = instantOf(request.sorting_date ?? context.now, timezone, 'start');
    return postDated(
      state,
      context,
      { field: 'sorting_date', day: dayOf(sorting_date, timezone) },
      (book) => {
        const source = book.activeLot(source_lot_id);
        const output_qty = sum(results.map(({ qty_result }) => qty_result));
        const used = plus(output_qty, shrinkage_qty);
        if (exceeds(used, input_qty)) {
          throw invalid({ results: [`and the shrinkage come to ${used}, which is more than input_qty`] });
        }
        book.refuseBeyondAvailable(source_lot_id, input_qty);

        const sharedValues = valuesByRelativeValue(source, results);
        const lines = results.map((result, index) =>
          atLine('results', index, () => ({
            ...bookResult(book, source, result, sharedValues?.[index], state),
            id: context.newId(),
          })),
        );
        const shrinkage_value = isZero(shrinkage_qty)
          ? '0'
          : book.take(source_lot_id, shrinkage_qty, 'SHRINKAGE');
        const input_value = minus(source.value, book.lot(source_lot_id).value);
        const output_value = sum(lines.map(({ value }) => value));
        const sorting_session = {
          ...newReference(SortingSessions, state, context),
          source_lot_id,
          sorting_date,
          notes,
          lines,
          reversed_at: null,
          input_qty,
          output_qty,
          shrinkage_qty,
          unsorted_qty: minus(input_qty, used),
          input_value,
          output_value,
          shrinkage_value,
          revaluation: minus(plus(output_value, shrinkage_value), input_value),
        };
        if (!request.may_revalue && changesTotalValue(sorting_session)) throw lacking('lots:write');
        return LotSorted.of({ sorting_session, posting: book.posting });
      },
    );
  },
});
