import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/kernel/event';
import { unavailable } from '@gudang/domain/kernel/refusal';
import { placeOf } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import { sql } from 'kysely';
import type { Call } from '../http/call.ts';

/** The first event that wrote a matching movement. The read model only says where in the journal it is. */
export async function entryOf(
  call: Call,
  table: 'stock_movements' | 'lot_movements',
  match: Record<string, string>,
): Promise<Recorded | undefined> {
  const conditions = Object.entries({ ...match, tenant_id: call.tenant_id }).map(
    ([column, id]) => sql`${sql.ref(column)} = ${id}`,
  );
  const { rows } = await sql<{ revision: number }>`
    SELECT revision FROM ${sql.table(table)} WHERE ${sql.join(conditions, sql` AND `)}
    ORDER BY revision + 0 LIMIT 1`.execute(call.db);
  if (!rows[0]) return undefined;
  const { events } = await call.services.store.read(journalOf(call.tenant_id), rows[0].revision - 1, 1);
  const [event] = events;
  // The journal may have gone back since the read model was found to be up with it.
  const text = JSON.stringify(event ?? '');
  if (!event || !Object.values(match).every((id) => text.includes(id)))
    throw unavailable('The read models are ahead of the journal, which has gone back');
  call.rests_on = placeOf(event);
  return interpret(event).event;
}
