import { createHash, randomUUID } from 'node:crypto';
import { defineCommand } from '@gudang/domain/kernel/command';
import { defineEvent, interpreterOf, SYSTEM } from '@gudang/domain/kernel/event';
import { kernelEvents } from '@gudang/domain/kernel/events';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { defineEntity } from '@gudang/domain/kernel/state';
import { Chain } from '@gudang/journal/chain';
import { canonicalJson, EMPTY_HEAD } from '@gudang/journal/envelope';
import { Journals } from '@gudang/journal/journals';
import { allLosses } from '@gudang/journal/places/losses';
import { postgresStore } from '@gudang/journal/stores/postgres';
import { JournalState } from '@gudang/journal/writer/journal-state';
import { Writers } from '@gudang/journal/writer/writers';
import canonicalize from 'canonicalize';
import fc from 'fast-check';
import t from 'tap';
import Type from 'typebox';
import { hasFields } from '../support/fields.ts';
import { sealedCommand, wholeJournal } from '../support/journal.ts';
import { log, migratedDatabase } from '../support/postgres.ts';
import { barrier, tally, times } from '../support/waiting.ts';

// The smallest rules that have state: counters that may not go below zero.
const Counters = defineEntity('counter');
const Counted = defineEvent({
  type: 'Counted',
  schema: Type.Object({ name: Type.String(), by: Type.Integer(), note: Type.Optional(Type.String()) }),
  upgrades: [({ name }) => ({ name, by: 1 })],
  evolve: (state, { data }) =>
    state.set(Counters, data.name, (state.get(Counters, data.name) ?? 0) + data.by),
  answer: (state, { data }) => state.get(Counters, data.name),
});
// Its answer reads no state.
const Noted = defineEvent({
  type: 'Noted',
  schema: Type.Object({ note: Type.Unknown() }),
  answer: (_state, { data, id }) => ({ id, note: data.note }),
});
const command = (decide) => defineCommand({ action: 'count', entity_type: 'counter', decide })({});
const add = (name, by, note?) =>
  command((_, state) => {
    const count = state.get(Counters, name) ?? 0;
    if (count + by < 0) throw new Refusal('INSUFFICIENT_STOCK', 'Too few', { count });
    return by === 0 ? { unchanged: count } : Counted.of({ name, by, note });
  });

const note = (note) => command(() => Noted.of({ note }));

const database = await migratedDatabase(t);
const store = postgresStore(database);

/** One gateway's writer for a journal. `append` stands between it and the real store. */
function gateway(t, journal, { append = store.append, state_version = 1, ...options } = {}) {
  const calls = { appends: [], eventsRead: 0 };
  const watched = {
    ...store,
    append(...args) {
      calls.appends.push(args[2].length);
      return append(...args);
    },
    async read(name, after, limit) {
      const page = await store.read(name, after, limit);
      // A read after a place begins with the event at that place.
      calls.eventsRead += page.events.length - Math.min(1, after);
      return page;
    },
  };
  const journals = new Journals({ database, store: watched, log, now: () => new Date().toISOString() });
  t.teardown(() => journals.close());
  const writers = new Writers({
    database,
    journals,
    log,
    now: () => new Date().toISOString(),
    cache_bytes: 1 << 20,
    // So that the size of a batch does not go by the speed of the machine.
    slice_ms: Number.POSITIVE_INFINITY,
    rules: { interpret: interpreterOf([...kernelEvents, Counted, Noted]), state_version },
    ...options,
  });
  t.teardown(() => writers.close());
  const run = (command, key?, request_hash = 'same') =>
    writers
      .of(journal)
      .execute(command, { actor: SYSTEM, request_id: 'r', idempotency: key && { key, request_hash } });
  return { run, calls, journals, writers, save: () => writers.of(journal).close() };
}

const cutJournal = (journal, revision) =>
  database.pool.query(`
    SET LOCAL session_replication_role = replica;
    DELETE FROM journal_events WHERE journal = '${journal}' AND revision > ${revision}`);

const typesIn = async (journal) => (await wholeJournal(store, journal)).map((event) => event.type);

t.test('waiting commands share one append, and each sees those before it', async (t) => {
  const journal = randomUUID();
  const { run, calls } = gateway(t, journal);
  t.strictSame(
    await Promise.all([add('a', 2), add('a', -1), add('a', -2), add('a', -1)].map((one) => run(one))),
    [
      { revision: 1, answer: 2 },
      { revision: 2, answer: 1 },
      { revision: 3, error: { code: 'INSUFFICIENT_STOCK', message: 'Too few', details: { count: 1 } } },
      { revision: 4, answer: 0 },
    ],
  );
  t.strictSame(calls.appends, [4]);
  t.strictSame(await typesIn(journal), ['Counted', 'Counted', 'CommandRefused', 'Counted']);
});

t.test('the hash chain checks out with another implementation of RFC 8785', async (t) => {
  const journal = randomUUID();
  const { run } = gateway(t, journal);
  await run(add('燕窝 😀', 1, 'tab\t"quote" \u007f'), 'key');
  await run(command(() => [Counted.of({ name: 'a', by: 1 }), Counted.of({ name: 'b', by: 1 })]));
  const events = await wholeJournal(store, journal);
  let previous = '0'.repeat(64);
  for (const { hash, ...rest } of events) {
    t.equal(hash, createHash('sha256').update(previous).update(canonicalize(rest)).digest('hex'));
    previous = hash;
  }
  t.strictSame(
    events.map((event) => event.last),
    [true, false, true],
  );
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), (value) => {
      const canonical = canonicalize(value);
      // Parsed again, its keys are in order already, unless they look like numbers.
      return canonicalJson(value) === canonical && canonicalJson(JSON.parse(canonical)) === canonical;
    }),
    { seed: 8785, numRuns: 500, examples: [[{ 9: 1, 10: 2 }], [{ a: [{ c: 1, b: 2 }] }]] },
  );
});

t.test('a command that throws, or breaks its schema, fails alone and leaves no trace', async (t) => {
  const journal = randomUUID();
  const { run } = gateway(t, journal);
  const broken = command(() => {
    throw new Error('a bug');
  });
  const malformed = command(() => [Counted.of({ name: 'a', by: 100 }), Counted.of({ name: 'a', by: 0.5 })]);
  const results = await Promise.allSettled(
    [add('a', 1), broken, malformed, add('a', 1)].map((one) => run(one)),
  );
  t.strictSame(
    results.map((result) => result.value ?? result.reason.message),
    [
      { revision: 1, answer: 1 },
      'a bug',
      'Counted breaks its schema: /by must be integer',
      { revision: 2, answer: 2 },
    ],
  );
});

t.test('a batch is cut at the size of an append, and one command past it is refused', async (t) => {
  const { run, calls } = gateway(t, randomUUID());
  const outcomes = await times(5, () => run(add('a', 1, 'x'.repeat(400_000))));
  t.strictSame(
    outcomes.map(({ answer }) => answer),
    [1, 2, 3, 4, 5],
  );
  t.strictSame(calls.appends, [2, 2, 1]);
  await t.rejects(run(add('a', 1, 'x'.repeat(1 << 20))), { code: 'PAYLOAD_TOO_LARGE' });
});

t.test('a batch ends with its slice of time, and another journal is answered meanwhile', async (t) => {
  const { run, calls, writers } = gateway(t, randomUUID(), { slice_ms: 5 });
  const quiet = () => writers.of('quiet').execute(add('a', 1), { actor: SYSTEM, request_id: 'r' });
  let decided = 0;
  const slow = command(() => {
    decided++;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6);
    return Counted.of({ name: 'a', by: 1 });
  });
  await quiet();
  const flood = times(30, () => run(slow));
  await quiet();
  t.ok(decided < 30);
  t.strictSame(
    (await flood).map(({ answer }) => answer),
    Array.from({ length: 30 }, (_, n) => n + 1),
  );
  t.strictSame(calls.appends, Array(32).fill(1));
});

t.test('journals that are saved together each get their own rows, or none', async (t) => {
  const { writers } = gateway(t, randomUUID());
  const names = [randomUUID(), randomUUID(), randomUUID()];
  const addToAll = async () => {
    const origin = { actor: SYSTEM, request_id: 'r' };
    await times(3, (n) => writers.of(names[n]).execute(add('a', n + 1), origin));
  };
  const saveAll = () => times(3, (n) => writers.of(names[n]).close());
  await addToAll();
  await saveAll();
  await addToAll();
  await database.pool.query('DELETE FROM snapshots WHERE journal = $1', [names[1]]);
  await saveAll();
  const { rows } = await database.pool.query(
    `SELECT journal, value, revision FROM snapshots WHERE journal = ANY($1) AND key <> '' ORDER BY value`,
    [names],
  );
  t.strictSame(rows, [
    { journal: names[0], value: '2', revision: 2 },
    { journal: names[2], value: '6', revision: 2 },
  ]);
});

t.test('a key that was looked up as new is still known once it is used, here or elsewhere', async (t) => {
  const journal = randomUUID();
  const [one, other] = [gateway(t, journal), gateway(t, journal)];
  await one.run(add('a', 1));
  const own = await one.run(add('a', 1), 'own');
  await one.save();
  t.strictSame(await one.run(add('a', 1), 'own'), { ...own, is_replay: true });
  const rival = await other.run(add('a', 1), 'rival');
  t.strictSame(await one.run(add('a', 1), 'rival'), { ...rival, is_replay: true });
  const saved = await other.run(add('a', 1), 'saved');
  await other.save();
  t.strictSame(await one.run(add('a', 1), 'saved'), { ...saved, is_replay: true });
  t.equal((await store.head(journal)).revision, 4);
});

t.test("after another gateway's append it catches up and decides again", async (t) => {
  const journal = randomUUID();
  const [one, other] = [gateway(t, journal), gateway(t, journal)];
  await one.run(add('a', 1));
  await other.run(add('a', -1));
  hasFields(
    t,
    await one.run(add('a', -1)),
    { revision: 3, error: { details: { count: 0 } } },
    'no stale success',
  );
  await other.run(add('a', 5));
  t.strictSame(await one.run(add('a', -5)), { revision: 5, answer: 0 }, 'no stale refusal');
});

t.test('a command with nothing to do does not answer from stale state', async (t) => {
  const journal = randomUUID();
  const one = gateway(t, journal);
  const [first] = sealedCommand(journal, EMPTY_HEAD, [
    { type: 'Counted', version: 2, data: { name: 'a', by: 7 } },
  ]);
  await one.run(add('a', 0));
  await store.append(journal, EMPTY_HEAD, [first]);
  t.strictSame(await one.run(add('a', 0)), { revision: 1, answer: 7 });
});

t.test('when a reply is lost it sends the same events again, even after a rival has appended', async (t) => {
  const journal = randomUUID();
  const other = gateway(t, journal);
  let isFirst = true;
  const one = gateway(t, journal, {
    async append(...args) {
      const result = await store.append(...args);
      if (!isFirst) return result;
      isFirst = false;
      await other.run(add('a', 10));
      throw new Error('the reply was lost');
    },
  });
  t.strictSame(await one.run(add('a', 1)), { revision: 1, answer: 1 });
  t.strictSame(await one.run(add('a', 100)), { revision: 3, answer: 111 });
});

for (const hasLanded of [false, true]) {
  t.test(
    `an append that ${hasLanded ? 'landed' : 'failed'} unseen is 503, and its key settles it`,
    async (t) => {
      const journal = randomUUID();
      let isDown = true;
      const { run } = gateway(t, journal, {
        async append(...args) {
          if (!isDown) return store.append(...args);
          if (hasLanded) await store.append(...args);
          throw new Error('down');
        },
      });
      await t.rejects(run(add('a', 3), 'key'), { code: 'SERVICE_UNAVAILABLE' });
      isDown = false;
      t.strictSame(await run(add('a', 3), 'key'), {
        revision: 1,
        answer: 3,
        ...(hasLanded && { is_replay: true }),
      });
      t.strictSame(await typesIn(journal), ['Counted']);
    },
  );
}

t.test('a conflict with its own unanswered append is not decided again', async (t) => {
  const journal = randomUUID();
  const answers = [() => Promise.reject(new Error('the reply was lost')), () => 'conflict'];
  const { run } = gateway(t, journal, { append: (...args) => store.append(...args).then(answers.shift()) });
  t.strictSame(await run(add('a', 1)), { revision: 1, answer: 1 });
  t.strictSame(await typesIn(journal), ['Counted']);
});

t.test('a command that was handed an event is refused once that event is lost', async (t) => {
  const journal = randomUUID();
  const { run, writers } = gateway(t, journal);
  await run(add('a', 1));
  await run(add('a', 5));
  const origin = { actor: SYSTEM, request_id: 'r', rests_on: await store.head(journal) };
  await cutJournal(journal, 1);
  await t.rejects(writers.of(journal).execute(add('a', 5), origin), { code: 'SERVICE_UNAVAILABLE' });
  t.strictSame(await run(add('a', 1)), { revision: 2, answer: 2 });
  const losses = (await allLosses(database.db)).filter((loss) => loss.journal === journal);
  t.strictSame(
    losses.map((loss) => [loss.from_revision, loss.to_revision]),
    [[2, 2]],
  );
});

t.test('rows that outlived the head row of their snapshot hold nobody up', async (t) => {
  for (const keepsHeadRow of [false, true]) {
    const journal = randomUUID();
    const first = gateway(t, journal);
    await first.run(add('a', 1));
    await first.save();
    await database.pool.query(`INSERT INTO snapshots VALUES ($1, 1, 'counter:b', '40', 9)`, [journal]);
    if (!keepsHeadRow)
      await database.pool.query(`DELETE FROM snapshots WHERE journal = $1 AND key = ''`, [journal]);
    const second = gateway(t, journal);
    await second.run(add('a', 1));
    await second.save();
    t.equal((await gateway(t, journal).run(add('b', 1))).answer, 1);
  }
});

t.test(
  'a snapshot is rebuilt while a gateway writes and saves, and that gateway replays nothing',
  async (t) => {
    const journal = randomUUID();
    const busy = gateway(t, journal);
    const operator = gateway(t, journal);
    await times(200, (n) => busy.run(add(`c${n}`, 1)));
    await busy.save();
    const writing = (async () => {
      for (let n = 0; n < 40; n++) await Promise.all([busy.run(add(`c${n}`, 1)), busy.save()]);
    })();
    for (let round = 0; round < 3; round++) await operator.writers.rebuildSnapshot(journal);
    await writing;
    t.ok(busy.calls.eventsRead < 200);
    const outcomes = await times(200, (n) => busy.run(add(`c${n}`, 1)));
    t.strictSame(tally(outcomes.map(({ answer }) => answer)), { 2: 160, 3: 40 });
  },
);

t.test('a reader never stops between the events of a command', async (t) => {
  const journal = randomUUID();
  const first = sealedCommand(journal, EMPTY_HEAD, Array(5).fill({}));
  await store.append(journal, EMPTY_HEAD, [...first, ...sealedCommand(journal, first[4].envelope, [{}, {}])]);
  const { events } = await gateway(t, journal).journals.readAfter(journal, EMPTY_HEAD, 2);
  t.strictSame(
    events,
    first.map(({ envelope }) => envelope),
  );
});

t.test('a full queue is refused at once', async (t) => {
  const slow = barrier();
  const append = (...args) => slow.opened.then(() => store.append(...args));
  const { run } = gateway(t, randomUUID(), { append, max_queue: 2 });
  const accepted = times(2, () => run(add('a', 1)));
  await t.rejects(run(add('a', 1)), { code: 'SERVICE_UNAVAILABLE' });
  slow.open();
  t.equal((await accepted)[1].answer, 2);
});

t.test(
  'a key gives the first outcome again: in one batch, on another gateway, and from the snapshot',
  async (t) => {
    const journal = randomUUID();
    const one = gateway(t, journal);
    const requests = [
      [add('a', -1), 'refused'],
      [add('a', 0), 'idle'],
      [add('a', 4), 'added'],
    ];
    const runAll = ({ run }) => Promise.all(requests.map(([command, key]) => run(command, key)));
    const [first, inSameBatch] = await Promise.all([runAll(one), runAll(one)]);
    const replays = first.map((outcome) => ({ ...outcome, is_replay: true }));
    t.strictSame(inSameBatch, replays);
    await one.run(add('a', 50));
    t.strictSame(await runAll(gateway(t, journal)), replays);
    await one.save();
    t.strictSame(await runAll(gateway(t, journal)), replays);
    await t.rejects(one.run(add('a', 5), 'added', 'other'), { code: 'IDEMPOTENCY_KEY_REUSED' });
    t.equal((await store.head(journal)).revision, 4);
  },
);

t.test('an answer that follows from its event is not kept, and still comes back exactly', async (t) => {
  const journal = randomUUID();
  const one = gateway(t, journal);
  const runAll = async ({ run }) => {
    const outcomes = await Promise.all([
      run(note({ a: 'sorted' }), 's'),
      run(note({ b: 1, a: 'unsorted' }), 'u'),
    ]);
    return outcomes.map(({ revision, answer }) => JSON.stringify({ revision, answer }));
  };
  const [first, inSameBatch] = await Promise.all([runAll(one), runAll(one)]);
  t.strictSame(inSameBatch, first);
  await one.save();
  t.strictSame(await runAll(gateway(t, journal)), first);
  t.equal((await one.run(note(1), 's')).is_replay, true);
  await t.rejects(one.run(note(1), 's', 'other'), { code: 'IDEMPOTENCY_KEY_REUSED' });
  const { rows } = await database.pool.query(
    `SELECT key FROM snapshots WHERE journal = $1 AND value LIKE '%sorted%'`,
    [journal],
  );
  t.strictSame(rows, [{ key: 'idempotency:null:u' }]);
});

t.test("a repeat is not answered from another's event that has taken the revision of its own", async (t) => {
  const journal = randomUUID();
  const one = gateway(t, journal);
  await one.run(note('mine'), 'mine');
  const { confirm } = one.journals.store;
  one.journals.store.confirm = async (...args) => {
    const stands = await confirm(...args);
    await cutJournal(journal, 0);
    await gateway(t, journal).run(note('theirs'), 'theirs');
    return stands;
  };
  await t.rejects(one.run(note('mine'), 'mine'), { code: 'SERVICE_UNAVAILABLE', message: /first answer/ });
});

t.test('a long answer comes back from its parts', async (t) => {
  const journal = randomUUID();
  const one = gateway(t, journal);
  const long = note(Array.from({ length: 3000 }, (_, n) => ({ n, lot: randomUUID() })));
  const first = await one.run(long, 'long');
  await one.save();
  t.equal(
    JSON.stringify(await gateway(t, journal).run(long, 'long')),
    JSON.stringify({ ...first, is_replay: true }),
  );
});

t.test('a busy journal stops looking new keys up, and still knows every used one', async (t) => {
  const journal = randomUUID();
  const [earlier, busy] = [gateway(t, journal), gateway(t, journal)];
  const useKeys = ({ run }, name, count) => times(count, (n) => run(add('a', 1), `${name} ${n}`));
  // More than one page of the snapshot's keys.
  await useKeys(earlier, 'saved', 5100);
  await earlier.save();
  await useKeys(earlier, 'unsaved', 10);
  await busy.run(add('a', 1));
  await useKeys(busy, 'own', 1000);
  const lookups = t.capture(JournalState.prototype, 'noteAbsent', JournalState.prototype.noteAbsent);
  let isLookingUp = true;
  for (let round = 0; round < 200 && isLookingUp; round++) {
    await useKeys(busy, `new ${round}`, 5);
    isLookingUp = lookups().length > 0;
  }
  t.equal(isLookingUp, false);
  await useKeys(busy, 'later', 10);
  await useKeys(earlier, 'rival', 10);
  const head = await store.head(journal);
  for (const [name, count] of Object.entries({ rival: 10, saved: 5100, unsaved: 10, own: 1000, later: 10 })) {
    const repeats = await useKeys(busy, name, count);
    t.strictSame(tally(repeats.map(({ is_replay }) => is_replay)), { true: count }, name);
    await busy.save();
  }
  t.strictSame(await store.head(journal), head);
});

t.test('a key holds for 24 hours, and is then forgotten', async (t) => {
  const journal = randomUUID();
  let time = '2026-05-01T00:00:00.000Z';
  const { run, save } = gateway(t, journal, { now: () => time });
  await run(add('a', 1), 'old');
  await run(add('a', 1), 'reused');
  time = '2026-05-02T00:00:00.000Z';
  t.strictSame(await run(add('a', 1), 'reused'), { revision: 2, answer: 2, is_replay: true });
  time = '2026-05-03T00:00:00.000Z';
  t.strictSame(await run(add('a', 1), 'reused'), { revision: 3, answer: 3 });
  await save();
  const { rows } = await database.pool.query('SELECT key FROM snapshots WHERE journal = $1 ORDER BY key', [
    journal,
  ]);
  t.strictSame(rows, [{ key: '' }, { key: 'counter:a' }, { key: 'idempotency:null:reused' }]);
});

t.test(
  'a start replays only what is newer than the snapshot, and the cache stays within its bound',
  async (t) => {
    const journal = randomUUID();
    const first = gateway(t, journal);
    await times(500, (n) => first.run(add(`c${n}`, n + 2)));
    await first.save();
    const second = gateway(t, journal, { cache_bytes: 4000 });
    const outcomes = await times(500, (n) => second.run(add(`c${n}`, -n - 1)));
    t.strictSame(tally(outcomes.map(({ answer }) => answer)), { 1: 500 });
    t.equal(second.calls.eventsRead, 0);
    await second.save();
    t.ok(second.writers.cached_bytes <= 4000);

    const upgraded = gateway(t, journal, { state_version: 2 });
    t.equal((await upgraded.run(add('c7', 1))).answer, 2);
    t.equal(upgraded.calls.eventsRead, 1000, 'a snapshot of another version is not read');
  },
);

t.test('old versions are converted on read, and newer ones stop the writer', async (t) => {
  const journal = randomUUID();
  const old = sealedCommand(journal, EMPTY_HEAD, [{ type: 'Counted', version: 1, data: { name: 'a' } }]);
  await store.append(journal, EMPTY_HEAD, old);
  const { run } = gateway(t, journal);
  t.equal((await run(add('a', 1))).answer, 2);
  const events = await wholeJournal(store, journal);
  t.strictSame(events[0], old[0].envelope);
  await store.append(
    journal,
    events[1],
    sealedCommand(journal, events[1], [{ type: 'Counted', version: 3 }]),
  );
  await t.rejects(run(add('a', 1)), {
    code: 'SERVICE_UNAVAILABLE',
    cause: { message: /version 3 is unknown/ },
  });
});

t.test(
  'gateways that write, save, and lose the snapshot or the end of the journal in any order agree with a model',
  async (t) => {
    const who = fc.nat(2);
    const step = fc.oneof(
      {
        weight: 6,
        arbitrary: fc.record({ who, name: fc.constantFrom(...'abcde'), by: fc.integer({ min: -3, max: 4 }) }),
      },
      { weight: 3, arbitrary: fc.record({ who, saves: fc.constant(true) }) },
      { weight: 1, arbitrary: fc.constant({ wipes: true }) },
      { weight: 1, arbitrary: fc.record({ who, rebuilds: fc.constant(true) }) },
      { weight: 2, arbitrary: fc.record({ loses: fc.integer({ min: 1, max: 3 }) }) },
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
      const journal = randomUUID();
      const gateways = [1, 500, 1 << 20].map((cache_bytes) => gateway(t, journal, { cache_bytes }));
      // The counts after each revision.
      let history = [{}];
      for (const { who, name, by, saves, wipes, rebuilds, loses } of steps) {
        if (wipes) await database.pool.query('DELETE FROM snapshots WHERE journal = $1', [journal]);
        else if (saves) await gateways[who].save();
        else if (rebuilds) await gateways[who].writers.rebuildSnapshot(journal);
        else if (loses) {
          history = history.slice(0, Math.max(1, history.length - loses));
          await cutJournal(journal, history.length - 1);
        } else {
          const { answer, error, revision } = await gateways[who].run(add(name, by));
          const count = history.at(-1)[name] ?? 0;
          const expected = count + by < 0 ? count : count + by;
          if (by !== 0) history.push({ ...history.at(-1), [name]: expected });
          if ((error ? error.details.count : answer) !== expected || revision !== history.length - 1)
            return false;
        }
      }
      const chain = new Chain(journal);
      for (const event of await wholeJournal(store, journal)) chain.add(event);
      return true;
    });
    await t.resolves(fc.assert(property, { seed: 2, numRuns: 25 }));
  },
);

t.test('two busy gateways both get through, and lose nothing', async (t) => {
  const journal = randomUUID();
  const gateways = [gateway(t, journal), gateway(t, journal)];
  const answers = await times(40, async (client) => {
    const mine = [];
    for (let n = 0; n < 25; n++) mine.push((await gateways[client % 2].run(add('a', 1))).answer);
    return mine;
  });
  t.strictSame(
    answers.flat().sort((a, b) => a - b),
    Array.from({ length: 1000 }, (_, n) => n + 1),
  );
});
