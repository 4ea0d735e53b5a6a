import { EMPTY_HEAD } from '@gudang/journal/envelope';
import t from 'tap';
import { movement, stockedProduct, stockOf } from '../support/api.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { grow, openStore, watch } from '../support/eventstore-store.ts';
import { startGudang } from '../support/gudang.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { times, until } from '../support/waiting.ts';

/** A store whose subscription has shown five events, and one that has to read everything from the server. */
async function afterFiveEvents(t) {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const plain = openStore(t, server.url);
  const seen = await watch(t, store);
  const third = await grow(plain, 'a', EMPTY_HEAD, 3);
  const restore = server.copy();
  const head = await grow(plain, 'a', third, 2);
  await until(() => seen.appends.length === 5);
  return { server, store, plain, third, head, restore };
}

/** The subscriptions stay open and hear nothing more, as on a node that has been cut off. */
function silenceSubscriptions(server) {
  server.subscriptions.clear();
}

t.test('a serve that keeps up is sent each event once, for its projections and its webhooks', async (t) => {
  const server = await eventStoreServer(t);
  const receiver = await webhookReceiver(t);
  const { api } = await startGudang(t, { EVENTSTORE_URL: server.url, GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
  await until(() => server.subscriptions.size === 1);
  await api.create('/webhooks', { url: receiver.url, event_types: ['ProductCreated'] });
  const product = await stockedProduct(api, 100);
  await receiver.wait(1);
  await stockOf(api, product);

  const before = { ...server.sent };
  for (const _ of [1, 2, 3]) await times(20, () => api.create('/stock/out', movement(product, 1)));
  await stockedProduct(api, 1);
  await receiver.wait(2);
  t.equal(await stockOf(api, product), 40);
  t.strictSame([server.sent.subscribed - before.subscribed, server.sent.paged - before.paged], [62, 0]);
});

t.test('a page from memory is the one that the server gives, and costs one event', async (t) => {
  const { server, store, plain } = await afterFiveEvents(t);
  for (const [after, limit] of [
    [0, 10],
    [0, 5],
    [1, 2],
    [4, 10],
  ]) {
    const expected = await plain.read('a', after, limit);
    const before = { ...server.sent };
    t.strictSame(await store.read('a', after, limit), expected);
    t.strictSame(server.sent, { ...before, single: before.single + 1 });
  }
});

t.test("a reader's changes to its events do not reach the next reader", async (t) => {
  const { store, plain } = await afterFiveEvents(t);
  (await store.read('a', 0, 10)).events[0].data.changed = true;
  t.strictSame(await store.read('a', 0, 10), await plain.read('a', 0, 10));
});

t.test('a read has the events that a silent subscription has not shown', async (t) => {
  const { server, store, plain, head } = await afterFiveEvents(t);
  silenceSubscriptions(server);
  await grow(plain, 'a', head, 2);
  t.strictSame(await store.read('a', 0, 10), await plain.read('a', 0, 10));
});

for (const refilled of [0, 1, 2, 3]) {
  t.test(`lost events are not given from memory, with ${refilled} others in their place`, async (t) => {
    const { server, store, plain, third, restore } = await afterFiveEvents(t);
    silenceSubscriptions(server);
    restore();
    if (refilled > 0) await grow(plain, 'a', third, refilled);
    for (const after of [4, 0])
      t.strictSame(await store.read('a', after, 10), await plain.read('a', after, 10));
  });
}
