import { LRUCache } from 'lru-cache';
import { type Head, placeOf } from '../envelope.ts';
import { Trail } from './trail.ts';

const MAX_MARKS_A_JOURNAL = 100_000;
const MAX_MARKS = 2_000_000;
/** What a journal costs apart from its marks, counted in marks. */
const JOURNAL_OVERHEAD = 50;

export interface Sighting {
  head: Head;
  trail: Trail;
}

/**
 * What this process has seen of each journal. When Postgres fails over, everything in it goes back
 * together, and this memory is the only sign of what was lost.
 */
export class Witness {
  readonly #sightings = new LRUCache<string, Sighting>({ maxSize: MAX_MARKS });

  get journals(): string[] {
    return [...this.#sightings.keys()];
  }

  of(journal: string): Sighting | undefined {
    return this.#sightings.peek(journal);
  }

  /**
   * Notes events that follow `base`. If they cannot be joined to what was seen before, that earlier
   * sighting is given up and returned: it is either lost, or separated from them by a gap.
   */
  saw(journal: string, base: Head, events: readonly Head[]): Sighting | undefined {
    const end = events.at(-1) ?? base;
    const earlier = this.of(journal);
    if (end.revision === 0 || (earlier && end.revision < earlier.trail.first)) return undefined;

    const common = Math.min(end.revision, earlier?.head.revision ?? 0);
    const meeting = common === base.revision ? base : events[common - base.revision - 1];
    const isJoined = earlier !== undefined && meeting !== undefined && earlier.trail.includes(meeting);
    if (isJoined && end.revision <= earlier.head.revision) return undefined;

    const trail = isJoined ? earlier.trail : new Trail();
    if (!isJoined) trail.add(base);
    for (const event of events) if (event.revision > trail.last) trail.add(event);
    if (trail.length > MAX_MARKS_A_JOURNAL) trail.keepLast(MAX_MARKS_A_JOURNAL / 2);
    this.#sightings.set(journal, { head: placeOf(end), trail }, { size: trail.length + JOURNAL_OVERHEAD });
    return isJoined ? undefined : earlier;
  }

  forget(journal: string): void {
    this.#sightings.delete(journal);
  }
}
