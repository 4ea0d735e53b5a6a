import { Links } from './checking/links.ts';
import { type Envelope, type SealedEvent, sha256, withHash } from './envelope.ts';

export { Breach, ChainBreak } from './checking/links.ts';

/** Follows one journal's links with Node's SHA-256, and gives each event as a store takes it. */
export class Chain extends Links {
  constructor(journal?: string, mayBreakAt?: (revision: number) => boolean) {
    super(sha256, journal, mayBreakAt);
  }

  add(event: unknown): SealedEvent {
    const { unsealed, canonical, hash } = this.follow(event);
    return withHash(unsealed as Omit<Envelope, 'hash'>, canonical, hash);
  }
}
