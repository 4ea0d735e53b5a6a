import type { Database } from '@gudang/database/connect';
import { isOutage } from '@gudang/database/outage';
import { preparedTransaction } from '@gudang/database/prepared';
import { interpret } from '@gudang/domain/events';
import type { Envelope, Head } from '@gudang/journal/envelope';
import { tenantOf } from '@gudang/journal/names';
import type { Logger } from 'pino';
import { moveCheckpoints, restCheckpoints } from './checkpoints.ts';
import type { Handler, Projection } from './projection.ts';
import { RowChanges } from './row-changes.ts';
import type { Run } from './statements.ts';

export interface Delivery {
  journal: string;
  projections: readonly Projection[];
  /** Whole commands, at least one. */
  events: readonly Envelope[];
}

/** Events for projections whose checkpoints all stand at `base`, just before the first. */
export interface Step extends Delivery {
  base: Head;
}

class Overtaken extends Error {}

function handlersByTypeOf(projections: readonly Projection[]): Map<string, Handler[]> {
  const handlersByType = new Map<string, Handler[]>();
  for (const handler of projections.flatMap((projection) => projection.handlers)) {
    handlersByType.set(handler.type, [...(handlersByType.get(handler.type) ?? []), handler]);
  }
  return handlersByType;
}

/** Works out the rows now, and gives the function that writes them. The deliveries are for the same projections. */
export function writerOf(...deliveries: Delivery[]): (run: Run) => Promise<void> {
  const projections = deliveries[0]?.projections ?? [];
  const handlersByType = handlersByTypeOf(projections);
  const rows = new RowChanges();
  for (const { journal, events } of deliveries) {
    const target = { rows, tenant_id: tenantOf(journal) ?? '' };
    for (const stored of events) {
      const { event } = interpret(stored);
      for (const handler of handlersByType.get(event.type) ?? []) handler.handle(event, target);
    }
  }
  return rows.writer(projections);
}

// Rows and checkpoint are lost together or not at all, and the journal can give them again. A plan
// outlives the size that its table had, so it must go by the index even while the table is small.
export const BEGIN = `BEGIN; SET LOCAL synchronous_commit = off; SET LOCAL idle_in_transaction_session_timeout = '5s';
  SET LOCAL enable_seqscan = off; SET LOCAL enable_mergejoin = off; SET LOCAL enable_hashjoin = off;
  SET LOCAL enable_sort = off; SET LOCAL plan_cache_mode = force_generic_plan`;

/** Returns for how long working out the rows held the thread. */
async function applyAtOnce(database: Database, step: Step): Promise<number> {
  const { journal, projections, base, events } = step;
  const startedAt = performance.now();
  const write = writerOf(step);
  const held_ms = performance.now() - startedAt;
  await preparedTransaction(database, BEGIN, async (run) => {
    if (!(await moveCheckpoints(run, journal, projections, base, events))) throw new Overtaken();
    await write(run);
  });
  return held_ms;
}

export interface Applied {
  halted: Projection[];
  /** Another worker moved a checkpoint first, perhaps not as far. */
  isOvertaken: boolean;
  /** For how long the events held the thread, if they were applied at the first try. */
  held_ms?: number;
}

/**
 * Applies events to several projections in one transaction. If that fails it narrows down, to one
 * projection and then to one command, and halts just that projection just there.
 */
export async function applyEvents(database: Database, step: Step, log: Logger): Promise<Applied> {
  const { journal, projections, base, events } = step;
  const applyPart = (part: Partial<Step>): Promise<Applied> =>
    applyEvents(database, { ...step, ...part }, log);
  try {
    const held_ms = await applyAtOnce(database, step);
    return { halted: [], isOvertaken: false, held_ms };
  } catch (err) {
    if (err instanceof Overtaken) return { halted: [], isOvertaken: true };
    if (isOutage(err)) throw err;

    if (projections.length > 1) {
      const parts: Applied[] = [];
      for (const projection of projections) parts.push(await applyPart({ projections: [projection] }));
      return {
        halted: parts.flatMap((part) => part.halted),
        isOvertaken: parts.some((part) => part.isOvertaken),
      };
    }

    const commandEnds = events.flatMap((event, index) => (event.last ? index + 1 : []));
    if (commandEnds.length > 1) {
      const middle = commandEnds[Math.floor(commandEnds.length / 2) - 1] as number;
      const first = await applyPart({ events: events.slice(0, middle) });
      return first.halted.length > 0 || first.isOvertaken
        ? first
        : applyPart({ base: events[middle - 1], events: events.slice(middle) });
    }

    const { revision, type } = events[0] as Envelope;
    const { name: projection } = projections[0] as Projection;
    log.error({ err, journal, projection, revision }, 'a projection halted');
    const error = `${type} at revision ${revision}: ${(err as Error).message}`;
    await restCheckpoints(database.db, journal, projections, base, error);
    return { halted: [...projections], isOvertaken: false };
  }
}
