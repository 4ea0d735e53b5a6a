import { setImmediate as endOfTurn } from 'node:timers/promises';
import { EMPTY_HEAD, MAX_APPEND_BYTES, placeOf } from '@gudang/journal/envelope';
import { eventStore } from '@gudang/journal/stores/eventstore';
import { postgresStore } from '@gudang/journal/stores/postgres';
import { sql } from 'kysely';
import t from 'tap';
import { unique } from '../support/api.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { isOutage } from '../support/eventstore-store.ts';
import { sealedCommand, wholeJournal } from '../support/journal.ts';
import { log, migratedDatabase } from '../support/postgres.ts';
import { tally, times, until } from '../support/waiting.ts';

const envelopes = (events) => events.map((event) => event.envelope);
const notes = (count) => Array.from({ length: count }, (_, n) => ({ data: { n } }));

function openEventStore(t, url, timeout_ms?) {
  const store = eventStore({ url, prefix: unique('test_'), log, timeout_ms });
  t.teardown(() => store.close());
  return store;
}

async function watch(t, store) {
  const seen = { connections: 0, journals: new Set() };
  const stop = store.watch({
    onConnected: () => seen.connections++,
    onAppend: (name) => seen.journals.add(name),
  });
  t.teardown(stop);
  await until(() => seen.connections > 0);
  return seen;
}

async function contract(t, store, dropSubscription?) {
  await t.test('a journal that was never written is empty', async (t) => {
    t.strictSame(await store.head('nothing'), EMPTY_HEAD);
    t.strictSame(await store.read('nothing', 0, 10), { events: [], mayHaveMore: false });
  });

  await t.test('events come back whole and in order, after a revision', async (t) => {
    const text = 'line\nbreak, "quotes", back\\slash, 燕窝, 😀, \u2028';
    const events = sealedCommand('order', EMPTY_HEAD, [...notes(4), { data: { text, amount: '0.10' } }]);
    t.equal(await store.append('order', EMPTY_HEAD, events), 'appended');
    t.strictSame(await store.head('order'), placeOf(events[4].envelope));
    t.strictSame(await store.read('order', 1, 2), {
      events: envelopes(events.slice(1, 3)),
      mayHaveMore: true,
    });
    t.strictSame(await store.read('order', 3, 10), {
      events: envelopes(events.slice(3)),
      mayHaveMore: false,
    });
    t.strictSame(await store.read('order', 5, 10), { events: [], mayHaveMore: false });
  });

  await t.test('an append behind, beside or ahead of the head writes nothing', async (t) => {
    const first = sealedCommand('stale', EMPTY_HEAD, notes(2));
    await store.append('stale', EMPTY_HEAD, first);
    const heads = [
      EMPTY_HEAD,
      first[0].envelope,
      { ...EMPTY_HEAD, revision: 2 },
      { ...EMPTY_HEAD, revision: 3 },
    ];
    for (const head of heads) {
      t.equal(await store.append('stale', head, sealedCommand('stale', head, notes(3))), 'conflict');
      t.equal(await store.confirm('stale', head), false);
    }
    t.equal(await store.confirm('stale', first[1].envelope), true);
    const places = [EMPTY_HEAD, ...[0, 1, 1].map((index) => placeOf(first[index].envelope))];
    for (const ask of [store.placeAt, store.askAgain])
      t.strictSame(await times(4, (revision) => ask('stale', revision)), places);
    t.strictSame(await wholeJournal(store, 'stale'), envelopes(first));
  });

  await t.test('the same append again succeeds and writes nothing, even after later ones', async (t) => {
    const first = sealedCommand('again', EMPTY_HEAD, notes(2));
    const second = sealedCommand('again', first[1].envelope, notes(1));
    await store.append('again', EMPTY_HEAD, first);
    await store.append('again', first[1].envelope, second);
    t.equal(await store.append('again', EMPTY_HEAD, first), 'appended');
    t.equal(await store.append('again', first[1].envelope, second), 'appended');
    t.equal(
      await store.append('again', first[1].envelope, [
        ...second,
        ...sealedCommand('again', second[0].envelope, notes(1)),
      ]),
      'conflict',
    );
    t.strictSame(await wholeJournal(store, 'again'), envelopes([...first, ...second]));
  });

  await t.test('of ten appends at one revision, one wins whole', async (t) => {
    const attempts = await times(10, () => sealedCommand('race', EMPTY_HEAD, notes(3)));
    const results = await Promise.all(attempts.map((events) => store.append('race', EMPTY_HEAD, events)));
    t.strictSame(tally(results), { appended: 1, conflict: 9 });
    t.strictSame(await wholeJournal(store, 'race'), envelopes(attempts[results.indexOf('appended')]));
  });

  await t.test(
    'an append holds 1 MiB and not a byte more, and a page of large events is cut short',
    async (t) => {
      const padded = (head, length) => sealedCommand('large', head, [{ data: { text: 'x'.repeat(length) } }]);
      const room = MAX_APPEND_BYTES - padded(EMPTY_HEAD, 0)[0].bytes;
      await t.rejects(store.append('large', EMPTY_HEAD, padded(EMPTY_HEAD, room + 1)), RangeError);
      for (let head = EMPTY_HEAD; head.revision < 6; ) {
        const events = padded(head, room);
        t.equal(await store.append('large', head, events), 'appended');
        head = events[0].envelope;
      }
      const page = await store.read('large', 0, 100);
      t.strictSame([page.events.length, page.mayHaveMore], [5, true]);
    },
  );

  await t.test('one watcher hears of appends to every journal', async (t) => {
    const seen = await watch(t, store);
    for (const name of ['one', 'two'])
      await store.append(name, EMPTY_HEAD, sealedCommand(name, EMPTY_HEAD, notes(1)));
    await until(() => seen.journals.size === 2);
    t.strictSame([...seen.journals], ['one', 'two']);
  });

  for (const how of dropSubscription ? ['cleanly', 'with an error'] : []) {
    await t.test(`a subscription dropped ${how} comes back and says so`, async (t) => {
      const seen = await watch(t, store);
      await dropSubscription(how);
      await until(() => seen.connections === 2);
      const name = unique('after-');
      await store.append(name, EMPTY_HEAD, sealedCommand(name, EMPTY_HEAD, notes(1)));
      t.ok(await until(() => seen.journals.has(name)));
    });
  }
}

await t.test('appends that share a statement on Postgres', async (t) => {
  const database = await migratedDatabase(t);
  const store = postgresStore(database);
  const append = (journal, head = EMPTY_HEAD, events = sealedCommand(journal, head, notes(2))) =>
    store.append(journal, head, events).catch((error) => error.code);
  const revisionsOf = (journals) =>
    Promise.all(journals.map(async (one) => (await store.head(one)).revision));

  await t.test('each gets its own verdict, in one transaction', async (t) => {
    const journals = ['new', 'next', 'stale', 'forked', 'ahead', 'resent'];
    const firsts = journals.map((journal) => sealedCommand(journal, EMPTY_HEAD, notes(1)));
    await times(5, (n) => append(journals[n + 1], EMPTY_HEAD, firsts[n + 1]));
    const verdicts = await Promise.all([
      append('new'),
      append('next', firsts[1][0].envelope),
      append('stale'),
      append('forked', { ...EMPTY_HEAD, revision: 1 }),
      append('ahead', { ...EMPTY_HEAD, revision: 2 }),
      append('resent', EMPTY_HEAD, firsts[5]),
    ]);
    t.strictSame(verdicts, ['appended', 'appended', 'conflict', 'conflict', 'conflict', 'appended']);
    t.strictSame(await revisionsOf(journals), [2, 3, 1, 1, 1, 1]);
    const { rows } = await database.pool.query(`
      SELECT count(DISTINCT xmin::text) AS transactions FROM journal_events
      WHERE journal IN ('new', 'next') AND revision = 2`);
    t.strictSame(rows, [{ transactions: 1 }]);
  });

  await t.test("one journal's fault is its own", async (t) => {
    await database.pool.query("ALTER TABLE journal_events ADD CHECK (journal <> 'faulty')");
    const journals = ['before', 'faulty', 'later'];
    t.strictSame(await times(3, (n) => append(journals[n])), ['appended', '23514', 'appended']);
    t.strictSame(await revisionsOf(journals), [2, 0, 2]);
  });

  await t.test("a rival's open transaction holds up only its own journal", async (t) => {
    const rival = await database.lockPool.connect();
    await rival.query("BEGIN; INSERT INTO journal_events VALUES ('held', 1, '{}')");
    const held = append('held');
    t.equal(await append('free'), 'appended');
    await rival.query('ROLLBACK');
    rival.release();
    t.equal(await held, 'appended');
  });

  await t.test(
    'of two gateways that append to the same journals in opposite orders, one wins each',
    async (t) => {
      const journals = Array.from({ length: 50 }, (_, n) => `both-${n}`);
      const appendAll = (gateway, names) =>
        Promise.all(
          names.map((name) => gateway.append(name, EMPTY_HEAD, sealedCommand(name, EMPTY_HEAD, notes(2)))),
        );
      const [ours, theirs] = await Promise.all([
        appendAll(store, journals),
        appendAll(postgresStore(database), journals.toReversed()),
      ]);
      t.strictSame(
        ours.map((verdict, n) => [verdict, theirs.at(-1 - n)].sort()),
        Array(50).fill(['appended', 'conflict']),
      );
    },
  );
});

await t.test('Postgres', async (t) => {
  const database = await migratedDatabase(t);
  await contract(t, postgresStore(database), () =>
    sql`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND query LIKE '%LISTEN%' AND pid <> pg_backend_pid()`.execute(
      database.db,
    ),
  );
  for (const statement of [
    "UPDATE journal_events SET event = ''",
    'DELETE FROM journal_events',
    'TRUNCATE journal_events',
  ]) {
    await t.rejects(database.pool.query(statement), /append-only/, `it refuses ${statement}`);
  }
});

await t.test('EventStoreDB client, on the stand-in server', async (t) => {
  const server = await eventStoreServer(t);
  await contract(t, openEventStore(t, server.url), (how) => server.dropSubscriptions(how));
  t.equal(server.callsWithoutLeader, 0, 'every read and append asks for the leader');
  t.ok(await until(() => server.subscriptions.size === 0), 'a stopped watcher leaves no call open');

  const store = openEventStore(t, server.url, 1000);
  for (const fault of ['lose reply', 'withhold reply', 'refuse']) {
    await t.test(`after "${fault}", sending the append again leaves one copy`, async (t) => {
      const name = unique('fault-');
      const events = sealedCommand(name, EMPTY_HEAD, notes(2));
      server.appendFaults.push(fault);
      t.ok(await isOutage(store.append(name, EMPTY_HEAD, events)));
      t.equal(await store.append(name, EMPTY_HEAD, events), 'appended');
      t.strictSame(await wholeJournal(store, name), envelopes(events));
    });
  }

  await t.test('a read that hangs or fails is an error, not an empty journal', async (t) => {
    server.readFaults.push('hang', 'refuse');
    await t.rejects(store.head('any'), /no answer/);
    await t.rejects(store.read('any', 0, 1), /cannot be read/);
    t.strictSame(await store.head('any'), EMPTY_HEAD);
  });

  await t.test('a read that is given up at any point of its answer leaves no call open', async (t) => {
    const timeout_ms = 200;
    for (let turns = 0; turns < 6; turns++) {
      const hasty = eventStore({ url: server.url, prefix: unique('test_'), log, timeout_ms });
      const events = sealedCommand('stall', EMPTY_HEAD, notes(3));
      await until(() => hasty.append('stall', EMPTY_HEAD, events).catch(() => false));
      const reading = hasty.read('stall', 0, 10).catch(() => {});
      for (let turn = 0; turn < turns; turn++) await endOfTurn();
      // The process stalls past the deadline, with more of the answer on its way each time.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, timeout_ms + 10);
      await reading;
      await until(() => hasty.head('stall').catch(() => false));
      await t.resolves(hasty.close(), `after ${turns} turns`);
    }
  });

  await t.test('the client finds the server again after a restart', async (t) => {
    const seen = await watch(t, store);
    server.stop();
    await t.rejects(store.head('any'));
    await server.start();
    await until(() => seen.connections > 1);
    t.equal(await store.append('back', EMPTY_HEAD, sealedCommand('back', EMPTY_HEAD, notes(1))), 'appended');
  });
});

const realUrl = process.env.GUDANG_TEST_EVENTSTORE_URL;
if (realUrl) await t.test('a real EventStoreDB', (t) => contract(t, openEventStore(t, realUrl)));
else t.comment('Not run against a real EventStoreDB: GUDANG_TEST_EVENTSTORE_URL is not set');
