import type { Principal } from '@gudang/domain/identity/principal';
import type { Span } from '@gudang/domain/values/calendar';

/**
 * What an answer has relied on besides its URL, the caller's role and the read models. A `Call` notes it
 * as the query asks, so no route has to declare it, and none can forget to.
 */
export class Reliance {
  /** Set once the query has looked at who is calling. */
  caller: Principal | undefined;
  /** Set once it has read something that can change while the journals stand still. */
  is_passing = false;
  /** The answer is the same at any time that lies in all of these. */
  readonly spans = new Set<Span>();

  /** Whether the same query would give this caller the same answer now. */
  holdsFor(caller: Principal, now: () => string): boolean {
    if (this.is_passing || (this.caller && this.caller !== caller)) return false;
    if (this.spans.size === 0) return true;
    const time = now();
    return [...this.spans].every(({ start, end }) => start <= time && time < end);
  }
}
