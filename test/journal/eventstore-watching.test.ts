import { EMPTY_HEAD } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import t from 'tap';
import { signIn, stockedProduct } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { grow, openStore, watch } from '../support/eventstore-store.ts';
import { startParts } from '../support/gudang.ts';
import { sealedCommand } from '../support/journal.ts';
import { newTenant } from '../support/people.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { tally, times, until } from '../support/waiting.ts';

const DENIED =
  'The EventStoreDB account may not read $all, so Gudang polls, and notices new events later. Add the account to $admins.';

async function foundTenants(store, ids) {
  const head = await store.head(PLATFORM);
  const facts = ids.map((tenant_id) => ({ type: 'TenantCreated', data: { tenant_id } }));
  await store.append(PLATFORM, head, sealedCommand(PLATFORM, head, facts));
}

t.test('a subscriber that is dropped as too slow goes on where it was, and does not warn', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const seen = await watch(t, store);
  for (const round of [1, 2, 3]) {
    await grow(store, `large-${round}`, EMPTY_HEAD, 100);
    await grow(store, `small-${round}`);
    await until(() => seen.appends.includes(`small-${round}`));
  }
  t.strictSame(
    { drops: server.counts.dropped, connections: seen.connections, warnings: store.warnings },
    { drops: 3, connections: 1, warnings: [] },
  );
  t.strictSame(Object.values(tally(seen.appends)), [100, 1, 100, 1, 100, 1]);
});

t.test('after the store has gone back, a watcher is told to look again and hears new events', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const seen = await watch(t, store);
  const restore = server.copy();
  await grow(store, 'lost', EMPTY_HEAD, 5);
  await until(() => seen.appends.length === 5);
  restore();
  await until(() => seen.connections === 2);
  await grow(store, 'new');
  t.ok(await until(() => seen.appends.includes('new')));
});

t.test('a denied $all is said once and named, and the store polls until it is granted', async (t) => {
  const server = await eventStoreServer(t);
  server.deniesAll = true;
  const writer = openStore(t, server.url);
  const store = openStore(t, server.url, { recheck_ms: 20 });
  const seen = await watch(t, store);
  await foundTenants(writer, ['new']);
  await grow(writer, journalOf('new'));
  await until(() => seen.appends.includes(journalOf('new')) && server.counts.denied > 3);
  t.strictSame([await store.warning(), store.warnings, seen.connections], [DENIED, [DENIED], 1]);

  server.deniesAll = false;
  await until(() => seen.connections === 2);
  await grow(writer, 'unlisted');
  await until(() => seen.appends.includes('unlisted'));
  t.strictSame([await store.warning(), store.warnings], [undefined, [DENIED]]);
});

t.test('a store that never watches names it too, and does not ask each time', async (t) => {
  const server = await eventStoreServer(t);
  server.deniesAll = true;
  const store = openStore(t, server.url, { recheck_ms: 600_000 });
  await until(() => store.warning());
  t.strictSame(await times(20, () => store.warning()), new Array(20).fill(DENIED));
  t.strictSame([server.counts.denied, store.warnings], [1, [DENIED]]);

  const eager = openStore(t, server.url, { recheck_ms: 20 });
  await until(() => eager.warning());
  server.deniesAll = false;
  await until(async () => (await eager.warning()) === undefined);
  t.ok(await until(() => server.subscriptions.size === 0), 'a trial leaves no subscription');
});

t.test('a round of polling reads a part of 1,000 journals, and every one gets its turn', async (t) => {
  const server = await eventStoreServer(t);
  server.deniesAll = true;
  const writer = openStore(t, server.url);
  await foundTenants(writer, await times(1000, String));
  await grow(writer, journalOf('999'));
  const store = openStore(t, server.url);
  const seen = await watch(t, store);
  await until(() => seen.appends.includes(PLATFORM));
  const readsBefore = server.counts.reads;
  // Each round begins with the platform journal, so a change to it marks where the next round starts.
  await foundTenants(writer, ['late']);
  await until(() => tally(seen.appends)[PLATFORM] === 2);
  t.ok(server.counts.reads - readsBefore < 500, 'far from all are read in a round');
  t.ok(await until(() => seen.appends.includes(journalOf('999'))));
});

t.test('without $all, a worker still delivers the webhooks of a new tenant', async (t) => {
  const server = await eventStoreServer(t);
  server.deniesAll = true;
  const receiver = await webhookReceiver(t);
  const env = await newInstallation(t, { EVENTSTORE_URL: server.url, GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
  const { url } = await startParts(t, env, ['gateway']);
  await startParts(t, env, ['worker']);
  const { owner } = await newTenant(await signIn(url));
  await owner.create('/webhooks', { url: receiver.url, event_types: ['ProductCreated'] });
  await stockedProduct(owner, 0);
  await receiver.wait(1);
  await stockedProduct(owner, 0);
  t.equal((await receiver.wait(2)).length, 2);
});
