import { once } from 'node:events';
import { createServer } from 'node:net';
import { EMPTY_HEAD } from '@gudang/journal/envelope';
import t from 'tap';
import { certificates } from '../support/eventstore-certificates.ts';
import { eventStoreCluster } from '../support/eventstore-cluster.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { grow, isOutage, notes, openStore, stall, watch } from '../support/eventstore-store.ts';
import { times, until } from '../support/waiting.ts';

t.test('nothing is appended to a revision that the store has given to another event', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const kept = await grow(store, 'one');
  const restore = server.copy();
  const lost = await grow(store, 'one', kept);
  restore();
  t.equal(await store.append('one', lost, notes('one', lost)), 'conflict');
  const other = await grow(store, 'one', kept);
  t.equal(await store.append('one', lost, notes('one', lost)), 'conflict');
  t.strictSame(await store.head('one'), other);
});

t.test('a check of the head that has grown old is made again', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const toEmpty = server.copy();
  const other = await grow(store, 'one');
  const toOther = server.copy();
  toEmpty();
  const lost = await grow(store, 'one');
  server.afterRead = () => {
    server.afterRead = () => {};
    toOther();
    stall(600);
  };
  t.equal(await store.append('one', lost, notes('one', lost)), 'conflict');
  t.strictSame(await store.head('one'), other);
});

t.test('a place costs one read, and so does the check before an append', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const head = await grow(store, 'one', EMPTY_HEAD, 3);
  await store.placeAt('one', 2);
  await store.placeAt('one', 3);
  await grow(store, 'one', head);
  t.equal(server.counts.reads, 3);
});

t.test('asking again leaves a deposed leader behind, for later calls too', async (t) => {
  for (const kind of ['the cluster', 'one node']) {
    const cluster = await eventStoreCluster(t);
    const [old, next] = cluster.nodes;
    const store = openStore(t, kind === 'one node' ? old.url : cluster.url);
    const head = await grow(store, 'one', EMPTY_HEAD, 2);
    cluster.leader = next;
    old.answerShortOnOldConnections(2);
    t.equal(await store.append('one', head, notes('one', head)), 'conflict');
    t.strictSame(await store.placeAt('one', 2), EMPTY_HEAD);
    t.strictSame(await store.askAgain('one', 2), head, `with a URL of ${kind}`);
    t.equal(await store.append('one', head, notes('one', head)), 'appended');
  }
});

t.test('those who ask again at once share one new connection, and calls on the old one go on', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const head = await grow(store, 'one');
  const wake = server.freeze();
  const underWay = store.head('one');
  const asking = times(200, () => store.askAgain('one', 1));
  await until(() => server.counts.connections === 2);
  wake();
  t.strictSame([await underWay, ...(await asking)], new Array(201).fill(head));
  t.equal(server.counts.connections, 2);
  t.ok(await until(() => server.connections.size === 1), 'the old connection is closed');
  await store.close();
  t.ok(await until(() => server.connections.size === 0), 'and the last with the store');
});

t.test('asking again does not disturb a subscription, or share its connection', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  const seen = await watch(t, store);
  const head = await grow(store, 'one');
  server.answerShortOnOldConnections(1);
  t.strictSame(await store.askAgain('one', 1), head);
  await grow(store, 'two');
  await until(() => seen.appends.length === 2);
  t.strictSame(seen, { connections: 1, appends: ['one', 'two'] });
});

t.test('a call follows a redirect, and waits for an election', async (t) => {
  const cluster = await eventStoreCluster(t);
  const [first, second, third] = cluster.nodes;
  const store = openStore(t, cluster.url);
  let head = await grow(store, 'one');
  cluster.leader = second;
  head = await grow(store, 'one', head);
  second.stop();
  cluster.leader = undefined;
  t.ok(await isOutage(store.head('one')));
  const asked = first.counts.connections;
  const waiting = grow(store, 'one', head);
  await until(() => first.counts.connections > asked + 1);
  cluster.leader = third;
  t.equal((await waiting).revision, 3);
  t.strictSame(
    cluster.nodes.map(({ counts }) => counts.appends),
    [1, 1, 1],
  );
});

for (const call of ['a read', 'an append']) {
  t.test(`after ${call} has timed out on a frozen leader, the next call finds the new one`, async (t) => {
    const cluster = await eventStoreCluster(t);
    const [frozen, next] = cluster.nodes;
    // Asking the frozen node, and waiting for it, would take longer than any call may.
    const store = openStore(t, `${cluster.url}&gossipTimeout=600`, { timeout_ms: 1500 });
    const seen = await watch(t, store);
    frozen.freeze();
    t.ok(await isOutage(call === 'a read' ? store.head('one') : grow(store, 'one')));
    const asked = next.counts.connections;
    const waiting = grow(store, 'one');
    await until(() => next.counts.connections > asked + 1, 'a search while the frozen node is still named');
    cluster.leader = next;
    const head = await waiting;
    await until(() => seen.connections === 2, 'the subscription to move too');
    await grow(store, 'two');
    await until(() => seen.appends.includes('two'));
    t.strictSame(await store.head('one'), head);
  });
}

t.test('a cluster that elects nobody is an outage', async (t) => {
  const cluster = await eventStoreCluster(t);
  cluster.leader = undefined;
  await t.rejects(grow(openStore(t, cluster.url, { timeout_ms: 300 }), 'one'), /no leader/);
});

t.test('a handshake with a frozen node ends with the store', async (t) => {
  const { tls, trust, identity } = certificates(t);
  const server = await eventStoreServer(t, { tls });
  const mute = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  await once(mute, 'listening');
  t.teardown(() => mute.close());
  const hosts = `127.0.0.1:${mute.address().port},127.0.0.1:${server.port}`;
  const store = openStore(t, `esdb://${hosts}?${trust}&${identity}&gossipTimeout=600`);
  const [[socket]] = await Promise.all([once(mute, 'connection'), grow(store, 'one')]);
  await store.close();
  t.ok(await until(() => socket.closed));
});

t.test("a read's timer measures the server's silence", async (t) => {
  const server = await eventStoreServer(t);
  const head = await grow(openStore(t, server.url), 'one', EMPTY_HEAD, 30);
  const store = openStore(t, server.url, { timeout_ms: 500 });
  server.readPause_ms = 30;
  t.equal((await store.read('one', 0, 100)).events.length, 30, 'not the whole page');
  const reading = store.head('one');
  stall(600);
  t.strictSame(await reading, head, 'and not a stall of this process');
});

t.test('a read that the store is closed under fails, and does not end short', async (t) => {
  const server = await eventStoreServer(t);
  const store = openStore(t, server.url);
  await grow(store, 'one');
  server.readFaults.push('hang');
  const failed = isOutage(store.head('one'));
  await until(() => server.readFaults.length === 0);
  await store.close();
  t.ok(await failed);
});
