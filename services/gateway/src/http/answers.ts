import { hash } from 'node:crypto';
import type { Database } from '@gudang/database/connect';
import type { Principal } from '@gudang/domain/identity/principal';
import type { Role } from '@gudang/domain/identity/roles';
import { NEW_READ_MODELS } from '@gudang/projections/runner/rebuild';
import { LRUCache } from 'lru-cache';
import type { Reliance } from './reliance.ts';

/** For what no journal shows, such as a table that someone has put right by hand. */
const KEEP_FOR_MS = 60_000;
const ENTRY_OVERHEAD_BYTES = 500;

/** A query's JSON, ready to be sent. */
export interface Answer {
  json: string;
  etag: string;
  revision: number;
  /** Where the journals stood. */
  stamp: string;
  /** The very object: a role that is changed is a new one. */
  role: Role;
  reliance: Reliance;
}

export interface Question {
  caller: Principal;
  url: string;
  /** Where the journals stood when it was asked. */
  stamp: string;
}

/** It goes by the content alone, so it outlasts writes to other records. */
export function etagOf(content: string | Buffer): string {
  return `"${hash('sha1', content, 'base64url')}"`;
}

/**
 * Lets equal queries share one answer: those that are asked together, and later ones for as long as the
 * journals stand still. Each is still preceded by a look at the journals' heads.
 */
export class Answers {
  readonly close: () => void;
  readonly #now: () => string;
  readonly #kept: LRUCache<string, Answer> | undefined;
  readonly #underWay = new Map<string, Promise<unknown>>();

  constructor(database: Database, max_bytes: number, now: () => string) {
    this.#now = now;
    if (max_bytes > 0) {
      this.#kept = new LRUCache({
        maxSize: max_bytes,
        // So that one long report does not push out all the rest.
        maxEntrySize: Math.ceil(max_bytes / 16),
        sizeCalculation: ({ json }, key) => ENTRY_OVERHEAD_BYTES + 2 * (json.length + key.length),
        ttl: KEEP_FOR_MS,
        ttlResolution: 1000,
      });
    }
    this.close = database.notifications.listen('added', {
      onMessage: (what) => {
        if (what === NEW_READ_MODELS) this.#kept?.clear();
      },
      onConnected: () => this.#kept?.clear(),
    });
  }

  /** `work` gives an answer, or a file. A file is never shared, and nor is a refusal. */
  async to<File>(
    question: Question,
    work: () => Promise<Answer | { file: File }>,
  ): Promise<Answer | { file: File }> {
    const { caller, url, stamp } = question;
    const key = `${caller.tenant.id} ${caller.role.id} ${url}`;
    const kept = this.#kept?.get(key);
    if (kept?.stamp === stamp && this.#fits(kept, caller)) return kept;

    const keyAndStamp = `${key} ${stamp}`;
    const anothers = this.#underWay.get(keyAndStamp) as Promise<Answer | { file: File }> | undefined;
    if (anothers) {
      const shared = await anothers.catch(() => undefined);
      return shared && 'json' in shared && this.#fits(shared, caller) ? shared : work();
    }

    const working = work();
    this.#underWay.set(keyAndStamp, working);
    try {
      const result = await working;
      if ('json' in result && !result.reliance.is_passing) this.#kept?.set(key, result);
      return result;
    } finally {
      this.#underWay.delete(keyAndStamp);
    }
  }

  #fits({ role, reliance }: Answer, caller: Principal): boolean {
    return role === caller.role && reliance.holdsFor(caller, this.#now);
  }
}
