import { EMPTY_HEAD, type Envelope, type Head, type SealedEvent, seal } from './envelope.ts';

/** The history does not hold at this revision. */
export class Breach extends Error {
  constructor(journal: string | undefined, revision: number, problem: string) {
    super(`${journal ?? 'The journal'} fails at revision ${revision}: ${problem}`);
  }
}

/** Follows one journal from its first event, and throws a `Breach` where its hash chain breaks. */
export class Chain {
  head: Head = EMPTY_HEAD;
  /** Taken from the first event, unless it is known beforehand. */
  journal: string | undefined;
  #isInsideCommand = false;

  constructor(journal?: string) {
    this.journal = journal;
  }

  /** About the event that should come next. */
  breach(problem: string): Breach {
    return new Breach(this.journal, this.head.revision + 1, problem);
  }

  add(event: unknown): SealedEvent {
    const { hash, ...rest } = (event ?? {}) as Envelope;
    if (typeof hash !== 'string' || typeof rest.type !== 'string') throw this.breach('it is not an event');
    if (rest.revision !== this.head.revision + 1)
      throw this.breach(`it is missing, and the event in its place has revision ${rest.revision}`);
    const sealed = seal(this.head.hash, rest);
    if (sealed.envelope.hash !== hash)
      throw this.breach('its hash does not match its content and the event before');
    this.journal ??= rest.journal;
    if (rest.journal !== this.journal) throw this.breach(`it belongs to ${rest.journal}`);
    this.head = { revision: rest.revision, hash };
    this.#isInsideCommand = !rest.last;
    return sealed;
  }

  end(): void {
    if (this.#isInsideCommand) throw this.breach('it is missing, and the journal ends inside a command');
  }
}
