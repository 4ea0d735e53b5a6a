import { ReceiptCostsCorrected } from '../costing/events.ts';
import { countEvents } from '../counts/events.ts';
import type { Recorded } from '../kernel/event.ts';
import { AdjustmentReversed, LotMoveReversed, lotEvents, SortReversed } from '../lots/events.ts';
import { PurchaseReturned, purchasingEvents, ReceiptReversed } from '../purchasing/events.ts';
import { salesEvents } from '../sales/events.ts';
import { transferEvents } from '../transfers/events.ts';
import type { Effects, TradeEvent } from './trade-event.ts';

/** These are listed after the sales' events, since the OpenAPI document shows the order. */
const CORRECTIONS: TradeEvent[] = [
  PurchaseReturned,
  ReceiptReversed,
  SortReversed,
  AdjustmentReversed,
  LotMoveReversed,
];

/** Every event that opens or changes a document, or posts to lots. */
export const tradeEvents: readonly TradeEvent[] = [
  ...[...purchasingEvents, ...lotEvents, ...salesEvents].filter(
    (kind: TradeEvent) => !CORRECTIONS.includes(kind),
  ),
  ...CORRECTIONS,
  ...countEvents,
  ...transferEvents,
  ReceiptCostsCorrected,
];

const tradeEventsByType = new Map(tradeEvents.map((kind) => [kind.type, kind]));

/** Undefined for an event of another feature. A stored event must go through `interpret` first. */
export function effectsOf({ type, data }: Recorded): Effects | undefined {
  return tradeEventsByType.get(type)?.effects(data);
}
