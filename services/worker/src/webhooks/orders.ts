import type { Database } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { messagesAbout } from '@gudang/domain/webhooks/messages';
import { WebhookCreated, WebhookDeleted } from '@gudang/domain/webhooks/webhooks';
import { canonicalJson } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import type { JournalStore } from '@gudang/journal/stores/store';
import { sql } from 'kysely';
import { v7 as uuid } from 'uuid';

const PAGE_EVENTS = 500;
/** An endpoint's row is written just before its event. If that has not come by now, it never will. */
const ORPHAN_AFTER_MS = 86_400_000;

export interface OrderOptions {
  database: Database;
  store: JournalStore;
  now(): string;
}

/**
 * Reads on in the journal for one endpoint, and writes a delivery for each message in the transaction
 * that moves its place. Returns whether there may be more.
 */
export async function orderDeliveries(
  { database, store, now }: OrderOptions,
  endpoint: Tables['webhook_endpoints'],
): Promise<boolean> {
  const { id, tenant_id, read_through } = endpoint;
  const { events, mayHaveMore } = await store.read(journalOf(tenant_id), read_through, PAGE_EVENTS);
  const time = now();
  let { event_types } = endpoint;
  let is_ended = false;
  const deliveries: object[] = [];
  for (const event of events) {
    const data = event.data as { id?: string; event_types: string[] };
    is_ended ||= event.type === WebhookDeleted.type && data.id === id;
    for (const message of event_types && !is_ended ? messagesAbout(event, event_types) : []) {
      const about = { event_type: message.type, revision: event.revision, payload: canonicalJson(message) };
      deliveries.push({
        id: uuid(),
        webhook_id: id,
        ...about,
        status: 'pending',
        attempts: 0,
        created_at: time,
        next_attempt_at: time,
      });
    }
    if (event.type === WebhookCreated.type && data.id === id) event_types = data.event_types;
  }
  is_ended ||=
    !event_types && !mayHaveMore && Date.parse(time) - Date.parse(endpoint.created_at) > ORPHAN_AFTER_MS;
  if (events.length === 0 && !is_ended) return false;

  await sql`
    WITH moved AS (
      UPDATE webhook_endpoints
      SET read_through = ${read_through + events.length}, event_types = ${event_types && JSON.stringify(event_types)}, is_ended = ${is_ended}
      WHERE id = ${id} AND read_through = ${read_through} RETURNING 1)
    INSERT INTO webhook_deliveries
    SELECT * FROM json_populate_recordset(NULL::webhook_deliveries, ${JSON.stringify(deliveries)})
    WHERE EXISTS (SELECT FROM moved)`.execute(database.db);
  return mayHaveMore;
}
