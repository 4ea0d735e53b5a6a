import { journalOf } from '@gudang/journal/names';
import t from 'tap';
import {
  apiAt,
  movement,
  readAll,
  signIn,
  stockedProduct,
  stockOf,
  unique,
  verdict,
} from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { sealedCommand, wholeJournal } from '../support/journal.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';
import { times, until } from '../support/waiting.ts';

const STALE = { prefer: 'stale' };
const health = async (url) => (await fetch(`${url}/health/ready`)).json();

t.test('with two workers and two gateways, a query sees every command answered before it', async (t) => {
  const { api, env } = await startGudang(t);
  const other = await signIn((await startParts(t, env)).url);
  const seen = await times(8, async (client) => {
    const [writer, reader] = client % 2 ? [api, other] : [other, api];
    const product = await stockedProduct(writer, 0);
    const stocks = [];
    for (let n = 0; n < 10; n++) {
      await writer.create('/stock/in', movement(product, 1));
      stocks.push(await stockOf(reader, product));
    }
    return stocks;
  });
  t.strictSame(seen, Array(8).fill([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]));
  t.equal((await api.read('/stock/history')).pagination.total, 80, 'no event is applied twice');
  t.equal((await health(api.url)).status, 'ok');
});

t.test('without a worker a query is 503, unless it accepts stale data', async (t) => {
  const env = await newInstallation(t);
  const api = await signIn((await startParts(t, { ...env, GUDANG_QUERY_WAIT_MS: '100' }, ['gateway'])).url);
  const product = await stockedProduct(api, 3);
  const late = await api.get('/products');
  t.strictSame([verdict(late), late.headers.get('retry-after')], ['503 SERVICE_UNAVAILABLE', '1']);
  const stale = await api.get('/products', STALE);
  t.strictSame([stale.body.data, stale.headers.get('gudang-revision')], [[], '0']);

  await startParts(t, env, ['worker']);
  await until(
    async () => (await api.get('/products', STALE)).headers.get('gudang-revision') === '2',
    'the first sweep',
  );
  t.equal(await stockOf(api, product), 3);
});

t.test('an event that cannot be applied halts one projection, just there, and is not skipped', async (t) => {
  const env = await newInstallation(t);
  const { url } = await startParts(t, env, ['gateway']);
  const api = await signIn(url);
  const product = await stockedProduct(api, 0);
  for (const quantity of [1, 2, 13, 4, 5]) await api.create('/stock/in', movement(product, quantity));
  await query(
    env.DATABASE_URL,
    'ALTER TABLE read_models.stock_movements ADD CONSTRAINT unlucky CHECK (quantity <> 13)',
  );
  const worker = await startParts(t, env, ['worker']);

  t.equal(verdict(await api.get('/stock/history')), '503 SERVICE_UNAVAILABLE');
  hasFields(t, await health(url), {
    status: 'degraded',
    halted_projections: [
      { journal: journalOf(api.session.current_tenant.id), projection: 'stock', revision: 3 },
    ],
  });
  t.match(await (await fetch(`${url}/metrics`)).text(), /^gudang_projections_halted 1$/m);
  t.equal((await api.get('/stock/history', STALE)).body.pagination.total, 2);
  await api.create('/stock/in', movement(product, 6));
  t.equal(await stockOf(api, product), 31, 'the other projections go on');

  await query(env.DATABASE_URL, 'ALTER TABLE read_models.stock_movements DROP CONSTRAINT unlucky');
  await worker.close();
  await startParts(t, env, ['worker']);
  await until(async () => (await health(url)).status === 'ok');
  t.strictSame(
    (await api.read('/stock/history')).data.map((one) => one.quantity),
    [6, 5, 4, 13, 2, 1],
  );
});

t.test('tenants share a transaction, and one that halts in it halts alone', async (t) => {
  const env = await newInstallation(t);
  const { url } = await startParts(t, env, ['gateway']);
  let worker = await startParts(t, env, ['worker']);
  const root = await signIn(url);
  const tenants = await times(3, async (n) => {
    const { id } = await root.create('/tenants', { name: `Tenant ${n}`, slug: `tenant-${n}` });
    const { token } = await root.must('POST', '/auth/switch-tenant', { tenant_id: id });
    const api = apiAt(url, token);
    const product = await stockedProduct(api, 1);
    await stockOf(api, product);
    return { api, product, journal: journalOf(id) };
  });
  // A worker that starts looks at all the journals at once.
  async function addWithoutWorker(quantities) {
    await worker.close();
    await times(3, (n) => tenants[n].api.create('/stock/in', movement(tenants[n].product, quantities[n])));
    worker = await startParts(t, env, ['worker']);
  }
  const totals = () =>
    times(3, async (n) => (await tenants[n].api.get('/stock/history', STALE)).body.pagination.total);

  await addWithoutWorker([2, 3, 4]);
  await until(async () => (await totals()).join() === '2,2,2');
  const transactions = 'SELECT DISTINCT xmin::text FROM read_models.stock_movements WHERE quantity > 1';
  // Only Postgres can give the events of many journals in one read.
  t.equal((await query(env.DATABASE_URL, transactions)).length, env.EVENTSTORE_URL ? 3 : 1);

  await query(env.DATABASE_URL, 'ALTER TABLE read_models.stock_movements ADD CHECK (quantity <> 13)');
  await addWithoutWorker([5, 13, 6]);
  t.strictSame(await times(3, async (n) => verdict(await tenants[n].api.get('/stock/history'))), [
    '200',
    '503 SERVICE_UNAVAILABLE',
    '200',
  ]);
  t.strictSame(await totals(), [3, 2, 3]);
  t.strictSame(await times(3, (n) => stockOf(tenants[n].api, tenants[n].product)), [8, 17, 11]);
  hasFields(t, await health(url), {
    halted_projections: [{ journal: tenants[1].journal, projection: 'stock', revision: 3 }],
  });
});

t.test('a rebuild ends the wait of a halted projection', async (t) => {
  const { api, env } = await startGudang(t, { GUDANG_QUERY_WAIT_MS: '5000' });
  await query(env.DATABASE_URL, 'ALTER TABLE read_models.stock_movements ADD CHECK (quantity <> 13)');
  const product = await stockedProduct(api, 13);
  await until(async () => (await health(api.url)).status === 'degraded');
  await runGudang(t, ['rebuild', 'stock'], env);
  await api.create('/stock/in', movement(product, 1));
  t.equal((await api.read('/stock/history')).pagination.total, 2);
});

t.test('an event of a later release halts the projections rather than being passed over', async (t) => {
  const { api, store } = await startGudang(t);
  await stockedProduct(api, 0);
  const journal = journalOf(api.session.current_tenant.id);
  const [head] = await wholeJournal(store, journal);
  await store.append(journal, head, sealedCommand(journal, head, [{ type: 'StockTeleported' }]));
  t.match((await api.get('/products')).body.error.message, /halted after revision 1/);
});

t.test('dropped read models and snapshots come back from the journals', async (t) => {
  const first = await startGudang(t);
  const product = await stockedProduct(first.api, 9);
  await first.api.must('PUT', `/products/${product.id}`, { price: 0.3 });
  await first.api.post('/stock/out', movement(product, 10));
  const lists = (api) =>
    Promise.all(
      ['/products', '/stock/history', '/audit-logs?entity_type=stock'].map((path) => readAll(api, path)),
    );
  const before = await lists(first.api);
  await first.close();
  await query(first.env.DATABASE_URL, 'DROP SCHEMA read_models CASCADE');

  const api = await signIn((await startParts(t, first.env)).url);
  t.strictSame(await lists(api), before);
  t.equal((await api.create('/stock/out', movement(product, 9))).new_stock, 0);
});

t.test(
  'a worker leaves the tables of a later version alone, and an older release does not start',
  async (t) => {
    const { api, env } = await startGudang(t);
    await query(
      env.DATABASE_URL,
      "UPDATE read_models.projection_versions SET version = 999 WHERE projection = 'stock'",
    );
    t.equal(await stockOf(api, await stockedProduct(api, 3)), 3);
    t.strictSame((await api.get('/stock/history', STALE)).body.data, []);
    await t.rejects(startParts(t, env), /later release/);
  },
);

t.test('queries that are stuck hold up no command', async (t) => {
  const { api, database } = await startGudang(t);
  const product = await stockedProduct(api, 3);
  await stockOf(api, product);
  const holder = await database.lockPool.connect();
  await holder.query('BEGIN; LOCK products');
  // Searches for different words share neither a snapshot nor an answer.
  const stuck = times(20, () => api.get(`/products?search=${unique('word')}`));
  await until(
    async () => (await database.pool.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount >= 8,
  );
  t.equal(verdict(await api.post('/stock/out', movement(product, 1))), '201');
  await holder.query('ROLLBACK');
  holder.release();
  await stuck;
});

t.test('a query waits again if the rows that it had waited for are gone, as after a crash', async (t) => {
  const { api, database } = await startGudang(t);
  const product = await stockedProduct(api, 3);
  await api.read('/products');
  const holder = await database.lockPool.connect();
  await holder.query('BEGIN; LOCK products');
  const straddling = stockOf(api, product);
  const waiting = "SELECT FROM pg_locks WHERE NOT granted AND relation = 'products'::regclass";
  await until(async () => (await database.pool.query(waiting)).rowCount === 1);
  await holder.query(`
    DELETE FROM products; DELETE FROM product_totals;
    DELETE FROM checkpoints WHERE projection = 'products';
    COMMIT`);
  holder.release();
  t.equal(await straddling, 3);
});
