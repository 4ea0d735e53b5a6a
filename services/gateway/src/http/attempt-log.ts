import { type Attempt, type AttemptCount, countAttempts } from '@gudang/domain/identity/counted-attempts';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { canonicalJson, sha256 } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { v7 as uuid } from 'uuid';
import type { Dependencies } from '../dependencies.ts';
import { PastHour } from './past-hour.ts';

const EVENTS_AN_HOUR = 80;
const EVENTS_OF_A_KIND = 10;
/** Once half of the hour's events are used, the rest are kept for kinds that have hardly been seen. */
const EVENTS_OF_A_KIND_WHEN_SCARCE = 2;

const WRITE_WITHIN_MS = 120_000;
/** The counts are written sooner when the attempts pause, but only so often. */
const PAUSE_MS = 2000;
const EARLY_WRITES_AN_HOUR = 20;

/** Keeps an event well below the size that one command may record. */
const COUNTS_IN_AN_EVENT = 500;
const ADDRESSES_IN_A_COUNT = 5;

/** The address is no part of it, since a stranger can have any number of them. */
function kindOf({ tenant_id, user_id, action, entity_type, error_code }: Attempt): string {
  return [tenant_id, user_id, action, entity_type, error_code].join(' ');
}

/**
 * Bounds what strangers and denied callers add to the journals through this gateway. The first few
 * attempts of a kind are admitted as events. The rest are counted, and the counts share one event.
 */
export class AttemptLog {
  readonly #dependencies: Dependencies;
  readonly #admitted: PastHour;
  readonly #writes: PastHour;
  readonly #counts = new Map<string, AttemptCount>();
  /** Each is sent until it is answered, under one idempotency key, so that an outage doubles no count. */
  readonly #unwritten: { key: string; counts: AttemptCount[] }[] = [];
  #writing: Promise<void> = Promise.resolve();
  #deadline: NodeJS.Timeout | undefined;
  #pause: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#admitted = new PastHour(dependencies.now);
    this.#writes = new PastHour(dependencies.now);
  }

  /** Whether the attempt may have an event of its own. If not, it is for the caller to `count` it. */
  admit(attempt: Attempt): boolean {
    const kind = kindOf(attempt);
    const used = this.#admitted.count();
    const share = used < EVENTS_AN_HOUR / 2 ? EVENTS_OF_A_KIND : EVENTS_OF_A_KIND_WHEN_SCARCE;
    if (used >= EVENTS_AN_HOUR || this.#admitted.count(kind) >= share) return false;
    this.#admitted.add(kind);
    return true;
  }

  count(attempt: Attempt, ip_address: string | null): void {
    const now = this.#dependencies.now();
    const key = `${kindOf(attempt)} ${attempt.failures_since}`;
    const count = this.#counts.get(key) ?? {
      ...attempt,
      attempts: 0,
      first_at: now,
      last_at: now,
      ip_addresses: [],
    };
    count.attempts++;
    count.last_at = now;
    const { ip_addresses } = count;
    if (ip_address && ip_addresses.length < ADDRESSES_IN_A_COUNT && !ip_addresses.includes(ip_address)) {
      ip_addresses.push(ip_address);
    }
    this.#counts.set(key, count);
    this.#writeLater();
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#write();
  }

  #writeLater(): void {
    if (this.#isClosed) return;
    this.#deadline ??= setTimeout(() => this.#write(), WRITE_WITHIN_MS).unref();
    clearTimeout(this.#pause);
    if (this.#writes.count() < EARLY_WRITES_AN_HOUR) {
      this.#pause = setTimeout(() => this.#write(), PAUSE_MS).unref();
    }
  }

  #write(): Promise<void> {
    clearTimeout(this.#pause);
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#writes.add();
    this.#writing = this.#writing.then(async () => {
      try {
        // Older counts go first. While they cannot, new attempts only raise the numbers in memory.
        await this.#sendUnwritten();
        this.#packCounts();
        await this.#sendUnwritten();
      } catch (err) {
        this.#dependencies.log.warn({ err }, 'the counts of refused attempts were not recorded');
        this.#writeLater();
      }
    });
    return this.#writing;
  }

  #packCounts(): void {
    const counts = [...this.#counts.values()];
    this.#counts.clear();
    while (counts.length > 0) {
      this.#unwritten.push({ key: uuid(), counts: counts.splice(0, COUNTS_IN_AN_EVENT) });
    }
  }

  async #sendUnwritten(): Promise<void> {
    const platform = this.#dependencies.writers.of(PLATFORM);
    for (const { key, counts } of [...this.#unwritten]) {
      const idempotency = { key, request_hash: sha256(canonicalJson(counts)) };
      await platform.execute(countAttempts({ counts }), { actor: SYSTEM, request_id: key, idempotency });
      this.#unwritten.shift();
    }
  }
}
