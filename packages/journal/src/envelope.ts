import { hash as digest } from 'node:crypto';
import type { Recorded } from '@gudang/domain/ledger/event';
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

/** Revisions count from 1, so an empty journal is at revision 0. */
export interface Head {
  revision: number;
  hash: string;
}

export const EMPTY_HEAD: Head = { revision: 0, hash: '0'.repeat(64) };

/** EventStoreDB's limit on one append. Both stores are held to it, so a journal can move between them. */
export const MAX_APPEND_BYTES = 1024 * 1024;

export interface SealedEvent {
  envelope: Envelope;
  json: string;
  /** What it counts towards `MAX_APPEND_BYTES`. */
  bytes: number;
}

/** RFC 8785: `JSON.stringify`, with keys in the order of their UTF-16 code units. */
export const canonicalJson = configure({ deterministic: true }) as (value: unknown) => string;

export function sha256(text: string): string {
  return digest('sha256', text, 'hex');
}

/** The hash is SHA-256 over the previous hash, in hex, followed by the canonical form of the rest. */
export function seal(previousHash: string, unsealed: Omit<Envelope, 'hash'>): SealedEvent {
  const canonical = canonicalJson(unsealed);
  const hash = sha256(previousHash + canonical);
  const json = `${canonical.slice(0, -1)},"hash":"${hash}"}`;
  return { envelope: { ...unsealed, hash }, json, bytes: Buffer.byteLength(json) + 2 * unsealed.type.length };
}
