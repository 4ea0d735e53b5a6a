import { changeOf } from '@gudang/domain/stock/movement';
import { addEntry } from '../audit/entry.ts';
import { onMovement } from './on-movement.ts';

export const stockAudit = onMovement(({ id, low_stock: _, ...movement }, event, target, line) =>
  addEntry(event, target, {
    id,
    line,
    action: 'stock_transaction',
    entity_type: 'stock',
    entity_id: id,
    transaction_details: { ...movement, previous_stock: movement.new_stock - changeOf(movement) },
  }),
);
