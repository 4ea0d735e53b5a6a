import { journalOf, tenantOf } from '@gudang/journal/names';
import { briefly } from '@gudang/journal/places/patrol';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import { coalesced } from '../coalesced.ts';
import { type OrderOptions, orderDeliveries } from './orders.ts';
import { StockLevels } from './stock-levels.ts';

const SWEEP_EVERY_MS = 15_000;

/** An endpoint that has ended is looked at again after a loss, which may have taken the event that deleted it. */
const IS_FOLLOWED = sql<boolean>`(NOT is_ended OR EXISTS (
  SELECT FROM journal_losses
  WHERE journal = ${journalOf('')} || tenant_id AND from_revision <= read_through AND found_at >= ended_at))`;

export interface FollowOptions extends OrderOptions {
  log: Logger;
}

/** Orders deliveries as the journals grow, until the returned function is called. */
export function followJournals(options: FollowOptions, onOrdered: () => void): () => void {
  const { database, journals, log } = options;
  const warn = (err: unknown): void => log.warn({ err }, 'webhooks are waiting for a store');
  const endpoints = database.db.selectFrom('webhook_endpoints').where(IS_FOLLOWED);

  const levels = new StockLevels(database, journals);

  /** Only the tenants that have an endpoint cost anything when their journals grow. */
  let subscribed = new Set<string>();
  let isStopped = false;
  const grown = new Set<string>();
  const reading = new Set<string>();

  async function readTenant(tenant_id: string): Promise<void> {
    reading.add(tenant_id);
    try {
      for (const endpoint of await endpoints.selectAll().where('tenant_id', '=', tenant_id).execute()) {
        // One that waits for the read models in vain must not keep the others from their events.
        if (await orderDeliveries(options, endpoint, levels).catch(warn)) grown.add(tenant_id);
      }
      onOrdered();
    } catch (err) {
      warn(err);
    }
    reading.delete(tenant_id);
    if (grown.has(tenant_id)) readOn();
  }

  const readOn = coalesced(async () => {
    for (const tenant_id of [...grown]) {
      if (reading.has(tenant_id) || isStopped) continue;
      grown.delete(tenant_id);
      // A tenant whose journal is in doubt holds up no other.
      await briefly(readTenant(tenant_id));
    }
  }, warn);

  const sweep = coalesced(async () => {
    subscribed = new Set((await endpoints.select('tenant_id').execute()).map(({ tenant_id }) => tenant_id));
    for (const tenant_id of subscribed) grown.add(tenant_id);
    readOn();
  }, warn);

  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  journals.on('loss', sweep);
  const stops = [
    database.notifications.listen('added', {
      onMessage: (table) => table === 'webhook_endpoints' && sweep(),
      onConnected: sweep,
    }),
    () => journals.off('loss', sweep),
    journals.store.watch({
      onAppend(journal) {
        const tenant_id = tenantOf(journal) ?? '';
        if (subscribed.has(tenant_id) && grown.add(tenant_id)) readOn();
      },
      onConnected: sweep,
    }),
  ];
  return () => {
    isStopped = true;
    clearInterval(timer);
    levels.close();
    for (const stop of stops) stop();
  };
}
