import { apiKeyIdBySecret } from '@gudang/database/api-key-secrets';
import type { Db } from '@gudang/database/connect';
import { type Bearer, type Principal, principalOf } from '@gudang/domain/identity/principal';
import type { Writer } from '@gudang/journal/writer/writer';
import { LRUCache } from 'lru-cache';
import type { Tokens } from './tokens.ts';

export const API_KEY_PREFIX = 'gdk_';

const FOLLOW_EVERY_MS = 250;
/** Older knowledge of the platform journal is not trusted, so a revocation holds everywhere within a second. */
const TRUSTED_FOR_MS = 900;

type Proof = Bearer & { exp: number };

interface Known {
  proof: Proof;
  principal: Principal | undefined;
  /** The hash of the platform journal's head when the principal was worked out. */
  hash: string;
}

/** Turns tokens into principals from memory, following the platform journal in the background. */
export class Authenticator {
  readonly #platform: Writer;
  readonly #tokens: Tokens;
  readonly #db: Db;
  readonly #known = new LRUCache<string, Known>({ max: 10_000 });
  readonly #timer = setInterval(() => this.#follow().catch(() => {}), FOLLOW_EVERY_MS).unref();
  #currentAt = Number.NEGATIVE_INFINITY;
  #following: Promise<void> | undefined;

  constructor(platform: Writer, tokens: Tokens, db: Db) {
    this.#platform = platform;
    this.#tokens = tokens;
    this.#db = db;
  }

  async identify(token: string): Promise<Principal | undefined> {
    const known = this.#known.get(token);
    const proof = known?.proof ?? (await this.#verify(token));
    if (!proof || this.#tokens.hasExpired(proof)) return undefined;
    const askedAt = performance.now();
    while (askedAt - this.#currentAt > TRUSTED_FOR_MS) await this.#follow();
    if (known?.hash === this.#platform.head.hash) return known.principal;

    // A token that is new here may come from a sign-in that another gateway has only just recorded.
    if (!known) await this.#platform.catchUp();
    const { result: principal, head } = await this.#platform.read((state) => principalOf(state, proof));
    this.#known.set(token, { proof, principal, hash: head.hash });
    return principal;
  }

  close(): void {
    clearInterval(this.#timer);
  }

  async #verify(token: string): Promise<Proof | undefined> {
    if (!token.startsWith(API_KEY_PREFIX)) return this.#tokens.verify(token, 'access');
    const api_key_id = await apiKeyIdBySecret(this.#db, token);
    return api_key_id ? { api_key_id, exp: Number.POSITIVE_INFINITY } : undefined;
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
