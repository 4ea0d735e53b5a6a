import t from 'tap';
import { apiAt, movement, productBody, signIn, unique } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startParts } from '../support/gudang.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { NEEDS_REDIS, redisServer } from '../support/redis.ts';
import { times, until } from '../support/waiting.ts';

/** Gives the function that records one event for the new tenant's webhooks. */
async function tenantWithWebhooks(root, count, { url }) {
  const { id } = await root.create('/tenants', { name: 'A tenant', slug: unique('t-') });
  const api = apiAt(root.url, (await root.create('/auth/switch-tenant', { tenant_id: id })).token);
  const product = await api.create('/products', productBody());
  await times(count, () => api.create('/webhooks', { url, event_types: ['StockReceived'] }));
  return () => api.create('/stock/in', movement(product, 1));
}

// One tenant alone gets four calls for each webhook, and ten fill the shared slots.
for (const [queue, tenants, workers, calls] of [
  ['Redis', 1, 1, 80],
  ['Postgres', 10, 1, 128],
  ['Postgres', 10, 2, 128],
  ['Redis', 10, 2, 128],
]) {
  t.test(
    `on ${queue}, with ${workers} workers, ${tenants} tenants whose webhooks hang hold up no other`,
    queue === 'Redis' ? NEEDS_REDIS : {},
    async (t) => {
      const silent = await webhookReceiver(t);
      const healthy = await webhookReceiver(t);
      silent.answer = () => undefined;
      const env = await newInstallation(t, {
        GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
        REDIS_URL: queue === 'Redis' ? (await redisServer(t)).url : '',
      });
      const root = await signIn((await startParts(t, env, ['gateway'])).url);
      const send = await tenantWithWebhooks(root, 1, healthy);
      await times(tenants, async () => times(5, await tenantWithWebhooks(root, 20, silent)));
      await times(workers, () => startParts(t, env, ['worker']));

      await silent.wait(calls);
      await times(6, send);
      await healthy.wait(6);
      t.equal(silent.abandoned, 0, 'all its messages came before any call that hangs had timed out');
    },
  );
}

t.test('a call that a stopping worker cuts off is made again, and costs no attempt', async (t) => {
  const receiver = await webhookReceiver(t);
  receiver.answer = () => undefined;
  const env = await newInstallation(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
  const api = await signIn((await startParts(t, env, ['gateway'])).url);
  const worker = await startParts(t, env, ['worker']);
  const { id } = await api.create('/webhooks', { url: receiver.url, event_types: ['ProductCreated'] });
  await api.create('/products', productBody());
  await receiver.wait(1);
  await worker.close();
  receiver.answer = () => 204;
  await startParts(t, env, ['worker']);
  const delivery = await until(
    async () => (await api.read(`/webhooks/${id}/deliveries?status=delivered`)).data[0],
  );
  t.strictSame([delivery.attempts, receiver.requests.length], [1, 2]);
});
