import { hash as digest } from 'node:crypto';
import type { Recorded } from '@gudang/domain/kernel/event';
import { configure } from 'safe-stable-stringify';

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

/**
 * A place in a journal. A store that goes back uses revisions again, so only the hash says which event
 * is meant. Revisions count from 1, so an empty journal is at revision 0.
 */
export interface Head {
  revision: number;
  hash: string;
}

export const EMPTY_HEAD: Head = { revision: 0, hash: '0'.repeat(64) };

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

export function sha256(text: string): string {
  return digest('sha256', text, 'hex');
}

/** The hash is SHA-256 over the previous hash, in hex, followed by the canonical form of the rest. */
export function seal(previousHash: string, unsealed: Omit<Envelope, 'hash'>): SealedEvent {
  const canonical = canonicalJson(unsealed);
  return withHash(unsealed, canonical, sha256(previousHash + canonical));
}

/** An event as it was stored, whether or not its hash is right. */
export function asStored({ hash, ...unsealed }: Envelope): SealedEvent {
  return withHash(unsealed, canonicalJson(unsealed), hash);
}

function withHash(unsealed: Omit<Envelope, 'hash'>, canonical: string, hash: string): SealedEvent {
  const json = `${canonical.slice(0, -1)},"hash":"${hash}"}`;
  return { envelope: { hash, ...unsealed }, json, bytes: Buffer.byteLength(json) + 2 * unsealed.type.length };
}
