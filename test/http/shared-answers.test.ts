// Queries share statements, snapshots and answers. Nobody may notice, except by the speed.
import t from 'tap';
import { DAY, movement, signIn, stockedProduct, stockOf, UNKNOWN_ID, verdict } from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';

const { api, env, clock, database } = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: '999999' });
const trade = await newTrade(api);

await t.test('lookups that are asked together each get their own record, or their own 404', async (t) => {
  const stranger = (await newTenant(api)).owner;
  const theirs = await stockedProduct(stranger, 9);
  const products = await Promise.all([1, 2, 3].map((quantity) => stockedProduct(api, quantity)));
  const ids = [...products, products[0], theirs, { id: UNKNOWN_ID }].map(({ id }) => id);
  const answers = await Promise.all([
    ...ids.map((id) => api.get(`/products/${id}`)),
    ...ids.map((id) => stranger.get(`/products/${id}`)),
  ]);
  t.strictSame(
    answers.map(({ status, body }) => body.current_stock ?? status),
    [1, 2, 3, 1, 404, 404, 404, 404, 404, 404, 9, 404],
  );
});

await t.test('a kept answer is not given once any gateway has answered a command', async (t) => {
  const other = await signIn((await startParts(t, env, ['gateway'], clock)).url);
  const product = await stockedProduct(api, 20);
  for (let left = 20; left > 10; left--) {
    t.strictSame(await Promise.all([stockOf(api, product), stockOf(api, product)]), [left, left]);
    await other.create('/stock/out', movement(product, 1));
  }
});

await t.test('an answer goes only to callers with the same rights, as they are now', async (t) => {
  const [lot] = await trade.receive({ qty: 5, cost: 77 });
  const role = await api.create('/roles', { name: 'Lookers', permissions: ['lots:read', 'costs:read'] });
  const looker = await newMember(api, role.name);
  const costFor = async (client) => (await client.read(`/lots/${lot.id}`)).unit_cost;
  t.strictSame([await costFor(api), await costFor(looker)], [77, 77]);
  await api.must('PUT', `/roles/${role.id}`, { permissions: ['lots:read'] });
  t.strictSame(await Promise.all([costFor(api), costFor(looker), costFor(looker)]), [
    77,
    undefined,
    undefined,
  ]);
});

await t.test("two users of one role do not get each other's own records", async (t) => {
  const admins = [await newMember(api, 'admin'), await newMember(api, 'admin')];
  const authorsFor = async (client) => {
    const { data } = await client.read('/audit-logs');
    return [...new Set(data.map(({ user }) => user.id))];
  };
  const own = admins.map(({ user }) => [user.id]);
  t.strictSame(await Promise.all(admins.map(authorsFor)), own);
  t.strictSame([await authorsFor(admins[0]), await authorsFor(admins[1])], own);
});

await t.test('what changes with the clock alone is not kept past its time', async (t) => {
  t.teardown(() => clock.set(undefined));
  clock.set(`${DAY}T23:59:59Z`);
  const [lot] = await trade.receive({ qty: 5, expiry_date: DAY });
  const category = await api.create('/asset-categories', { name: 'Tools' });
  const asset = { asset_code: 'A', name: 'Drill', serial_number: '1', category_id: category.id };
  const loan = await api.create('/loans', {
    asset_id: (await api.create('/assets', asset)).id,
    due_date: DAY,
  });
  for (const step of ['approve', 'start']) await api.create(`/loans/${loan.id}/${step}`);
  const standing = async () => [
    (await api.read(`/lots/${lot.id}`)).is_expired,
    (await api.read(`/loans/${loan.id}`)).loan_status,
  ];
  t.strictSame(await standing(), [false, 'borrowed']);
  clock.set('2026-05-11T00:00:00Z');
  t.strictSame(await standing(), [true, 'overdue']);
});

await t.test('If-None-Match gives 304 for as long as the answer is the same', async (t) => {
  const product = await stockedProduct(api, 5);
  for (const path of [`/products/${product.id}`, `/products?sku=${product.sku}`]) {
    const etag = (await api.get(path)).headers.get('etag');
    const ask = (tags) => api.get(path, { 'if-none-match': tags });
    const elsewhere = await api.post(
      '/stock-adjustments',
      trade.adjustBody((await trade.receive({ qty: 2 }))[0], -1),
    );
    const { status, text, headers } = await ask(`"other", W/${etag}`);
    t.strictSame(
      [status, text, headers.get('etag'), headers.get('gudang-revision')],
      [304, '', etag, elsewhere.headers.get('gudang-revision')],
    );
    await api.create('/stock/out', movement(product, 1));
    t.equal(verdict(await ask(etag)), '200');
  }
  const { headers } = await api.get('/settings');
  t.equal((await api.get('/settings', { 'if-none-match': headers.get('etag') })).status, 304);
  t.equal(verdict(await api.get(`/products/${UNKNOWN_ID}`, { 'if-none-match': '*' })), '404 NOT_FOUND');
});

await t.test('an answer is kept while the journal stands still, until a rebuild', async (t) => {
  const product = await stockedProduct(api, 5);
  await api.read('/audit-logs');
  const setStock = (stock) =>
    database.pool.query('UPDATE products SET current_stock = $1 WHERE id = $2', [stock, product.id]);
  await setStock(6);
  t.equal(await stockOf(api, product), 6);
  await setStock(7);
  t.equal(await stockOf(api, product), 6);
  t.equal((await runGudang(t, ['rebuild', 'products'], env)).code, 0);
  t.ok(await until(async () => (await stockOf(api, product)) === 5));
});

await t.test('amid the commands of others, a query shows the one that was answered before it', async (t) => {
  const other = await signIn((await startParts(t, env, ['gateway'], clock)).url);
  async function stocksSeen(): Promise<number[][]> {
    const product = await stockedProduct(api, 5);
    const seen: number[][] = [];
    for (const writer of [api, other, api, other]) {
      await writer.create('/stock/out', movement(product, 1));
      const [stock, page] = await Promise.all([
        stockOf(api, product),
        api.read(`/products?sku=${product.sku}`),
      ]);
      seen.push([stock, page.data[0].current_stock]);
    }
    return seen;
  }
  const expected = [4, 3, 2, 1].map((stock) => [stock, stock]);
  t.strictSame(await Promise.all(Array.from({ length: 8 }, stocksSeen)), Array(8).fill(expected));
});

await t.test('an instant is read to the millisecond, however many digits Postgres gives', async (t) => {
  const seconds = ['05', '05.1', '05.12', '05.123', '05.999999'];
  const { rows } = await database.pool.query('SELECT unnest($1::timestamptz[]) AS instant', [
    seconds.map((second) => `2026-01-02T10:04:${second}+07`),
  ]);
  t.strictSame(
    rows.map(({ instant }) => instant),
    ['000', '100', '120', '123', '999'].map((fraction) => `2026-01-02T03:04:05.${fraction}Z`),
  );
});
