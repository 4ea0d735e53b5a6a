// The journals alone go back, and all that was derived from them stays ahead.
import { journalOf, PLATFORM } from '@gudang/journal/names';
import t from 'tap';
import {
  apiAt,
  movement,
  PASSWORD,
  productBody,
  readAll,
  signIn,
  stockedProduct,
  stockOf,
  verdict,
} from '../support/api.ts';
import { newInstallation, scratchFolder } from '../support/environment.ts';
import { openStream } from '../support/event-stream.ts';
import { hasFields } from '../support/fields.ts';
import {
  reportedLosses,
  restorableInstallation,
  tenantJournal,
  untilReported,
} from '../support/going-back.ts';
import { startParts } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';

// On EventStoreDB each test waits for the store to stay short, so some wait side by side.
t.jobs = process.env.GUDANG_TEST_STORE === 'eventstore' ? 4 : 2;

const revisionOf = (response) => Number(response.headers.get('gudang-revision'));
const headOf = async (api) => (await api.read('/events/checkpoint')).revision;

async function started(t) {
  const { env, copyJournals } = await restorableInstallation(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
  const running = await startParts(t, env);
  const api = await signIn(running.url);
  return { env, copyJournals, running, api, journal: tenantJournal(api) };
}

t.test("a tenant's read models follow its journal back, and no other's are touched", async (t) => {
  const { env, copyJournals, api, journal } = await started(t);
  const neighbour = (await newTenant(api)).owner;
  const theirs = await stockedProduct(neighbour, 7);
  const product = await stockedProduct(api, 40);
  const trade = await newTrade(api);
  const lists = () =>
    Promise.all(['/products', '/stock/history', '/lots', '/audit-logs'].map((path) => readAll(api, path)));
  const before = await lists();
  const shared = await headOf(api);
  const restore = await copyJournals();

  await trade.receive({ qty: 5 });
  const gone = await stockedProduct(api, 1, { sku: 'AGAIN' });
  const lostEntry = await api.post('/stock/in', movement(product, 300));
  t.equal(await stockOf(api, product), 340);
  await restore();

  t.equal(await stockOf(api, product), 40);
  t.strictSame(await lists(), before);
  t.strictSame(await reportedLosses(api), [[journal, shared + 1, revisionOf(lostEntry)]]);
  t.equal(verdict(await api.get(`/products/${gone.id}`)), '404 NOT_FOUND');
  t.equal(
    verdict(await api.post(`/stock/transactions/${lostEntry.body.id}/reverse`, { notes: 'Gone' })),
    '404 NOT_FOUND',
  );
  t.equal(await stockOf(api, await api.create('/products', productBody({ sku: 'AGAIN' }))), 0);
  t.equal(await stockOf(neighbour, theirs), 7);
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});

t.test('after a restart, the loss is named exactly though its revisions are in use again', async (t) => {
  const { env, copyJournals, running, api: earlier, journal } = await started(t);
  const product = await stockedProduct(earlier, 10);
  const restore = await copyJournals();
  for (const quantity of [20, 30, 50]) await earlier.create('/stock/in', movement(product, quantity));
  t.equal(await stockOf(earlier, product), 110);
  await running.close();
  await restore();
  // As after `kill -9`: the read models know of the lost events, and no snapshot does.
  await query(env.DATABASE_URL, 'DELETE FROM read_models.snapshots');

  const api = apiAt((await startParts(t, env, ['gateway'])).url, earlier.token);
  for (let count = 0; count < 3; count++) await api.create('/stock/out', movement(product, 1));
  await startParts(t, env, ['worker']);
  t.equal(await stockOf(api, product), 7);
  t.strictSame(await reportedLosses(api), [[journal, 3, 5]]);
});

t.test('a snapshot of lost state is dropped, and a rebuild works before anything has healed', async (t) => {
  const { env, copyJournals, running, api: earlier, journal } = await started(t);
  const product = await stockedProduct(earlier, 10);
  const restore = await copyJournals();
  await earlier.create('/stock/in', movement(product, 100));
  await stockOf(earlier, product);
  await running.close();
  await restore();

  t.equal((await runGudang(t, ['rebuild'], env)).code, 0);
  const api = apiAt((await startParts(t, env)).url, earlier.token);
  t.equal(verdict(await api.post('/stock/out', movement(product, 50))), '422 INSUFFICIENT_STOCK');
  t.equal(await stockOf(api, product), 10);
  t.strictSame(await reportedLosses(api), [[journal, 3, 3]]);
});

t.test('the platform journal: lost users are out, and a lost change of password is undone', async (t) => {
  const { env, copyJournals, api } = await started(t);
  const kept = await newMember(api, 'staff');
  await stockedProduct(api, 1);
  const lists = () => Promise.all(['/users', '/audit-logs'].map((path) => readAll(api, path)));
  const before = await lists();
  const restore = await copyJournals();
  const gone = await newMember(api, 'owner');
  await api.must('PUT', `/users/${kept.user.id}`, { password: 'An0ther-password' });
  t.equal(verdict(await gone.get('/users')), '200');
  await restore();

  t.strictSame(
    (await untilReported(api)).map(([journal]) => journal),
    [PLATFORM],
  );
  await until(async () => (await gone.get('/users')).status === 401, 'the lost user to be out');
  t.strictSame(await lists(), before);
  t.equal((await signIn(api.url, kept.user.username, PASSWORD)).user.id, kept.user.id);
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});

t.test('webhooks skip nothing, and their lost creation or deletion is undone', async (t) => {
  const { copyJournals, api } = await started(t);
  const product = await stockedProduct(api, 0);
  const subscribe = async () => {
    const receiver = await webhookReceiver(t);
    const { id } = await api.create('/webhooks', { url: receiver.url, event_types: ['StockReceived'] });
    const quantities = async (count) =>
      (await receiver.wait(count)).map(({ body }) => body.data.quantity).sort();
    return { id, quantities };
  };
  const steady = await subscribe();
  const deleted = await subscribe();
  const restore = await copyJournals();
  await api.must('DELETE', `/webhooks/${deleted.id}`);
  const lost = await subscribe();
  await api.create('/stock/in', movement(product, 1));
  await Promise.all([steady.quantities(1), lost.quantities(1)]);
  await restore();

  for (const quantity of [2, 3, 4, 5]) await api.create('/stock/in', movement(product, quantity));
  t.strictSame(await steady.quantities(5), [1, 2, 3, 4, 5]);
  t.strictSame(await deleted.quantities(4), [2, 3, 4, 5]);
  t.strictSame(await lost.quantities(1), [1]);
});

t.test('a stream is taken back, and the feed tells a caller who gives a lost hash', async (t) => {
  const { copyJournals, api, journal } = await started(t);
  const product = await stockedProduct(api, 10);
  const restore = await copyJournals();
  const stream = await openStream(t, api, '?after=2');
  await api.create('/stock/in', movement(product, 100));
  const [{ data: lost }] = await stream.messages(1);
  await restore();
  await api.create('/stock/out', movement(product, 1));

  const { data } = await api.read('/events');
  const told = [
    { id: 2, name: 'rewind', data: { journal, from_revision: 3, to_revision: 3, after: 2 } },
    { id: 3, name: 'message', data: data[2] },
  ];
  t.strictSame((await stream.messages(3)).slice(1), told);
  t.strictSame(await (await openStream(t, api, '', { 'last-event-id': '3' })).messages(2), told);
  t.strictSame(await (await openStream(t, api, `?after=3&after_hash=${lost.hash}`)).messages(2), told);
  hasFields(t, (await api.get(`/events?after=3&after_hash=${lost.hash}`)).body.error, {
    code: 'VALIDATION_ERROR',
    details: { after_hash: [/lost revisions 3 to 3 .* go on after 2/] },
  });
  t.strictSame(await api.read(`/events?after=2&after_hash=${data[1].hash}`), {
    data: [data[2]],
    has_more: false,
    next: 3,
    next_hash: data[2].hash,
  });
  t.equal(verdict(await api.get(`/events?after=1&after_hash=${'f'.repeat(64)}`)), '422 VALIDATION_ERROR');
  t.strictSame(await reportedLosses(api), [[journal, 3, 3]], "a caller's wrong hash is no loss");
});

t.test('a tenant whose creation was lost while Gudang was stopped leaves no rows behind', async (t) => {
  const { env, copyJournals, running, api: earlier } = await started(t);
  const restore = await copyJournals();
  const tenant = await newTenant(earlier);
  await stockOf(tenant.owner, await stockedProduct(tenant.owner, 9));
  await running.close();
  await restore();

  const api = await startParts(t, env);
  const losses = await untilReported(api, 2);
  t.strictSame(
    losses.filter(([journal]) => journal !== PLATFORM),
    [[journalOf(tenant.id), 1, 2]],
  );
  await until(async () => (await query(env.DATABASE_URL, 'TABLE read_models.products')).length === 0);
  const { stdout } = await until(async () => {
    const result = await runGudang(t, ['verify'], env);
    return result.code === 0 && result;
  });
  t.notMatch(stdout, `${journalOf(tenant.id)} is whole`);
});

t.test('a backup that is taken before anything has healed restores to the same as a restart', async (t) => {
  const { env, copyJournals, running, api: earlier, journal } = await started(t);
  const kept = await webhookReceiver(t);
  const ghost = await webhookReceiver(t);
  const product = await stockedProduct(earlier, 0);
  const { id } = await earlier.create('/webhooks', { url: kept.url, event_types: ['StockReceived'] });
  const restore = await copyJournals();
  await earlier.must('DELETE', `/webhooks/${id}`);
  await earlier.create('/webhooks', { url: ghost.url, event_types: ['StockReceived'] });
  await earlier.create('/stock/in', movement(product, 1));
  await Promise.all([ghost.wait(1), stockOf(earlier, product)]);
  await running.close();
  await restore();

  const file = `${scratchFolder(t)}/backup`;
  hasFields(t, await runGudang(t, ['backup', file], env), { code: 0 });
  const target = await newInstallation(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
  hasFields(t, await runGudang(t, ['restore', file], target), { code: 0 });
  const api = apiAt((await startParts(t, target)).url, earlier.token);
  await api.create('/stock/in', movement(product, 2));
  t.equal((await kept.wait(1))[0].body.data.quantity, 2);
  const live = await query(
    target.DATABASE_URL,
    'SELECT id FROM gudang.webhook_endpoints WHERE event_types IS NOT NULL',
  );
  t.strictSame(live, [{ id }]);
  t.strictSame(await reportedLosses(api), [[journal, 3, 5]]);
});

t.test('what was derived with no hash to vouch for it is derived again at the upgrade', async (t) => {
  const { env, running, api: earlier, journal } = await started(t);
  const product = await stockedProduct(earlier, 37);
  await stockOf(earlier, product);
  await running.close();
  // The database as migration 003 left it, with a read model and a snapshot that hold lost events.
  await query(
    env.DATABASE_URL,
    `DELETE FROM gudang.migrations WHERE name >= '004';
     DROP TABLE gudang.answered_heads, gudang.journal_losses, gudang.journal_marks, gudang.orphan_events, gudang.named_ids, gudang.named_ids_places;
     ALTER TABLE read_models.checkpoints DROP hash;
     ALTER TABLE gudang.webhook_endpoints DROP read_hash, DROP ended_at, DROP disabled_at, DROP paused_until, DROP pauses;
     ALTER TABLE gudang.webhook_deliveries DROP job_id;
     ALTER INDEX gudang.webhook_deliveries_webhook_id_next_attempt_at_revision_idx
       RENAME TO webhook_deliveries_webhook_id_next_attempt_at_id_idx;
     ALTER TABLE gudang.mails DROP journal;
     ALTER TABLE gudang.images DROP stored_at;
     ALTER TABLE gudang.credentials DROP stored_at;
     ALTER TABLE gudang.api_key_secrets DROP stored_at;
     UPDATE read_models.products SET current_stock = 340;
     UPDATE read_models.snapshots SET version = 2, value = replace(value, 'stock":37', 'stock":340');
     UPDATE read_models.snapshots SET revision = 5, value = repeat('a', 64) WHERE key = '' AND journal = '${journal}'`,
  );
  const api = apiAt((await startParts(t, env)).url, earlier.token);
  t.equal(await stockOf(api, product), 37);
  t.equal((await api.create('/stock/out', movement(product, 1))).new_stock, 36);
  t.strictSame(await reportedLosses(api), [[journal, 3, 5]]);
});
