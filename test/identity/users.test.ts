import t from 'tap';
import { apiAt, PASSWORD, productBody, signIn, unique, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { tally, times } from '../support/waiting.ts';

const { api, url, env } = await startGudang(t);
const login = (username, password = PASSWORD, tenant?) =>
  apiAt(url).post('/auth/login', { username, password, tenant });
const actionsOn = async (reader, id) =>
  (await reader.read(`/audit-logs?entity_id=${id}&sort=created_at`)).data.map(({ action }) => action);

t.test('usernames and emails are unique across tenants, whatever their case', async (t) => {
  const { owner } = await newTenant(api);
  const first = await api.create('/users', {
    email: 'Pat.Lee@example.com',
    password: PASSWORD,
    role: 'staff',
    phone_number: '0812',
  });
  hasFields(t, first, {
    username: 'Pat_Lee',
    name: 'Pat_Lee',
    phone: '0812',
    status: 'ACTIVE',
    is_active: true,
    role: 'staff',
  });
  t.match(
    (await owner.create('/users', { email: 'pat.lee@example.org', password: PASSWORD, role: 'user' }))
      .username,
    /^pat_lee_\w+$/,
  );
  for (const clash of [{ username: 'PAT_LEE' }, { email: 'pat.lee@EXAMPLE.com' }]) {
    t.equal(verdict(await owner.post('/users', userBody('user', clash))), '409 DUPLICATE_ENTRY');
    t.equal(
      verdict(await owner.put(`/users/${owner.user.id}`, { ...clash, current_password: PASSWORD })),
      '409 DUPLICATE_ENTRY',
    );
  }
  await api.must('PUT', `/users/${first.id}`, { username: 'renamed' });
  t.strictSame(
    [verdict(await login('Pat_Lee')), verdict(await login('renamed'))],
    ['401 UNAUTHORIZED', '200'],
  );
  for (const password of ['Sh0rt!', 'no-capitals-1', 'NO-SMALL-1', 'No-digits!', 'NoSpecial1']) {
    t.strictSame(Object.keys((await api.post('/users', userBody('user', { password }))).body.error.details), [
      'password',
    ]);
  }
});

t.test("a user's life takes effect at once, and is in their tenant's audit log alone", async (t) => {
  const { owner } = await newTenant(api);
  const member = await newMember(owner, 'admin');
  const { id, username } = member.user;
  await owner.must('PUT', `/users/${id}`, { ...(await owner.read(`/users/${id}`)), role: 'cashier' });
  t.equal(verdict(await member.post('/products', productBody())), '403 FORBIDDEN');
  await owner.create(`/users/${id}/deactivate`);
  t.equal(verdict(await member.get('/auth/me')), '401 UNAUTHORIZED');
  t.equal(
    verdict(await apiAt(url).post('/auth/refresh', { refreshToken: member.session.refresh_token })),
    '403 FORBIDDEN',
  );
  t.strictSame(
    [verdict(await login(username)), verdict(await login(username, 'wrong'))],
    ['403 FORBIDDEN', '401 UNAUTHORIZED'],
  );
  await owner.create(`/admin/users/${id}/activate`);
  t.equal(verdict(await member.get('/auth/me')), '401 UNAUTHORIZED', 'the old token stays dead');
  await owner.create(`/users/${id}/reset-password`, { new_password: 'An0ther-password' });
  await signIn(url, username, 'An0ther-password');
  const detail = await owner.read(`/users/${id}`);
  t.strictSame(
    detail.sessions.map(({ is_active, ip_address }) => [is_active, ip_address]),
    [
      [true, '127.0.0.1'],
      [false, '127.0.0.1'],
    ],
  );
  const deleted = await owner.must('DELETE', `/users/${id}`);
  hasFields(t, deleted, { is_active: false, deleted_at: deleted.updated_at });
  t.strictSame(
    await actionsOn(owner, id),
    'created login updated deactivated login_failed login_failed activated password_changed login deleted'.split(
      ' ',
    ),
  );
  t.strictSame(await actionsOn(api, id), []);
});

t.test('the list takes the filters and sorts of all three specs', async (t) => {
  const { owner } = await newTenant(api);
  await owner.must('PUT', '/users/profile', { name: 'Cleo', timezone: 'Asia/Jakarta', language: 'id' });
  const cashier = await owner.create('/users', userBody('cashier', { full_name: 'Ana' }));
  await owner.create('/users', userBody('staff', { name: 'bo', is_active: false }));
  const cases = {
    '': ['bo', 'Ana', 'Cleo'],
    'role=cashier': ['Ana'],
    [`role_id=${cashier.role_id}`]: ['Ana'],
    'status=0': ['bo'],
    'status=ACTIVE&sortBy=name&sortOrder=asc': ['Ana', 'Cleo'],
    'is_active=true&per_page=1': ['Ana'],
    'sort_by=full_name&order=asc&skip=1': ['bo', 'Cleo'],
    'emailVerified=true': [],
    'dateTo=2000-01-01': [],
    [`search=${cashier.email}`]: ['Ana'],
  };
  for (const [query, names] of Object.entries(cases)) {
    t.strictSame(
      (await owner.read(`/admin/users?${query}`)).data.map(({ name }) => name),
      names,
      query,
    );
  }
  t.strictSame(
    (await api.read(`/users?email=${cashier.email}`)).data,
    [cashier],
    'a superadmin lists everyone',
  );
});

t.test('a token is for one tenant; switching gives another, and logout ends both', async (t) => {
  const [first, second] = [
    await newTenant(api),
    await newTenant(api, { timezone: 'Asia/Jakarta', currency: 'USD' }),
  ];
  t.equal(
    verdict(await api.post('/tenants', { name: 'Again', slug: first.slug.toUpperCase() })),
    '409 DUPLICATE_ENTRY',
  );
  t.equal(
    verdict(await api.post('/tenants', { name: 'Lost', slug: 'lost', timezone: 'Nowhere' })),
    '422 VALIDATION_ERROR',
  );
  const { owner } = first;
  t.equal(verdict(await login(owner.user.username, PASSWORD, second.slug)), '403 FORBIDDEN');
  await api.create(`/tenants/${second.id}/members`, { user_id: owner.user.id, role: 'auditor' });
  t.strictSame(
    (await owner.read('/tenants')).data.map(({ id, role, is_primary }) => [id, role, is_primary]),
    [
      [first.id, 'owner', true],
      [second.id, 'auditor', false],
    ],
  );
  const switched = await owner.create('/auth/switch-tenant', { tenant_id: second.id });
  const there = apiAt(url, switched.token);
  hasFields(t, await there.read('/settings'), { timezone: 'Asia/Jakarta', currency: 'USD' });
  t.strictSame(
    [
      verdict(await there.post('/products', productBody())),
      verdict(await owner.post('/products', productBody())),
    ],
    ['403 FORBIDDEN', '201'],
  );
  t.equal((await there.read(`/tenants/${second.id}/members`)).pagination.total, 2);
  await owner.create('/auth/logout');
  t.equal(verdict(await there.get('/auth/me')), '401 UNAUTHORIZED');
  await second.owner.must('DELETE', `/tenants/${second.id}/members/${owner.user.id}`);
  t.equal(verdict(await login(owner.user.username, PASSWORD, second.slug)), '403 FORBIDDEN');
});

t.test('a key that set one password is refused with another, and replayed with the same', async (t) => {
  const { owner } = await newTenant(api);
  const body = userBody('user');
  const answer = (response) => [verdict(response), response.headers.get('idempotent-replayed')];
  const create = (password) => owner.post('/users', { ...body, password }, { 'idempotency-key': 'create' });
  const { id } = (await create('First-pass-1')).body;
  const change = (password) => owner.put(`/users/${id}`, { password }, { 'idempotency-key': 'change' });
  t.strictSame(answer(await create('Other-pass-1')), ['422 IDEMPOTENCY_KEY_REUSED', null]);
  t.strictSame(answer(await create('First-pass-1')), ['201', 'true']);
  t.strictSame(answer(await change('Second-pass-2')), ['200', null]);
  t.strictSame(answer(await change('Other-pass-1')), ['422 IDEMPOTENCY_KEY_REUSED', null]);
  t.strictSame(answer(await change('Second-pass-2')), ['200', 'true']);
  t.strictSame(answer(await create('First-pass-1')), ['201', 'true'], 'also after the password was replaced');
  t.equal(verdict(await login(body.username, 'Second-pass-2')), '200');
});

t.test('an API key acts with its role and limit, shows in the audit log, and can be revoked', async (t) => {
  const { owner } = await newTenant(api);
  const request = [
    '/api-keys',
    { name: 'Web shop', role: 'admin', rate_limit: 3 },
    { 'idempotency-key': 'k' },
  ];
  const { key, ...created } = (await owner.post(...request)).body;
  t.strictSame((await owner.post(...request)).body, { ...created, key: null });
  t.strictSame((await owner.read('/api-keys')).data, [created]);
  const shop = apiAt(url, key);
  const product = await shop.create('/products', productBody());
  hasFields(t, (await owner.read(`/audit-logs?entity_id=${product.id}`)).data[0], {
    api_key_id: created.id,
    user: { username: 'Web shop' },
  });
  t.equal(verdict(await shop.get('/users')), '403 FORBIDDEN');
  t.strictSame(
    [verdict(await shop.get('/products')), verdict(await shop.get('/products'))],
    ['200', '429 RATE_LIMIT_EXCEEDED'],
  );
  await owner.must('DELETE', `/api-keys/${created.id}`);
  t.equal(verdict(await shop.get('/products')), '401 UNAUTHORIZED');
  t.equal(verdict(await apiAt(url, `${key}0`).get('/products')), '401 UNAUTHORIZED');
  t.strictSame(await actionsOn(owner, created.id), ['created', 'revoked']);
});

t.test(
  'five wrong passwords shut an address out of an account, known or not; right ones do not count',
  async (t) => {
    const { user } = await newMember(api, 'user');
    t.strictSame(tally((await times(8, () => login(user.username))).map(verdict)), { 200: 8 });
    for (const names of [[user.username, user.username.toUpperCase()], [unique('stranger')]]) {
      const responses = await times(8, (n) => login(names[n % names.length], 'wrong'));
      t.strictSame(tally(responses.map(verdict)), { '401 UNAUTHORIZED': 5, '429 RATE_LIMIT_EXCEEDED': 3 });
    }
    const blocked = await login(user.username);
    t.strictSame([blocked.status, Math.ceil(blocked.headers.get('retry-after') / 60)], [429, 15]);
    t.equal(verdict(await login('superadmin')), '200');
  },
);

t.test('gudang reset-password recovers a locked-out superadmin', async (t) => {
  await times(5, () => login('superadmin', 'wrong'));
  t.equal(verdict(await login('superadmin')), '429 RATE_LIMIT_EXCEEDED');
  const { stdout } = await runGudang(t, ['reset-password', 'superadmin'], env);
  t.equal(verdict(await login('superadmin', /Password: (\S+)/.exec(stdout)[1])), '200');
  t.equal(verdict(await api.get('/auth/me')), '401 UNAUTHORIZED');
  hasFields(t, await runGudang(t, ['reset-password', 'superadmin', '--stdin'], env, 'weak\n'), {
    code: 1,
    stderr: /at least 8/,
  });
  hasFields(t, await runGudang(t, ['reset-password', 'nobody'], env), { code: 1, stderr: /No user/ });
});
