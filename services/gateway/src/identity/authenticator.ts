import { type Principal, principalOf, type SignIn } from '@gudang/domain/identity/sign-in';
import type { Writer } from '@gudang/journal/writer/writer';
import { LRUCache } from 'lru-cache';
import type { Claims, Tokens } from './tokens.ts';

const FOLLOW_EVERY_MS = 250;
/** Older knowledge of the platform journal is not trusted, so a revocation holds everywhere within a second. */
const TRUSTED_FOR_MS = 900;

interface Known {
  claims: Claims;
  principal: Principal | undefined;
  /** The platform revision at which the principal was worked out. */
  revision: number;
}

/** Turns tokens into principals from memory, following the platform journal in the background. */
export class Authenticator {
  readonly #platform: Writer;
  readonly #tokens: Tokens;
  readonly #known = new LRUCache<string, Known>({ max: 10_000 });
  readonly #timer = setInterval(() => this.#follow().catch(() => {}), FOLLOW_EVERY_MS).unref();
  #currentAt = Number.NEGATIVE_INFINITY;
  #following: Promise<void> | undefined;

  constructor(platform: Writer, tokens: Tokens) {
    this.#platform = platform;
    this.#tokens = tokens;
  }

  async identify(token: string): Promise<Principal | undefined> {
    const known = this.#known.get(token);
    const claims = known?.claims ?? this.#tokens.verify(token, 'access');
    if (!claims || this.#tokens.hasExpired(claims)) return undefined;
    const askedAt = performance.now();
    while (askedAt - this.#currentAt > TRUSTED_FOR_MS) await this.#follow();
    if (known?.revision === this.#platform.revision) return known.principal;

    // A token that is new here may come from a sign-in that another gateway has only just recorded.
    if (!known) await this.#platform.catchUp();
    const { result: principal, revision } = await this.#platform.read((state) => principalOf(state, claims));
    this.#known.set(token, { claims, principal, revision });
    return principal;
  }

  /** The principal of a sign-in at the head of the platform journal. */
  async resolve(signIn: SignIn): Promise<Principal | undefined> {
    await this.#platform.catchUp();
    return (await this.#platform.read((state) => principalOf(state, signIn))).result;
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #follow(): Promise<void> {
    const startedAt = performance.now();
    this.#following ??= this.#platform
      .catchUp()
      .then(() => {
        this.#currentAt = startedAt;
      })
      .finally(() => {
        this.#following = undefined;
      });
    return this.#following;
  }
}
