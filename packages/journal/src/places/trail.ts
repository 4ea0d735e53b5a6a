import type { Head } from '../envelope.ts';

/** A place as a table keeps it. Releases before the first that kept hashes left them null. */
export interface KeptPlace {
  revision: number;
  hash: string | null;
}

export function isAt(found: Head, { revision, hash }: KeptPlace): boolean {
  return found.revision === revision && (hash === null || found.hash === hash);
}

/** 28 bits, so that a mark is a small integer in memory. */
export const MARK_DIGITS = 7;
const UNKNOWN = '-'.repeat(MARK_DIGITS);

function markOf(hash: string): number {
  return Number.parseInt(hash.slice(0, MARK_DIGITS), 16);
}

/** The marks of consecutive events, as text. */
export function marksOf(events: readonly Head[]): string {
  return events.map(({ hash }) => hash.slice(0, MARK_DIGITS)).join('');
}

/**
 * The marks of a run of events, some of which may be unknown. A mark is the start of an event's hash.
 * Whether a place was lost is always decided on its whole hash: marks only show where the loss began.
 */
export class Trail {
  #first = 0;
  #marks: (number | undefined)[] = [];

  static parse(first: number, text: string): Trail {
    const trail = new Trail();
    for (let index = 0; index < text.length / MARK_DIGITS; index++) {
      const digits = text.slice(index * MARK_DIGITS, (index + 1) * MARK_DIGITS);
      if (digits !== UNKNOWN) trail.#set(first + index, markOf(digits));
    }
    return trail;
  }

  static endingAt(last: number, text: string): Trail {
    return Trail.parse(last + 1 - text.length / MARK_DIGITS, text);
  }

  get first(): number {
    return this.#first;
  }

  get last(): number {
    return this.#first + this.#marks.length - 1;
  }

  get length(): number {
    return this.#marks.length;
  }

  /** The revisions whose marks are known, in order. */
  get revisions(): number[] {
    return this.#marks.flatMap((mark, index) => (mark === undefined ? [] : this.#first + index));
  }

  add({ revision, hash }: KeptPlace): void {
    if (hash !== null && revision > 0) this.#set(revision, markOf(hash));
  }

  addAll(other: Trail): void {
    for (const revision of other.revisions) this.#set(revision, other.#at(revision) as number);
  }

  includes({ revision, hash }: KeptPlace): boolean {
    return hash !== null && this.#at(revision) === markOf(hash);
  }

  /** Whether it knows another event at this revision. */
  denies(place: KeptPlace): boolean {
    return place.hash !== null && this.#at(place.revision) !== undefined && !this.includes(place);
  }

  agreesWith(other: Trail): boolean {
    return other.revisions.every((revision) => {
      const mark = this.#at(revision);
      return mark === undefined || mark === other.#at(revision);
    });
  }

  keepLast(count: number): void {
    const dropped = Math.max(0, this.#marks.length - count);
    this.#marks = this.#marks.slice(dropped);
    this.#first += dropped;
  }

  /** The marks from one revision to another. Unknown ones at the start are left out. */
  text(from: number, to: number): string {
    const digits: string[] = [];
    for (let revision = Math.max(from, this.#first); revision <= to && this.length > 0; revision++)
      digits.push(this.#at(revision)?.toString(16).padStart(MARK_DIGITS, '0') ?? UNKNOWN);
    return digits.join('');
  }

  #at(revision: number): number | undefined {
    return this.#marks[revision - this.#first];
  }

  #set(revision: number, mark: number): void {
    if (this.#marks.length === 0) this.#first = revision;
    if (revision < this.#first) {
      this.#marks = new Array(this.#first - revision).concat(this.#marks);
      this.#first = revision;
    }
    this.#marks[revision - this.#first] = mark;
  }
}
