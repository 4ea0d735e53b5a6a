import { hash } from 'node:crypto';
import type { Database } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { messagesAbout, STOCK_LEVEL_CHANGED } from '@gudang/domain/webhooks/messages';
import { WebhookCreated, WebhookDeleted, Webhooks } from '@gudang/domain/webhooks/webhooks';
import { canonicalJson, type Envelope, type Head } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { journalOf } from '@gudang/journal/names';
import { LeftChain, orLeftChain } from '@gudang/journal/places/inquiry';
import type { Writers } from '@gudang/journal/writer/writers';
import { type RawBuilder, sql } from 'kysely';
import { v4 as uuid } from 'uuid';
import type { LevelMessage, StockLevels } from './stock-levels.ts';

const PAGE_EVENTS = 500;
/** An endpoint's row is written just before its event. If that has not come by now, it never will. */
const ORPHAN_AFTER_MS = 86_400_000;

export interface OrderOptions {
  database: Database;
  journals: Journals;
  writers: Writers;
  now(): string;
}

type Endpoint = Tables['webhook_endpoints'];

/** The same whenever the event is read again, so that a receiver can drop the repeat. An event's messages sort in order. */
function deliveryId(endpoint: Endpoint, event: Envelope, index: number): string {
  const random = hash('sha256', endpoint.id + event.id, 'buffer').subarray(0, 16);
  random.writeUInt16BE(index, 14);
  return uuid({ random });
}

type Message = Pick<Tables['webhook_deliveries'], 'id' | 'event_type' | 'revision' | 'payload'>;

function eventMessages(endpoint: Endpoint, event: Envelope, types: string[]): Message[] {
  return messagesAbout(event, types).map((message, index) => ({
    id: deliveryId(endpoint, event, index),
    event_type: message.type,
    revision: event.revision,
    payload: canonicalJson(message),
  }));
}

function levelMessage(endpoint: Endpoint, { key, revision, payload }: LevelMessage): Message {
  const random = hash('sha256', endpoint.id + key, 'buffer').subarray(0, 16);
  return { id: uuid({ random }), event_type: STOCK_LEVEL_CHANGED, revision, payload };
}

function deliveryOf(endpoint: Endpoint, message: Message, time: string): object {
  return {
    ...message,
    webhook_id: endpoint.id,
    status: 'pending',
    attempts: 0,
    created_at: time,
    next_attempt_at: time,
  };
}

/** Moves an endpoint's place, unless another worker has. */
function moving(
  endpoint: Endpoint,
  to: Head,
  types: string[] | null,
  ended_at: string | null,
): RawBuilder<unknown> {
  return sql`
    UPDATE webhook_endpoints
    SET read_through = ${to.revision}, read_hash = ${to.hash}, event_types = ${types && JSON.stringify(types)},
      is_ended = ${ended_at !== null}, ended_at = ${ended_at}
    WHERE id = ${endpoint.id} AND read_through = ${endpoint.read_through}
      AND read_hash IS NOT DISTINCT FROM ${endpoint.read_hash}
    RETURNING 1`;
}

/** Takes an endpoint back to a revision. The events that created or deleted its webhook may be after that. */
export async function rewindEndpoint(
  { database, journals, writers }: OrderOptions,
  endpoint: Endpoint,
  revision: number,
): Promise<void> {
  const journal = journalOf(endpoint.tenant_id);
  const shared = await journals.store.placeAt(journal, revision);
  const webhook = await writers.of(journal).readLatest((state) => state.get(Webhooks, endpoint.id));
  const types = webhook ? endpoint.event_types : null;
  await sql`
    WITH moved AS (${moving(endpoint, shared, types, webhook?.deleted_at ?? null)})
    DELETE FROM webhook_deliveries
    WHERE webhook_id = ${endpoint.id} AND revision > ${shared.revision} AND status = 'pending'
      AND EXISTS (SELECT FROM moved)`.execute(database.db);
}

/**
 * Reads on in the journal for one endpoint, and writes a delivery for each message in the statement
 * that moves its place. Returns whether there may be more.
 */
export async function orderDeliveries(
  options: OrderOptions,
  endpoint: Endpoint,
  levels: StockLevels,
): Promise<boolean> {
  const { database, journals, now } = options;
  const place = { revision: endpoint.read_through, hash: endpoint.read_hash };
  const page = await journals
    .readEventsAfter(journalOf(endpoint.tenant_id), place, endpoint.is_ended ? 0 : PAGE_EVENTS)
    .catch(orLeftChain);
  if (page instanceof LeftChain) {
    await rewindEndpoint(options, endpoint, page.shared_revision);
    return true;
  }
  if (endpoint.is_ended) return false;

  const time = now();
  const messages: Message[] = [];
  const followed: Envelope[] = [];
  let types = endpoint.event_types;
  let reached = page.base;
  let isEnded = false;
  for (const event of page.events) {
    const data = event.data as { id?: string; event_types: string[] };
    reached = event;
    isEnded = event.type === WebhookDeleted.type && data.id === endpoint.id;
    if (isEnded) break;
    if (types && !endpoint.disabled_at) {
      messages.push(...eventMessages(endpoint, event, types));
      followed.push(event);
    }
    if (event.type === WebhookCreated.type && data.id === endpoint.id) types = data.event_types;
  }
  isEnded ||=
    !types && !page.mayHaveMore && Date.parse(time) - Date.parse(endpoint.created_at) > ORPHAN_AFTER_MS;
  const wantsLevels = types?.includes(STOCK_LEVEL_CHANGED) && !endpoint.disabled_at && !isEnded;
  const changed = wantsLevels ? await levels.messagesAbout(endpoint, followed, time) : [];
  for (const level of changed) messages.push(levelMessage(endpoint, level));

  const hasMoved = reached.hash !== endpoint.read_hash || isEnded;
  const deliveries = messages.map((message) => deliveryOf(endpoint, message, time));
  if (hasMoved || deliveries.length > 0) {
    await sql`
    WITH moved AS (${moving(endpoint, reached, types, isEnded ? time : null)})
    INSERT INTO webhook_deliveries
    SELECT * FROM json_populate_recordset(NULL::webhook_deliveries, ${JSON.stringify(deliveries)})
    WHERE EXISTS (SELECT FROM moved)
    ON CONFLICT DO NOTHING`.execute(database.db);
  }
  if (wantsLevels) levels.noteOrdered(endpoint, time);
  return hasMoved && page.mayHaveMore;
}
