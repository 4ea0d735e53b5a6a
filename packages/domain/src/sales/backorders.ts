import Type from 'typebox';
import { Refusal } from '../kernel/refusal.ts';
import { exact } from '../values/exact-json.ts';
import type { SaleLine } from './documents.ts';
import { unpickedOf } from './fulfilment.ts';

export const AllowPartial = Type.Optional(
  Type.Boolean({ description: 'Reserve what there is. The rest shows as `qty_backordered`.' }),
);

/** Without `allow_partial`, a line is allocated whole or not at all. */
export function refuseLacking(line: SaleLine, available: string): void {
  const requested = unpickedOf(line);
  if (available === requested) return;
  const message = `Only ${available} is available, which does not cover ${requested}`;
  throw new Refusal('INSUFFICIENT_STOCK', message, {
    sales_line_id: line.id,
    requested_qty: exact(requested),
    available_qty: exact(available),
  });
}
