import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@gudang/database/connect';
import { unavailable } from '@gudang/domain/kernel/refusal';

/** Each export holds a connection for as long as its client reads, and queries need the others. */
export const MAX_EXPORTS = 5;
/** Once these are taken, the rest are only for tenants that have no export running. */
const SHARED_SLOTS = 3;
const WAIT_MS = 1000;
const LOOK_EVERY_MS = 50;

interface Download {
  tenant_id: string;
  response: ServerResponse;
  /** When its client last took what had been written. */
  read_at_ms: number;
}

/** The exports that one gateway runs, shared so that no tenant's slow downloads shut another tenant out. */
class ExportSlots {
  readonly #downloads = new Set<Download>();

  /** Returns the function that gives the slot back. */
  async take(tenant_id: string, response: ServerResponse): Promise<() => void> {
    const isWaiting = (): boolean => this.#downloads.size >= MAX_EXPORTS && this.#heldBy(tenant_id) === 0;
    for (let waited_ms = 0; isWaiting() && waited_ms < WAIT_MS; waited_ms += LOOK_EVERY_MS) {
      await sleep(LOOK_EVERY_MS);
    }
    if (isWaiting() && !response.destroyed) this.#cutOffSlowest();

    const limit = this.#heldBy(tenant_id) === 0 ? MAX_EXPORTS : SHARED_SLOTS;
    if (this.#downloads.size >= limit) throw unavailable('Too many exports are running');
    const download = { tenant_id, response, read_at_ms: performance.now() };
    response.on('drain', () => {
      download.read_at_ms = performance.now();
    });
    this.#downloads.add(download);
    return () => this.#downloads.delete(download);
  }

  #heldBy(tenantId: string): number {
    return [...this.#downloads].filter(({ tenant_id }) => tenant_id === tenantId).length;
  }

  /**
   * Of the tenant that has the most, the download that was read longest ago. Only one that waits for its
   * client is cut off: the others end by themselves.
   */
  #cutOffSlowest(): void {
    const [slowest] = [...this.#downloads]
      .filter(({ response }) => response.writableNeedDrain)
      .sort((a, b) => this.#heldBy(b.tenant_id) - this.#heldBy(a.tenant_id) || a.read_at_ms - b.read_at_ms);
    if (!slowest) return;
    this.#downloads.delete(slowest);
    slowest.response.destroy();
  }
}

const slotsByPool = new WeakMap<Db, ExportSlots>();

/** Each gateway has its own pool of connections, and so its own slots. */
export function exportSlotsOf(pool: Db): ExportSlots {
  const slots = slotsByPool.get(pool) ?? new ExportSlots();
  slotsByPool.set(pool, slots);
  return slots;
}
