// One step for many tenants' journals. It takes only the plain case, and leaves every other to the journal's
// own step, which knows about halts, losses, backlogs and projections that stand apart.
import type { Database } from '@gudang/database/connect';
import { preparedTransaction } from '@gudang/database/prepared';
import type { Journals } from '@gudang/journal/journals';
import { BEGIN, type Step, writerOf } from './apply.ts';
import { moveFreeCheckpoints, readLevelCheckpoints } from './checkpoints.ts';
import type { Projection } from './projection.ts';

// A row of one journal that someone holds must not hold up the others for long.
const BEGIN_SHARED = `${BEGIN}; SET LOCAL lock_timeout = '250ms'`;

/**
 * Brings journals up to their heads in one transaction, and returns the number of events for each that it
 * took. If it throws, it has applied nothing. `projections` are all those that follow a tenant's journal.
 */
export async function stepTogether(
  database: Database,
  journals: Journals,
  projections: readonly Projection[],
  names: string[],
): Promise<Map<string, number>> {
  const places = await readLevelCheckpoints(database, names, projections);
  const taken = new Map<string, number>();
  const steps: Step[] = [];
  for (const { journal, base, events } of await journals.readTails(places)) {
    if (events.length === 0) taken.set(journal, 0);
    else steps.push({ journal, projections, base, events: journals.applicable(events) });
  }
  if (steps.length === 0) return taken;

  await preparedTransaction(database, BEGIN_SHARED, async (run) => {
    const moved = await moveFreeCheckpoints(run, projections, steps);
    const ours = steps.filter(({ journal }) => moved.has(journal));
    await writerOf(...ours)(run);
    for (const { journal, events } of ours) taken.set(journal, events.length);
  });
  return taken;
}
