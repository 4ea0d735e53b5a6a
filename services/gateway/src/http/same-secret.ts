import { timingSafeEqual } from 'node:crypto';
import { sha256 } from '@gudang/journal/envelope';

/** Compares in a time that does not show how much of a guess was right. */
export function isSameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(expected)));
}
