// Recomputes one chain, in slices of time, so that the page goes on answering.
import type { Checkpoint } from '@gudang/journal/checking/checkpoint';
import type { Head } from '@gudang/journal/checking/head';
import { Breach, Links } from '@gudang/journal/checking/links';
import { Proof, placeSignedIn } from '@gudang/journal/checking/proof';
import { RIGHTS_PREFIX } from '@gudang/journal/names';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { linesOf, type Source } from './sources.ts';

const SLICE_MS = 40;

export interface Progress {
  events: number;
  /** From 0 to 1, if the length is known. */
  fraction?: number;
  is_rights?: boolean;
}

export interface Watcher {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export interface Walked {
  journal: string | undefined;
  /** The last event that fitted the one before. */
  head: Head;
  signed_revision: number | undefined;
  /** The recomputed hash at each signed revision that was reached. */
  signed_hashes: Map<number, string>;
  is_read_to_end: boolean;
  breach?: Breach;
}

const encoder = new TextEncoder();

function hashOf(text: string): string {
  return bytesToHex(sha256(encoder.encode(text)));
}

/** By a message, since a tab in the background gets a timer only once a second. */
function letPageRun(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

export async function walk(
  source: Source,
  journal: string | undefined,
  checkpoints: Checkpoint[],
  { signal, onProgress }: Watcher,
): Promise<Walked> {
  const links = new Links(hashOf, journal);
  const proof = new Proof(links, checkpoints);
  const is_rights = journal?.startsWith(RIGHTS_PREFIX);
  const signedRevisions = new Set(
    checkpoints.map((checkpoint) => placeSignedIn(journal, checkpoint)?.revision),
  );
  const signed_hashes = new Map([[links.head.revision, links.head.hash]]);
  let is_read_to_end = false;
  let breach: Breach | undefined;
  let sliceEnd = 0;
  try {
    for await (const line of linesOf(source, signal)) {
      links.follow(links.parse(line));
      const { revision, hash } = links.head;
      if (signedRevisions.has(revision)) signed_hashes.set(revision, hash);
      proof.checkHead();
      if (performance.now() < sliceEnd) continue;
      onProgress({ events: revision, fraction: source.fraction(revision), is_rights });
      await letPageRun();
      signal.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
    is_read_to_end = true;
    proof.checkEnd();
    // A rights extract has no commands.
    if (!is_rights) links.end();
  } catch (error) {
    if (!(error instanceof Breach)) throw error;
    breach = error;
  }
  const { signed_revision } = proof;
  return { journal, head: links.head, signed_revision, signed_hashes, is_read_to_end, breach };
}
