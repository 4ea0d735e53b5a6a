import { setTimeout as sleep } from 'node:timers/promises';

/** Gives the first truthy result of `look`. */
export async function until(look, what = String(look)) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(10)) {
    const result = await look();
    if (result) return result;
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
