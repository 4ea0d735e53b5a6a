import { hash as digest } from 'node:crypto';
import type { Recorded } from '@gudang/domain/kernel/event';
import { canonicalJson } from './checking/canonical.ts';
import type { Head } from './checking/head.ts';

export { canonicalJson, isInKeyOrder } from './checking/canonical.ts';
export { EMPTY_HEAD, type Head } from './checking/head.ts';

export interface Idempotency {
  key: string;
  /** SHA-256 of the request, to tell a repeat from another request under the same key. */
  request_hash: string;
}

export interface Envelope extends Recorded {
  journal: string;
  request_id: string;
  /** Marks the last event of a command. Readers stop only after such an event. */
  last: boolean;
  /** On the last event of a command that carried a key. */
  idempotency?: Idempotency;
  hash: string;
}

/** The place of an event, without the rest of it. */
export function placeOf({ revision, hash }: Head): Head {
  return { revision, hash };
}

export function isSamePlace(one: Head, other: Head): boolean {
  return one.revision === other.revision && one.hash === other.hash;
}

/** EventStoreDB's limit on one append. Both stores are held to it, so a journal can move between them. */
export const MAX_APPEND_BYTES = 1024 * 1024;

export interface SealedEvent {
  envelope: Envelope;
  json: string;
  /** What it counts towards `MAX_APPEND_BYTES`. */
  bytes: number;
}

export function sha256(text: string): string {
  return digest('sha256', text, 'hex');
}

/** The hash is SHA-256 over the previous hash, in hex, followed by the canonical form of the rest. */
export function seal(previousHash: string, unsealed: Omit<Envelope, 'hash'>): SealedEvent {
  const canonical = canonicalJson(unsealed);
  return withHash(unsealed, canonical, sha256(previousHash + canonical));
}

/** `canonical` is the canonical form of `unsealed`. The hash is taken as it is given. */
export function withHash(unsealed: Omit<Envelope, 'hash'>, canonical: string, hash: string): SealedEvent {
  const json = `${canonical.slice(0, -1)},"hash":"${hash}"}`;
  return { envelope: { hash, ...unsealed }, json, bytes: Buffer.byteLength(json) + 2 * unsealed.type.length };
}
