import { url as debuggerUrl } from 'node:inspector';
import { setTimeout as sleep } from 'node:timers/promises';

/** Under a debugger, the time at a breakpoint must not count. */
const GIVE_UP_AFTER_MS = debuggerUrl() ? Number.POSITIVE_INFINITY : 60_000;

/** Gives the first truthy result of `look`. */
export async function until(look, what = String(look)) {
  const deadline = Date.now() + GIVE_UP_AFTER_MS;
  while (Date.now() < deadline) {
    const result = await look();
    if (result) return result;
    await sleep(10);
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** A promise with its resolver, for staging a race. */
export function barrier() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export function times(count: number, act) {
  return Promise.all(Array.from({ length: count }, (_, index) => act(index)));
}

export function tally(values) {
  const counts = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}
