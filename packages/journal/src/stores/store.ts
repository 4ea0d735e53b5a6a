import { type Envelope, type Head, MAX_APPEND_BYTES, type SealedEvent } from '../envelope.ts';

export interface Page {
  events: Envelope[];
  /** False when the read reached the head. */
  mayHaveMore: boolean;
}

export interface JournalPlace extends Head {
  journal: string;
}

/** All that a journal holds after a place. */
export interface Tail {
  journal: string;
  base: Head;
  events: Envelope[];
}

export interface Watcher {
  onAppend(journal: string): void;
  /** Watching has begun, or begun again. Appends before now may not have been reported. */
  onConnected(): void;
}

export interface JournalStore {
  readonly kind: 'postgres' | 'eventstore';
  /** For how long it may say that a journal is shorter than it is, as a cluster does while it elects a leader. */
  readonly doubt_ms: number;
  /**
   * Appends all the events or none, if the journal ends at `head`, with that hash. A rejection means
   * that the outcome is unknown. Sending the same events again is then safe, and answers `appended` if
   * they are there, whatever came after. A cluster may answer `conflict` wrongly, so read what is there
   * before you act on it.
   */
  append(journal: string, head: Head, events: SealedEvent[]): Promise<'appended' | 'conflict'>;
  /** Whether the journal ends at `head`, and holds it as safely as an append that it has acknowledged. */
  confirm(journal: string, head: Head): Promise<boolean>;
  /** Up to `limit` events after a revision; fewer once they pass `MAX_PAGE_BYTES`. */
  read(journal: string, afterRevision: number, limit: number): Promise<Page>;
  /**
   * Reads many journals in one call, where a store can. It leaves out a journal that does not show the place,
   * and one whose tail is not short.
   */
  readTails?(places: JournalPlace[]): Promise<Tail[]>;
  head(journal: string): Promise<Head>;
  /** The place with this revision, or the head if the journal is shorter. */
  placeAt(journal: string, revision: number): Promise<Head>;
  /** Like `placeAt`, but on a new connection, and only from the server that takes the appends. */
  askAgain(journal: string, revision: number): Promise<Head>;
  /** What works less well than it should, for the health route. */
  warning(): Promise<string | undefined>;
  /** Reports appends to every journal, on one subscription, until the returned function is called. */
  watch(watcher: Watcher): () => void;
  close(): Promise<void>;
}

/** The store did not answer a read, or its answer cannot be relied on yet. */
export class StoreOutage extends Error {}

export const MAX_PAGE_BYTES = 4 * MAX_APPEND_BYTES;

/**
 * An append of this many events marks a busy journal. Those of the next tenth of a second may be
 * reported late or, if their process dies, not at all: a watcher should look again after that.
 */
export const BUSY_EVENTS = 4;

export function assertAppendable(events: SealedEvent[]): void {
  const bytes = events.reduce((sum, event) => sum + event.bytes, 0);
  if (events.length === 0 || bytes > MAX_APPEND_BYTES) {
    throw new RangeError(`An append holds 1 to ${MAX_APPEND_BYTES} bytes, not ${bytes}`);
  }
}
