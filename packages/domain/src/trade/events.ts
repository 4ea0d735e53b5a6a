import { countEvents } from '../counts/events.ts';
import type { Recorded } from '../kernel/event.ts';
import { lotEvents } from '../lots/events.ts';
import { purchasingEvents } from '../purchasing/events.ts';
import { salesEvents } from '../sales/events.ts';
import type { Effects, TradeEvent } from './trade-event.ts';

const byType = { ...purchasingEvents, ...lotEvents, ...salesEvents, ...countEvents };

/** Every event that opens or changes a document, or posts to lots. */
export const tradeEvents = Object.values(byType) as readonly TradeEvent[];

export function effectsOf({ type, data }: Recorded): Effects | undefined {
  return (byType as Record<string, TradeEvent>)[type]?.effects(data);
}
