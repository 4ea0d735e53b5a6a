// The rules of a hash chain. The explorer runs this folder in a browser, so nothing in it may need Node.
import { misspellingIn } from '../spelling.ts';
import { canonicalJson } from './canonical.ts';
import { EMPTY_HEAD, type Head } from './head.ts';

/** What the chain reads of an event, or of an entry in a rights extract. */
interface Link extends Head {
  journal: string;
  type: string;
  last?: boolean;
}

interface Followed {
  unsealed: Omit<Link, 'hash'>;
  canonical: string;
  hash: string;
}

/** The history does not hold at this revision. */
export class Breach extends Error {
  readonly revision: number;
  readonly problem: string;

  constructor(journal: string | undefined, revision: number, problem: string) {
    super(`${journal ?? 'The journal'} fails at revision ${revision}: ${problem}`);
    this.revision = revision;
    this.problem = problem;
  }
}

/** A breach that a reader can go on past: the event is there, and the next one may well build on it. */
export class ChainBreak extends Breach {
  constructor(journal: string | undefined, revision: number) {
    super(journal, revision, 'its hash does not match its content and the event before');
  }
}

/** Follows one journal from its first event, and throws a `Breach` where it does not hold together. */
export class Links {
  head: Head = EMPTY_HEAD;
  /** Taken from the first event, unless it is known beforehand. */
  journal: string | undefined;
  /** The revisions at which it was allowed to break, and did. */
  readonly breaks: number[] = [];
  readonly #sha256: (text: string) => string;
  readonly #mayBreakAt: (revision: number) => boolean;
  #isInsideCommand = false;

  constructor(
    sha256: (text: string) => string,
    journal?: string,
    mayBreakAt: (revision: number) => boolean = () => false,
  ) {
    this.#sha256 = sha256;
    this.journal = journal;
    this.#mayBreakAt = mayBreakAt;
  }

  /** About the event that should come next. */
  breach(problem: string): Breach {
    return new Breach(this.journal, this.head.revision + 1, problem);
  }

  /** Reads the text of the event that should come next. It must say only what its hash covers. */
  parse(text: string): unknown {
    let event: unknown;
    try {
      event = JSON.parse(text);
    } catch {
      throw this.breach('it is not JSON');
    }
    const misspelling = misspellingIn(text, event);
    if (misspelling) throw this.breach(misspelling);
    return event;
  }

  follow(event: unknown): Followed {
    const { hash, ...rest } = (event ?? {}) as Link;
    if (typeof hash !== 'string' || typeof rest.type !== 'string') throw this.breach('it is not an event');
    if (rest.revision !== this.head.revision + 1)
      throw this.breach(`it is missing, and the event in its place has revision ${rest.revision}`);
    const canonical = canonicalJson(rest);
    if (this.#sha256(this.head.hash + canonical) !== hash) {
      if (!this.#mayBreakAt(rest.revision)) throw new ChainBreak(this.journal, rest.revision);
      this.breaks.push(rest.revision);
    }
    this.journal ??= rest.journal;
    if (rest.journal !== this.journal) throw this.breach(`it belongs to ${rest.journal}`);
    this.head = { revision: rest.revision, hash };
    this.#isInsideCommand = !rest.last;
    return { unsealed: rest, canonical, hash };
  }

  /** A sentence for each break. */
  get breakLines(): string[] {
    return this.breaks.map(
      (revision) =>
        `${this.journal} is broken at revision ${revision}: that event was altered, or was built on one that the journal does not hold.`,
    );
  }

  end(): void {
    if (this.#isInsideCommand) throw this.breach('it is missing, and the journal ends inside a command');
  }
}
