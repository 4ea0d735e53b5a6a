import { Presence } from '@gudang/journal/presence';

const BATCH_EVENTS = 4000;
/** How long one journal's batch may take to turn into rows, while other tenants are present. */
const SLICE_MS = 4;
/** A batch that was quicker than this says little about what its events cost. */
const MEASURABLE_MS = 1;
const PRESENT_FOR_MS = 10_000;

/**
 * Sizes each journal's batches. Large ones cost least for each event, so a tenant that is alone gets them.
 * Beside others it gets what fits in a slice of time, going by its last batch: an event may hold 1,000 lines.
 */
export class Pace {
  /** Of the tenants that append, and those that a query waits for. */
  readonly presence = new Presence();
  readonly #eventsInSlice = new Map<string, number>();

  noteBatch(journal: string, events: number, held_ms: number): void {
    if (held_ms < MEASURABLE_MS) this.#eventsInSlice.delete(journal);
    else this.#eventsInSlice.set(journal, Math.ceil((events * SLICE_MS) / held_ms));
  }

  batchEvents(journal: string): number {
    if (!this.presence.hasCompany(journal, PRESENT_FOR_MS)) return BATCH_EVENTS;
    return Math.min(BATCH_EVENTS, this.#eventsInSlice.get(journal) ?? BATCH_EVENTS);
  }
}
