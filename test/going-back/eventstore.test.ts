// A short answer from EventStoreDB may be a restore, or only a change of leader.
import t from 'tap';
import { apiAt, movement, signIn, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { hasFields } from '../support/fields.ts';
import { readiness, reportedLosses, tenantJournal } from '../support/going-back.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { times, until } from '../support/waiting.ts';

t.jobs = 5;

t.test('restored from a copy at stock 10, it gives 10 everywhere and takes commands', async (t) => {
  const server = await eventStoreServer(t);
  const { api: earlier, env, close } = await startGudang(t, { EVENTSTORE_URL: server.url });
  const product = await stockedProduct(earlier, 10);
  const restore = server.copy();
  await earlier.create('/stock/in', movement(product, 100));
  t.equal(await stockOf(earlier, product), 110);
  await close();
  restore();

  const api = apiAt((await startParts(t, env)).url, earlier.token);
  t.equal(verdict(await api.post('/stock/out', movement(product, 50))), '422 INSUFFICIENT_STOCK');
  t.equal(await stockOf(api, product), 10);
  t.equal((await api.create('/stock/out', movement(product, 10))).new_stock, 0);
  t.strictSame(await reportedLosses(api), [[tenantJournal(earlier), 3, 3]]);
});

t.test(
  'started on an empty disk, it is refused rather than believed, and serves again with its data',
  async (t) => {
    const server = await eventStoreServer(t);
    const empty = server.copy();
    const { api } = await startGudang(t, { EVENTSTORE_URL: server.url });
    const product = await stockedProduct(api, 10);
    const restore = server.copy();
    empty();
    t.equal(verdict(await api.post('/stock/out', movement(product, 1))), '503 SERVICE_UNAVAILABLE');
    const health = await until(async () => {
      const answer = await readiness(api);
      return !answer.checks.journal.startsWith('no answer') && answer;
    });
    hasFields(t, health, { status: 'unavailable', checks: { journal: /are not those/ } });
    restore();
    await until(async () => (await api.get('/products')).status === 200);
    t.strictSame([await stockOf(api, product), await reportedLosses(api)], [10, []]);
  },
);

t.test('the health route names an account that may not read $all, and queries go on', async (t) => {
  const server = await eventStoreServer(t);
  server.deniesAll = true;
  const { api } = await startGudang(t, { EVENTSTORE_URL: server.url });
  t.equal(await stockOf(api, await stockedProduct(api, 3)), 3);
  hasFields(t, await readiness(api), { status: 'degraded', checks: { journal: /\$all/ } });
});

for (const [name, hidden] of [
  ['a conflict with nothing new to read', 0],
  ['a journal that seems shorter', 2],
]) {
  t.test(`after ${name}, commands wait and succeed, and no loss is reported`, async (t) => {
    const server = await eventStoreServer(t);
    const { api, env } = await startGudang(t, { EVENTSTORE_URL: server.url });
    const other = await signIn((await startParts(t, env, ['gateway'])).url);
    const product = await stockedProduct(api, 10);
    await other.create('/stock/out', movement(product, 1));

    server.answerShort(hidden, 2500);
    const answers = await times(6, (n) => (n % 2 ? api : other).post('/stock/out', movement(product, 1)));
    t.strictSame(answers.map(({ body }) => body.new_stock).sort(), [3, 4, 5, 6, 7, 8]);
    t.equal(await stockOf(api, product), 3);
    t.strictSame(await reportedLosses(api), []);
  });
}

t.test('a query waits out a short answer, also on a gateway that never saw the hidden events', async (t) => {
  const server = await eventStoreServer(t);
  const env = await newInstallation(t, { EVENTSTORE_URL: server.url });
  const api = await signIn((await startParts(t, env, ['gateway'])).url);
  const other = apiAt((await startParts(t, env, ['gateway'])).url, api.token);
  const product = await stockedProduct(api, 10);
  await other.read('/auth/me');

  server.answerShort(1, 1500, tenantJournal(api));
  t.equal((await other.read('/events/checkpoint')).revision, 2);
  t.equal((await other.read(`/events?entity_id=${product.id}`)).data.length, 2);
  t.strictSame(await reportedLosses(api), []);
});
