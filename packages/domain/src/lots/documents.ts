import Type from 'typebox';
import { defineDocument } from '../trade/document.ts';
import { goods } from '../trade/lines.ts';
import { Choice, Day, Id, Instant, Nullable, Omissible } from '../values/fields.ts';
import { Cost, Quantity, QuantityChange, QuantityOrZero, UnitCost } from './lot.ts';

export const AdjustmentType = Choice(['SHRINKAGE', 'DAMAGE', 'EXPIRED', 'FOUND', 'CORRECTION']);

export const SortingSessions = defineDocument({
  name: 'sorting_session',
  prefix: 'SRT',
  has_posting_date: true,
  header: {
    source_lot_id: Id,
    sorting_date: Instant,
    input_qty: Quantity,
    output_qty: QuantityOrZero,
    shrinkage_qty: QuantityOrZero,
    unsorted_qty: QuantityOrZero,
    input_value: Cost,
    output_value: Cost,
    shrinkage_value: Cost,
    revaluation: Cost,
    reversed_at: Omissible(Instant),
  },
  line: {
    ...goods,
    qty_result: Quantity,
    unit_cost: UnitCost,
    relative_value: Omissible(Type.String({ ...UnitCost, description: 'As the request gave it.' })),
    value: Cost,
    lot_id: Id,
    lot_code: Type.String(),
  },
});

export const Adjustments = defineDocument({
  name: 'stock_adjustment',
  prefix: 'ADJ',
  has_posting_date: true,
  header: {
    inventory_lot_id: Id,
    lot_code: Type.String(),
    adjustment_type: AdjustmentType,
    reason_id: Nullable(Id),
    adjustment_date: Day,
    qty_change: QuantityChange,
    value_change: Cost,
    qty_after: QuantityOrZero,
    reversed_at: Omissible(Instant),
  },
});
