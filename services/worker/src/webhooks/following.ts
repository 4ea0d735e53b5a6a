import { tenantOf } from '@gudang/journal/names';
import type { Logger } from 'pino';
import { coalesced } from '../coalesced.ts';
import { type OrderOptions, orderDeliveries } from './orders.ts';

const SWEEP_EVERY_MS = 15_000;

export interface FollowOptions extends OrderOptions {
  log: Logger;
}

/** Orders deliveries as the journals grow, until the returned function is called. */
export function followJournals(options: FollowOptions, onOrdered: () => void): () => void {
  const { database, store, log } = options;
  const warn = (err: unknown): void => log.warn({ err }, 'webhooks are waiting for a store');
  const endpoints = database.db.selectFrom('webhook_endpoints').where('is_ended', '=', false);

  /** Only the tenants that have an endpoint cost anything when their journals grow. */
  let subscribed = new Set<string>();
  const grown = new Set<string>();
  const readOn = coalesced(async () => {
    for (const tenant_id of grown) {
      grown.delete(tenant_id);
      for (const endpoint of await endpoints.selectAll().where('tenant_id', '=', tenant_id).execute())
        if (await orderDeliveries(options, endpoint)) grown.add(tenant_id);
      onOrdered();
    }
  }, warn);

  const sweep = coalesced(async () => {
    subscribed = new Set((await endpoints.select('tenant_id').execute()).map(({ tenant_id }) => tenant_id));
    for (const tenant_id of subscribed) grown.add(tenant_id);
    readOn();
  }, warn);

  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  const stops = [
    database.notifications.listen('added', {
      onMessage: (table) => table === 'webhook_endpoints' && sweep(),
      onConnected: sweep,
    }),
    store.watch({
      onAppend(journal) {
        const tenant_id = tenantOf(journal) ?? '';
        if (subscribed.has(tenant_id) && grown.add(tenant_id)) readOn();
      },
      onConnected: sweep,
    }),
  ];
  return () => {
    clearInterval(timer);
    for (const stop of stops) stop();
  };
}
