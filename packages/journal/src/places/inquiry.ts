// What happens when a store does not show a place that was once read from it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Db } from '@gudang/database/connect';
import type { Head } from '../envelope.ts';
import { refuseOtherStore } from '../stores/pairing.ts';
import type { JournalStore } from '../stores/store.ts';
import { describeLoss, type Loss, lossThatTook, recordLoss } from './losses.ts';
import { dropMarksFrom, storedTrail } from './stored-marks.ts';
import { isAt, type KeptPlace, Trail } from './trail.ts';

const ASK_AGAIN_MS = { first: 100, longest: 1000 };

/** A place is no longer on its journal's chain. Whatever was derived up to there has to be derived again. */
export class LeftChain extends Error {
  readonly loss: Loss;
  /** A revision up to which the lost history and the present one are the same. */
  readonly shared_revision: number;

  constructor(loss: Loss, shared_revision = loss.from_revision - 1) {
    super(describeLoss(loss));
    this.loss = loss;
    this.shared_revision = Math.min(shared_revision, loss.from_revision - 1);
  }
}

/** For `catch`: it gives a `LeftChain` as a result, and throws any other error on. */
export function orLeftChain(error: unknown): LeftChain {
  if (error instanceof LeftChain) return error;
  throw error;
}

export interface Inquiry {
  db: Db;
  store: JournalStore;
  journal: string;
  place: KeptPlace;
  /** What this process has seen of the journal. */
  seen: Trail | undefined;
  signal: AbortSignal;
  now(): string;
  /** The inquiry has to wait, and may take seconds. */
  onDoubt(): void;
  /** The loss is on record. The function records it again, should Postgres go back and take the record. */
  onRecorded(recordAgain: () => Promise<unknown>): void;
}

/** Like `placeAt`, but a journal that seems shorter has to stay so for as long as the store can be wrong. */
export async function askUntilSure(
  store: JournalStore,
  journal: string,
  revision: number,
  { signal, onDoubt }: Partial<Pick<Inquiry, 'signal' | 'onDoubt'>> = {},
): Promise<Head> {
  const deadline = performance.now() + store.doubt_ms;
  for (let pause_ms = ASK_AGAIN_MS.first; ; pause_ms = Math.min(2 * pause_ms, ASK_AGAIN_MS.longest)) {
    const isLastTry = performance.now() >= deadline;
    const found = await store.askAgain(journal, revision);
    if (found.revision === revision || isLastTry) return found;
    onDoubt?.();
    await sleep(pause_ms, undefined, { signal });
  }
}

/** How many of the trail's known revisions, from the first, the store still holds. */
async function countHeld({ store, journal }: Inquiry, trail: Trail, revisions: number[]): Promise<number> {
  let low = 0;
  let high = revisions.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const found = await store.placeAt(journal, revisions[middle] as number);
    if (found.revision === revisions[middle] && trail.includes(found)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Apart from `measureLoss`, so that it keeps only the lost marks alive, and not the whole trail. */
function recording(db: Db, loss: Loss, marks: string): () => Promise<unknown> {
  return () => recordLoss(db, loss, Trail.endingAt(loss.to_revision, marks));
}

/** Works out which revisions went with the place, and records them. */
async function measureLoss(inquiry: Inquiry): Promise<LeftChain> {
  const { db, store, journal, place, seen, now } = inquiry;
  const stored = await storedTrail(db, journal, place.revision);
  const trail = new Trail();
  trail.add(place);
  if (seen?.includes(place)) trail.addAll(seen);
  const isStoredOurs = trail.agreesWith(stored) && (stored.last <= place.revision || stored.includes(place));
  if (isStoredOurs) trail.addAll(stored);

  const { revisions } = trail;
  const held = await countHeld(inquiry, trail, revisions);
  const head = await store.head(journal);
  // Where marks are missing, these are the revisions that are certainly lost.
  const from_revision = Math.min(revisions[held] ?? place.revision, place.revision, head.revision + 1);
  const to_revision = Math.max(place.revision, trail.last);
  const loss = await recordLoss(db, { journal, from_revision, to_revision, found_at: now() }, trail);
  const marks = trail.text(from_revision, to_revision);
  const own = { journal, from_revision, to_revision, found_at: loss.found_at };
  inquiry.onRecorded(recording(db, own, marks));
  if (isStoredOurs) await dropMarksFrom(db, journal, from_revision);
  return new LeftChain(loss, revisions[held - 1]);
}

/** Gives nothing if the store turns out to hold the place. */
export async function inquire(inquiry: Inquiry): Promise<LeftChain | undefined> {
  const { db, store, journal, place } = inquiry;
  const known = await lossThatTook(db, journal, place);
  const found = known
    ? await store.askAgain(journal, place.revision)
    : await askUntilSure(store, journal, place.revision, inquiry);
  if (isAt(found, place)) return undefined;
  await refuseOtherStore(db, store);
  // This process may have seen more of the lost events than the one that recorded the loss.
  return known && !inquiry.seen?.includes(place) ? new LeftChain(known) : measureLoss(inquiry);
}
