// Where a caller goes on reading a journal. The place is the caller's word, so it never proves a loss.
import { invalid, type Refusal } from '@gudang/domain/kernel/refusal';
import type { Head } from '@gudang/journal/envelope';
import { type Loss, lossThatMayHaveTaken } from '@gudang/journal/places/losses';
import { isAt, type KeptPlace } from '@gudang/journal/places/trail';
import { readCheckpoints } from '@gudang/projections/runner/checkpoints';
import type { Dependencies } from '../dependencies.ts';

/** The journal's own place at the caller's revision, or its head, and the loss that the caller may have met. */
export interface Cursor {
  found: Head;
  loss: Loss | undefined;
}

/** Looks for a loss before it answers, since the caller may be quicker than the workers to come back. */
export async function examineCursor(
  { database, journals }: Dependencies,
  journal: string,
  given: KeptPlace,
): Promise<Cursor> {
  const checkpoints = await readCheckpoints(database, journal);
  const [furthest] = checkpoints.sort((one, other) => other.revision - one.revision);
  await Promise.all([journals.checkSeen(journal), furthest && journals.holds(journal, furthest)]);
  return {
    found: await journals.store.placeAt(journal, given.revision),
    loss: await lossThatMayHaveTaken(database.db, journal, given),
  };
}

export function cursorRefusal(given: KeptPlace, { found, loss }: Cursor): Refusal {
  const advice = loss
    ? `. The journal lost revisions ${loss.from_revision} to ${loss.to_revision} when its store went back: ` +
      `go on after ${loss.from_revision - 1}`
    : '';
  return found.revision < given.revision
    ? invalid({ after: [`must be at most ${found.revision}, the journal's last revision${advice}`] })
    : invalid({ after_hash: [`is not the hash of revision ${given.revision}${advice}`] });
}

/** Refuses a place that the journal does not hold. */
export async function heldPlace(services: Dependencies, journal: string, given: KeptPlace): Promise<Head> {
  const found = await services.journals.store.placeAt(journal, given.revision);
  if (isAt(found, given)) return found;
  const cursor = await examineCursor(services, journal, given);
  if (!isAt(cursor.found, given)) throw cursorRefusal(given, cursor);
  return cursor.found;
}
