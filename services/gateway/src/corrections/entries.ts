import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/kernel/event';
import { unavailable } from '@gudang/domain/kernel/refusal';
import { placeOf } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import {
  firstMovementRevision,
  type MovementMatch,
  type MovementTable,
} from '@gudang/projections/corrections/queries';
import type { Call } from '../http/call.ts';

function namesAll(event: object, ids: string[]): boolean {
  const text = JSON.stringify(event);
  return ids.every((id) => text.includes(id));
}

/** The first event that wrote a matching movement. The read model only says where in the journal it is. */
export async function entryOf(
  call: Call,
  table: MovementTable,
  match: MovementMatch,
): Promise<Recorded | undefined> {
  const revision = await firstMovementRevision(call, table, match);
  if (revision === undefined) return undefined;
  const { events } = await call.services.store.read(journalOf(call.tenant_id), revision - 1, 1);
  const [event] = events;
  // The journal may have gone back since the read model was found to be up with it.
  if (!event || !namesAll(event, Object.values(match))) {
    throw unavailable('The read models are ahead of the journal, which has gone back');
  }
  call.rests_on = placeOf(event);
  return interpret(event).event;
}
