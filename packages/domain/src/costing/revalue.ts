import Type, { type Static } from 'typebox';
import { postingDayOf } from '../corrections/cause.ts';
import { refuseClosedDay } from '../corrections/periods.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { find } from '../kernel/state.ts';
import { UnitCost } from '../lots/lot.ts';
import { type Product, Products } from '../products/product.ts';
import { refuseFutureDay, todayOf } from '../settings/settings.ts';
import { lastMovementOf } from '../stock/daily-changes.ts';
import { amountOf, minus } from '../values/decimal.ts';
import { DayOrToday, Shape, Text } from '../values/fields.ts';
import { ProductRevalued } from './events.ts';

export const RevaluationRequest = Shape({
  unit_cost: Type.String({ ...UnitCost, description: 'What each unit in stock is worth from now on.' }),
  notes: Text(1, 2000),
  transaction_date: DayOrToday,
});

/** It values the stock as it is now, so it is not posted before the product's last movement. */
export const revalueProduct = defineCommand({
  action: 'revalued',
  entity_type: 'product',
  attempt: RevaluationRequest,
  decide(request: Static<typeof RevaluationRequest> & { id: string }, state, { now }): Decision<Product> {
    const { id, unit_cost, notes, transaction_date: day = todayOf(state, now) } = request;
    const product = find(state, Products, id);
    refuseFutureDay(state, now, 'transaction_date', day);
    refuseClosedDay(state, day);
    const stock_cost = amountOf(String(product.current_stock), unit_cost);
    return ProductRevalued.of({
      product_id: id,
      stock_cost,
      average_cost: unit_cost,
      transaction_date: postingDayOf(state, 'transaction_date', day, lastMovementOf(state, product)),
      revaluation: minus(stock_cost, product.stock_cost ?? '0'),
      notes,
    });
  },
});
