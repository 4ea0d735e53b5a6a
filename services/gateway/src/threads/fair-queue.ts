import { unavailable } from '@gudang/domain/kernel/refusal';

export interface QueueLimits {
  running: number;
  running_per_tenant: number;
  waiting: number;
  waiting_per_tenant: number;
}

/** Whom a job is for. */
export interface Requester {
  tenant_id: string;
  /** Aborts when nobody wants the result any more. */
  signal?: AbortSignal;
  /** Called before a job's result is given, if that is a file with boxes in place of these characters. */
  onMissingCharacters?(codePoints: string): void;
}

interface Waiter {
  tenant_id: string;
  begin(): void;
}

/** Lets a few jobs run at once. Tenants take turns, so a job never waits for another tenant's whole backlog. */
export class FairQueue {
  readonly #limits: QueueLimits;
  readonly #running = new Set<Waiter>();
  /** Each tenant's jobs in order. The tenant whose turn is next comes first. */
  readonly #waiting = new Map<string, Set<Waiter>>();

  constructor(limits: QueueLimits) {
    this.#limits = limits;
  }

  /** Resolves when the job may begin, with the function that ends its turn. */
  async enter({ tenant_id, signal }: Requester): Promise<() => void> {
    signal?.throwIfAborted();
    const line = this.#waiting.get(tenant_id) ?? new Set();
    if (this.#isFullFor(line)) throw unavailable('Too many files are waiting to be read or made');

    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        line.delete(waiter);
        if (line.size === 0) this.#waiting.delete(tenant_id);
        reject(signal?.reason);
      };
      const endTurn = (): void => {
        this.#running.delete(waiter);
        this.#beginNext();
      };
      const waiter: Waiter = {
        tenant_id,
        begin() {
          signal?.removeEventListener('abort', giveUp);
          resolve(endTurn);
        },
      };
      signal?.addEventListener('abort', giveUp, { once: true });
      this.#waiting.set(tenant_id, line.add(waiter));
      this.#beginNext();
    });
  }

  #isFullFor(line: Set<Waiter>): boolean {
    const total = [...this.#waiting.values()].reduce((sum, { size }) => sum + size, 0);
    return line.size >= this.#limits.waiting_per_tenant || total >= this.#limits.waiting;
  }

  #runningFor(tenantId: string): number {
    return [...this.#running].filter(({ tenant_id }) => tenant_id === tenantId).length;
  }

  #beginNext(): void {
    if (this.#running.size >= this.#limits.running) return;
    for (const [tenant_id, line] of this.#waiting) {
      const [waiter] = line;
      if (!waiter || this.#runningFor(tenant_id) >= this.#limits.running_per_tenant) continue;
      line.delete(waiter);
      this.#waiting.delete(tenant_id);
      if (line.size > 0) this.#waiting.set(tenant_id, line);
      this.#running.add(waiter);
      waiter.begin();
      return;
    }
  }
}
