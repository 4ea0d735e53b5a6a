import type { StoredEvent, Telling } from './telling.ts';

/** The event types of a tenant's journal, under the headings by which the journal is filtered. */
export const TOPICS: Record<string, string[]> = {
  Refusals: ['CommandRefused'],
  Reversals: ['StockReversed'],
};

/** With `aboutId`, an event that touches many records is told as it concerns that one. */
export function tell(event: StoredEvent, _aboutId?: string, _recordedDay?: string): Telling {
  return { deed: [`recorded ${event.type}`] };
}
