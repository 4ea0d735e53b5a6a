// The clock stands still here, so every edit falls in the same millisecond.
import t from 'tap';
import { recordsOf } from '../access/records.ts';
import {
  movement,
  PASSWORD,
  productBody,
  signIn,
  stockedProduct,
  UNKNOWN_ID,
  verdict,
} from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { operationsAt, sampleOf } from '../support/openapi.ts';
import { newMember, newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const STALE = '412 PRECONDITION_FAILED';
const OTHER_TAG = `"${'A'.repeat(22)}.other"`;

const { api, env, clock } = await startGudang(t, {
  GUDANG_CORS_ORIGINS: 'https://app.example',
  GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
});
clock.set(Date.now());
const trade = await newTrade(api);
const operations = await operationsAt(api.url);

const tagIn = (response) => response.headers.get('etag');
const versionIn = (response) => tagIn(response).split('.')[0];
const matching = (response) => ({ 'if-match': tagIn(response) });
const takesIfMatch = ({ parameters = [] }) => parameters.some(({ name }) => name === 'If-Match');

await t.test('every route that changes a record declares If-Match and 412', async (t) => {
  const changing = operations.filter(
    ({ method, path }) => method !== 'GET' && (method !== 'POST' || path.includes('{')),
  );
  t.strictSame(
    changing.filter((one) => !takesIfMatch(one) || !one.responses[412]).map(({ name }) => name),
    // A movement never changes: its reversal is a new one.
    [
      'POST /stock/transactions/{id}/reverse',
      'POST /lot-movements/{id}/reverse',
      'POST /lots/{lot_id}/movements/{id}/reverse',
    ],
  );
});

await t.test(
  'each of them refuses another tag, and takes the one that its record is read with',
  async (t) => {
    const tenant = await newTenant(api);
    const { owner } = tenant;
    const ids = await recordsOf(tenant);
    const conditional = operations.filter(takesIfMatch);
    // Deleting comes last, so that the other routes find their records.
    conditional.sort((a, b) => Number(a.method === 'DELETE') - Number(b.method === 'DELETE'));
    for (const { method, path, body, name } of conditional) {
      // This would end the sign-in, and an API key has no GET. Both have a test below.
      if (path === '/users/change-password' || path.startsWith('/api-keys')) continue;
      const url = path.replace(/([\w-]+)\/\{\w+\}/g, (_, segment) => `${segment}/${ids[segment]}`);
      const recordUrl = path.endsWith('{user_id}')
        ? `/users/${ids.members}`
        : url.replace(/(?<=[\da-f]{12})\/.*/, '');
      // A line names an item type or a product, and not both.
      const fields = body && sampleOf(body, (field) => (field === 'product_id' ? undefined : ids[field]));
      const before = await owner.get(recordUrl);
      const refused = await owner.send(method, url, fields, { 'if-match': OTHER_TAG });
      t.equal(verdict(refused), STALE, name);
      t.equal(tagIn(await owner.get(recordUrl)), tagIn(before), `${name} changed nothing`);

      const answer = await owner.send(method, url, fields, matching(before));
      t.not(verdict(answer), STALE, `${name} takes the present tag`);
      const after = await owner.get(recordUrl);
      if (answer.status >= 300 || after.status !== 200) continue;
      if (method === 'PUT' || tagIn(answer))
        t.equal(versionIn(answer), versionIn(after), `${name} gives the new tag`);
    }
  },
);

await t.test('an edit makes the tag stale, and a stock movement does not', async (t) => {
  const created = await api.post('/products', productBody());
  const path = `/products/${created.body.id}`;
  t.equal(tagIn(await api.get(path)), tagIn(created));
  await api.create('/stock/in', movement(created.body, 5));
  t.equal((await api.get(path, { 'if-none-match': tagIn(created) })).status, 200);

  const first = await api.put(path, { price: 3.5 }, matching(created));
  const second = await api.put(path, { price: 4 }, matching(first));
  const late = await api.put(path, { price: 5 }, matching(first));
  const idle = await api.put(path, { price: 4 }, matching(first));
  t.strictSame([first, second, late, idle].map(verdict), ['200', '200', STALE, STALE]);
  t.equal((await api.read(path)).price, 4);
  t.equal(verdict(await api.put(path, { price: 6 })), '200');
});

await t.test('lists, weak tags, * and what is no tag', async (t) => {
  const path = `/products/${(await stockedProduct(api, 0)).id}`;
  const tag = tagIn(await api.get(path));
  for (const [header, expected] of [
    ['*', '200'],
    [`W/${tag}`, '200'],
    [`${OTHER_TAG}, ${tag}`, '200'],
    [`${OTHER_TAG}, "more"`, STALE],
    ['nonsense', STALE],
    ['', STALE],
  ]) {
    t.equal(verdict(await api.put(path, {}, { 'if-match': header })), expected, `PUT under ${header}`);
    t.equal(verdict(await api.get(path, { 'if-match': header })), expected, `GET under ${header}`);
  }
  for (const header of ['*', tag]) {
    t.equal(verdict(await api.put(`/products/${UNKNOWN_ID}`, {}, { 'if-match': header })), '404 NOT_FOUND');
  }
});

await t.test('a command that cannot compare a tag refuses it', async (t) => {
  const product = await stockedProduct(api, 5);
  const headers = matching(await api.get(`/products/${product.id}`));
  t.equal(verdict(await api.post('/stock/out', movement(product, 1), headers)), STALE);
  t.equal(verdict(await api.post('/products', productBody(), headers)), STALE);
});

await t.test('a version is the same whatever the caller may see, and covers what they may not', async (t) => {
  const role = await api.create('/roles', { name: 'Lookers', permissions: ['purchases:read'] });
  const looker = await newMember(api, role.name);
  const { id, lines } = await trade.order(5, 7.25);
  const [seen, whole] = await Promise.all([looker.get(`/purchases/${id}`), api.get(`/purchases/${id}`)]);
  t.not(seen.body.lines[0].unit_price, lines[0].unit_price);
  t.equal(versionIn(seen), versionIn(whole));
  t.not(tagIn(seen), tagIn(whole));

  await api.must('PUT', `/suppliers/${trade.supplier.id}`, { name: 'Renamed farm' });
  t.equal(verdict(await api.post(`/purchases/${id}/cancel`, {}, matching(seen))), '200');
});

await t.test("a sale's version follows its allocations", async (t) => {
  const [a, b, c] = await trade.receive({ qty: 5 }, { qty: 5, cost: 3.3333 }, { qty: 5 });
  const sale = await trade.draft(3.5);
  const path = `/sales/${sale.id}`;
  const first = await trade.allocate(sale, [c, 1.5], [a, 2]);
  t.equal(versionIn(await api.get(path)), versionIn(first));
  await trade.pick(sale, a, 0.5);
  await trade.allocate(sale, [b, 1], [c, 1], [a, 1]);
  t.equal(verdict(await api.post(`${path}/cancel`, {}, matching(first))), STALE);
  t.equal(verdict(await api.post(`${path}/cancel`, {}, matching(await api.get(path)))), '200');
});

await t.test('a user has one version on every path, which signing in leaves alone', async (t) => {
  const member = await newMember(api, 'user');
  const profile = await member.get('/users/profile');
  await signIn(api.url, member.user.username);
  const edited = await api.put(`/admin/users/${member.user.id}`, { name: 'Edited' }, matching(profile));
  t.equal(verdict(edited), '200');
  t.equal(verdict(await member.put('/users/profile', { name: 'Late' }, matching(profile))), STALE);
  const passwords = { current_password: PASSWORD, new_password: 'An0ther-passw0rd' };
  t.equal(verdict(await member.post('/users/change-password', passwords, matching(profile))), STALE);
  t.equal(verdict(await member.post('/users/change-password', passwords, matching(edited))), '200');

  const stranger = (await newTenant(api)).owner;
  t.equal(verdict(await stranger.put(`/users/${member.user.id}`, {}, matching(profile))), '404 NOT_FOUND');
});

await t.test('an API key is revoked under the tag that it was made with', async (t) => {
  const key = await api.post('/api-keys', { name: 'Till', role: 'user' });
  const revoke = (headers) => api.send('DELETE', `/api-keys/${key.body.id}`, undefined, headers);
  t.equal(verdict(await revoke({ 'if-match': OTHER_TAG })), STALE);
  t.equal(verdict(await revoke(matching(key))), '200');
});

await t.test('through two gateways', async (t) => {
  const other = await signIn((await startParts(t, env, ['gateway'], clock)).url);

  await t.test('one of several racing editors wins', async (t) => {
    const path = `/products/${(await stockedProduct(api, 0)).id}`;
    const headers = matching(await api.get(path));
    const answers = await Promise.all(
      [api, other, api, other].map((editor, index) => editor.put(path, { price: 10 + index }, headers)),
    );
    t.strictSame(answers.map(verdict).sort(), ['200', STALE, STALE, STALE]);
    t.equal(tagIn(await other.get(path)), tagIn(answers.find(({ status }) => status === 200)));
  });

  await t.test('a repeat gets the first answer and its tag', async (t) => {
    const path = `/products/${(await stockedProduct(api, 0)).id}`;
    const headers = { ...matching(await api.get(path)), 'idempotency-key': 'edit' };
    const first = await api.put(path, { price: 7 }, headers);
    const later = await api.put(path, { price: 8 });
    const repeat = await other.put(path, { price: 7 }, headers);
    t.strictSame([repeat.status, repeat.text, tagIn(repeat)], [200, first.text, tagIn(first)]);
    const changed = await other.put(path, { price: 7 }, { ...headers, ...matching(later) });
    t.equal(verdict(changed), '422 IDEMPOTENCY_KEY_REUSED');
  });
});

await t.test('a browser may send If-Match and read the ETag', async (t) => {
  const origin = 'https://app.example';
  const preflight = await api.send('OPTIONS', '/settings', undefined, {
    origin,
    'access-control-request-method': 'PUT',
    'access-control-request-headers': 'if-match',
  });
  t.equal(preflight.headers.get('access-control-allow-headers'), 'if-match');
  const { headers } = await api.get('/settings', { origin });
  t.ok(headers.get('access-control-expose-headers').split(', ').includes('etag'));
});
