import type { Db } from './connect.ts';
import type { Tables } from './tables.ts';

type EndpointRow = Tables['webhook_endpoints'];

type NewEndpoint = Pick<
  EndpointRow,
  'id' | 'tenant_id' | 'url' | 'secret' | 'read_through' | 'read_hash' | 'created_at'
>;

/** Where an endpoint is, and whether it is being called. It leaves the secret out. */
export type EndpointStanding = Pick<EndpointRow, 'id' | 'url' | 'is_ended' | 'disabled_at' | 'paused_until'>;

/** The worker fills in the event types, once it has read the event that creates the webhook. */
export async function insertWebhookEndpoint(db: Db, endpoint: NewEndpoint): Promise<void> {
  await db
    .insertInto('webhook_endpoints')
    .values({ ...endpoint, event_types: null, is_ended: false })
    .execute();
}

export async function endpointStandings(db: Db, ids: string[]): Promise<EndpointStanding[]> {
  if (ids.length === 0) return [];
  return db
    .selectFrom('webhook_endpoints')
    .select(['id', 'url', 'is_ended', 'disabled_at', 'paused_until'])
    .where('id', 'in', ids)
    .execute();
}
