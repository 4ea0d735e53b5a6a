// What checkpoints prove of one chain, and what they leave unsigned.
import { PLATFORM, RIGHTS_PREFIX, tenantOf } from '../names.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Head } from './head.ts';
import { Breach, type Links } from './links.ts';

interface SignedPlace extends Head {
  signed_at: string;
}

/** The place that a checkpoint signs in a chain: its tenant's journal, the platform's, or its rights extract. */
export function placeSignedIn(journal: string | undefined, checkpoint: Checkpoint): Head | undefined {
  if (journal === checkpoint.journal) return checkpoint;
  if (journal === PLATFORM) return checkpoint.platform;
  return journal === RIGHTS_PREFIX + tenantOf(checkpoint.journal) ? checkpoint.rights : undefined;
}

export class Proof {
  /** The last revision that a checkpoint signs, if any signs one. */
  readonly signed_revision: number | undefined;
  readonly #chain: Links;
  readonly #places: SignedPlace[];

  /** The chain must know its journal. Checkpoints that sign nothing in it are passed over. */
  constructor(chain: Links, checkpoints: Checkpoint[]) {
    this.#chain = chain;
    this.#places = checkpoints.flatMap((checkpoint) => {
      const place = placeSignedIn(chain.journal, checkpoint);
      return place ? { revision: place.revision, hash: place.hash, signed_at: checkpoint.signed_at } : [];
    });
    const revisions = this.#places.map(({ revision }) => revision);
    this.signed_revision = revisions.length > 0 ? Math.max(...revisions) : undefined;
  }

  get hasUnsignedTail(): boolean {
    return this.#chain.head.revision > (this.signed_revision ?? Number.POSITIVE_INFINITY);
  }

  /** Call it after each event. */
  checkHead(): void {
    const { journal, head } = this.#chain;
    if (this.#places.some(({ revision, hash }) => revision === head.revision && hash !== head.hash))
      throw new Breach(
        journal,
        head.revision,
        'its hash is not the one in the checkpoint, so it or an earlier event was rewritten',
      );
  }

  checkEnd(): void {
    const beyond = this.#places.find(({ revision }) => revision > this.#chain.head.revision);
    if (beyond)
      throw this.#chain.breach(`it is missing, and a checkpoint was signed at revision ${beyond.revision}`);
  }

  get summary(): string {
    const { journal, head, breaks } = this.#chain;
    const extent = `${head.revision} events, head ${head.hash}.`;
    if (breaks.length > 0) return `${journal} is NOT whole: ${extent}`;
    if (!this.hasUnsignedTail) return `${journal} is whole: ${extent}`;
    return `${journal} is proved only up to revision ${this.signed_revision}: ${extent}`;
  }

  /** A hash vouches for the events before it only as far back as the last break. */
  get lines(): string[] {
    const { journal, head, breaks } = this.#chain;
    const lines = this.#places.map(({ revision, signed_at }) => {
      const line = `The checkpoint of ${signed_at}, at revision ${revision}, is part of ${journal}.`;
      const lastBreak = breaks.findLast((one) => one <= revision);
      return lastBreak ? `${line} It proves nothing of revision ${lastBreak} or those before it.` : line;
    });
    if (!this.hasUnsignedTail) return lines;
    const tail = `Revisions ${(this.signed_revision ?? 0) + 1} to ${head.revision} of ${journal}`;
    return [
      ...lines,
      `${tail} are unsigned: they could have been rewritten. A later checkpoint would cover them.`,
    ];
  }
}
