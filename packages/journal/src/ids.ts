import { randomFillSync } from 'node:crypto';
import { v7 } from 'uuid';

// Asking for random bytes costs more than deciding a command, so they are drawn for many ids at once.
const pool = new Uint8Array(16 * 256);
let used = pool.length;
let msecs = 0;
let seq = 0;

/** A UUID of version 7. Those of one process are in order. */
export function newId(): string {
  if (used === pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  used += 16;
  const now = Date.now();
  if (now > msecs) {
    msecs = now;
    seq = Math.floor(Math.random() * 2 ** 30);
  }
  return v7({ random: pool.subarray(used - 16, used), msecs, seq: seq++ });
}
