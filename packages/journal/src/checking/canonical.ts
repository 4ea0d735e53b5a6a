import { configure } from 'safe-stable-stringify';

const stringifySorted = configure({ deterministic: true }) as (value: unknown) => string;

/** Whether the value has its keys in the order in which it would come back from a journal. */
export function isInKeyOrder(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value)) return value.every(isInKeyOrder);
  let previous = '';
  for (const key in value) {
    if (key < previous || !isInKeyOrder(value[key as keyof object])) return false;
    previous = key;
  }
  return true;
}

/**
 * RFC 8785: `JSON.stringify`, with keys in the order of their UTF-16 code units. It is quicker for a
 * value that was built in that order, as the commonest events are.
 */
export function canonicalJson(value: unknown): string {
  return isInKeyOrder(value) ? JSON.stringify(value) : stringifySorted(value);
}
