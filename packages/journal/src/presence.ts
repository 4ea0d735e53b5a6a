import { PLATFORM } from './names.ts';

/** Tells a tenant that has a process to itself from one that has to leave room for others. */
export class Presence {
  /** When any tenant was last seen, by `performance.now()`. */
  lastSeenAt = Number.NEGATIVE_INFINITY;
  #lastJournal = '';
  /** When a journal other than the last was seen. */
  #otherSeenAt = Number.NEGATIVE_INFINITY;

  note(journal: string): void {
    if (journal === PLATFORM) return;
    if (journal !== this.#lastJournal) this.#otherSeenAt = this.lastSeenAt;
    this.#lastJournal = journal;
    this.lastSeenAt = performance.now();
  }

  hasCompany(journal: string, within_ms: number): boolean {
    const otherSeenAt = journal === this.#lastJournal ? this.#otherSeenAt : this.lastSeenAt;
    return performance.now() - otherSeenAt <= within_ms;
  }
}
