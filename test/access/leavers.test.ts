import t from 'tap';
import { apiAt, PASSWORD, signIn, unique, verdict } from '../support/api.ts';
import { openStream } from '../support/event-stream.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const box = await mailServer(t);
const { api, url, clock } = await startGudang(t, {
  SMTP_URL: box.url,
  GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
  GUDANG_ACCESS_TOKEN_SECONDS: '999999',
});
const [a, b] = [await newTenant(api), await newTenant(api)];
const guest = apiAt(url);
const [DEAD, FORBIDDEN, INVALID] = ['401 UNAUTHORIZED', '403 FORBIDDEN', '422 VALIDATION_ERROR'];
const new_password = 'An0ther-password';

const verdicts = async (...responses) => (await Promise.all(responses)).map(verdict);
const pathOf = ({ user }) => `/users/${user.id}`;
const memberPath = (tenant, { user }) => `/tenants/${tenant.id}/members/${user.id}`;
const join = (tenant, { user }, role) =>
  api.create(`/tenants/${tenant.id}/members`, { user_id: user.id, role });
const idsOf = (records) => records.map(({ id }) => id);
const idsIn = ({ api_keys, webhooks }) => [idsOf(api_keys), idsOf(webhooks)];

async function newKey(maker, role) {
  const { id, key } = await maker.create('/api-keys', { name: 'Key', role });
  return { ...apiAt(url, key), id };
}

/** No test here closes a period, so it is never called. */
const newWebhook = (maker) =>
  maker.create('/webhooks', { url: `${url}/hook`, event_types: ['PeriodClosed'] });

/** A member of B who is an owner of A, signed in to each. */
async function sharedOwner() {
  const inB = await newMember(b.owner, 'admin');
  await join(a, inB, 'owner');
  return { inB, inA: await signIn(url, inB.user.username, PASSWORD, a.slug) };
}

const ABSENCES = {
  'removal and adding again': async (member) => {
    t.equal(verdict(await a.owner.send('DELETE', memberPath(a, member))), '204');
    await join(a, member, 'owner');
  },
  'deactivation and activation': async (member) => {
    await a.owner.create(`${pathOf(member)}/deactivate`);
    await a.owner.create(`${pathOf(member)}/activate`);
  },
};
for (const [name, leaveAndReturn] of Object.entries(ABSENCES)) {
  t.test(`tokens stay dead after ${name}, in that tenant alone`, async (t) => {
    const { inA, inB } = await sharedOwner();
    const unit = await a.owner.create('/units', { code: unique('U'), name: 'Unit' });
    const stream = await openStream(t, inA, `?entity_id=${unit.id}`);
    const sent = await stream.events(1);
    t.equal(sent.length, 1);
    await leaveAndReturn(inA);
    t.strictSame(
      await verdicts(
        inA.get('/auth/me'),
        guest.post('/auth/refresh', { refresh_token: inA.session.refresh_token }),
        inA.post('/auth/switch-tenant', { tenant_id: b.id }),
        inB.get('/auth/me'),
      ),
      [DEAD, DEAD, DEAD, '200'],
    );
    await a.owner.must('PUT', `/units/${unit.id}`, { name: 'Renamed' });
    t.strictSame(await stream.events(2), sent, 'the stream ends');
    const { refresh_token } = await inB.create('/auth/switch-tenant', { tenant_id: a.id });
    const { token } = await guest.create('/auth/refresh', { refresh_token });
    t.equal(verdict(await apiAt(url, token).get('/auth/me')), '200');
    const { sessions } = await a.owner.read(pathOf(inA));
    t.strictSame(
      sessions.map(({ is_active }) => is_active),
      [true, false],
    );
  });
}

t.test("a former superadmin's tokens for other tenants stay dead", async (t) => {
  const inA = await newMember(a.root, 'superadmin');
  const inB = await signIn(url, inA.user.username, PASSWORD, b.slug);
  for (const role of ['staff', 'superadmin']) await api.must('PUT', pathOf(inA), { role });
  t.strictSame(await verdicts(inA.get('/auth/me'), inB.get('/auth/me')), ['200', DEAD]);
});

t.test('a reset token does not outlive a deactivation', async (t) => {
  const member = await newMember(a.owner, 'user');
  const { email } = member.user;
  await guest.create('/auth/forgot-password', { email });
  const earlier = await box.wait(email);
  await ABSENCES['deactivation and activation'](member);
  await guest.create('/auth/forgot-password', { email });
  const later = await box.wait(email, 2);
  const reset = async ({ token }) =>
    verdict(await guest.post('/auth/reset-password', { token, new_password }));
  t.strictSame([await reset(earlier), await reset(later), await reset(later)], [INVALID, '200', INVALID]);
});

t.test('a superadmin ends the account of someone who is already off in one tenant', async (t) => {
  const { inA } = await sharedOwner();
  await a.owner.create(`${pathOf(inA)}/deactivate`);
  await a.root.must('PUT', pathOf(inA), { is_active: false });
  const login = { username: inA.user.username, password: PASSWORD, tenant: b.slug };
  t.equal(verdict(await guest.post('/auth/login', login)), FORBIDDEN);
});

t.test('only a superadmin takes away the last owner', async (t) => {
  const tenant = await newTenant(api);
  const { owner, root } = tenant;
  await join(b, owner, 'user');
  await root.create('/users', userBody('owner', { is_active: false }));
  const key = await newKey(root, 'owner');
  t.strictSame(
    await verdicts(
      owner.put(pathOf(owner), { role: 'admin' }),
      key.put(pathOf(owner), { role: 'admin' }),
      key.put(pathOf(owner), { is_active: false }),
      key.post(`${pathOf(owner)}/deactivate`),
      key.send('DELETE', pathOf(owner)),
      key.send('DELETE', memberPath(tenant, owner)),
    ),
    Array(6).fill('422 INVALID_STATE'),
  );
  const owners = [owner, await newMember(owner, 'owner')];
  const outcomes = await verdicts(...owners.map((one) => one.put(pathOf(one), { role: 'admin' })));
  t.strictSame(outcomes.toSorted(), ['200', '422 INVALID_STATE']);
  t.equal(
    verdict(await root.put(pathOf(owners[outcomes.indexOf('422 INVALID_STATE')]), { role: 'admin' })),
    '200',
  );
});

const DEPARTURES = {
  deactivation: (member) => ['POST', `${pathOf(member)}/deactivate`, {}],
  'an edit': (member) => ['PUT', `/admin${pathOf(member)}`, { is_active: false }],
  deletion: (member) => ['DELETE', pathOf(member), {}],
  removal: (member) => ['DELETE', memberPath(a, member), {}],
};
for (const [name, requestFor] of Object.entries(DEPARTURES)) {
  t.test(`${name} tells of what still works, and ends it when asked`, async (t) => {
    const { inA } = await sharedOwner();
    const parent = await newKey(inA, 'owner');
    const child = await newKey(parent, 'owner');
    const webhooks = [await newWebhook(inA), await newWebhook(child)];
    const others = await newKey(a.owner, 'staff');
    t.strictSame(idsOf((await a.owner.read(`/api-keys?created_by=${inA.user.id}`)).data), [parent.id]);
    t.strictSame(idsOf((await a.owner.read(`/webhooks?created_by=${inA.user.id}`)).data), [webhooks[0].id]);
    await a.owner.must('DELETE', `/api-keys/${parent.id}`);

    const [method, path, body] = requestFor(inA);
    const send = async (query, more) => {
      const answer = await a.owner.must(method, path + query, { ...body, ...more });
      return answer && [idsIn(answer.credentials), idsIn(answer.revoked_credentials)];
    };
    const made = [[child.id], idsOf(webhooks)];
    const none = [[], []];
    t.strictSame(await send(''), [made, none]);
    t.equal(verdict(await child.get('/products')), '200');
    const asking = method === 'DELETE' ? ['?revoke_credentials=true'] : ['', { revoke_credentials: true }];
    t.strictSame(await send(...asking), [none, made]);
    t.strictSame(await send(...asking), name === 'removal' ? undefined : [none, none]);
    t.strictSame(
      await verdicts(
        child.get('/products'),
        others.get('/products'),
        a.owner.get(`/webhooks/${webhooks[1].id}`),
      ),
      [DEAD, '200', '404 NOT_FOUND'],
    );
  });
}

t.test('an owner ends what is in their tenant, and a superadmin what is in any', async (t) => {
  const inA = await newMember(a.owner, 'owner');
  await join(b, inA, 'owner');
  const inB = await signIn(url, inA.user.username, PASSWORD, b.slug);
  const [here, there, webhook] = [
    await newKey(inA, 'owner'),
    await newKey(inB, 'staff'),
    await newWebhook(inB),
  ];
  const end = async (caller) =>
    idsIn(
      (await caller.create(`${pathOf(inA)}/deactivate`, { revoke_credentials: true })).revoked_credentials,
    );
  t.strictSame(await end(here), [[here.id], []], 'a key can end itself with its maker');
  t.strictSame(await end(api), [[there.id], [webhook.id]]);
});

t.test('revoking needs the rights to revoke, or nothing is done', async (t) => {
  await a.owner.create('/roles', { name: 'personnel', permissions: ['users:write'] });
  const personnel = await newMember(a.owner, 'personnel');
  const maker = await newMember(a.owner, 'owner');
  await newKey(maker, 'owner');
  await a.owner.must('PUT', pathOf(maker), { role: 'user' });
  t.strictSame(
    await verdicts(
      personnel.post(`${pathOf(maker)}/deactivate`, { revoke_credentials: true }),
      a.owner.put(pathOf(maker), { revoke_credentials: true }),
    ),
    [FORBIDDEN, INVALID],
  );
  t.equal(verdict(await maker.get('/auth/me')), '200');
  t.strictSame((await personnel.create(`${pathOf(maker)}/deactivate`)).credentials, {});
});

t.test('no key restores its maker, nor does a key that it made', async (t) => {
  const role = await a.owner.create('/roles', { name: 'demoted', permissions: [] });
  const maker = await newMember(a.owner, 'owner');
  const key = await newKey(maker, 'owner');
  const path = pathOf(maker);
  await a.owner.must('PUT', path, { role: 'demoted' });
  await a.owner.must('DELETE', path);
  for (const caller of [key, await newKey(key, 'owner')]) {
    t.strictSame(
      await verdicts(
        caller.post(`${path}/activate`),
        caller.put(path, { is_active: true }),
        caller.put(path, { role: 'owner' }),
        caller.put(path, { email: `${unique('new')}@example.com` }),
        caller.post(`${path}/reset-password`, { new_password }),
        caller.post(`/tenants/${a.id}/members`, { user_id: maker.user.id, role: 'owner' }),
        caller.put(`/roles/${role.id}`, { permissions: ['users:write'] }),
      ),
      Array(7).fill(FORBIDDEN),
    );
  }
  t.equal(verdict(await (await newKey(a.owner, 'owner')).post(`${path}/activate`)), '200');
});

t.test('a superadmin key is overseen from core, and stops with its maker', async (t) => {
  const maker = await newMember(a.root, 'superadmin');
  const [revoked, kept] = [await newKey(maker, 'superadmin'), await newKey(maker, 'superadmin')];
  const plain = await newKey(maker, 'staff');
  const listed = async (reader) =>
    idsOf((await reader.read(`/api-keys?created_by=${maker.user.id}&is_active=true`)).data);
  t.strictSame([await listed(api), await listed(b.owner)], [[kept.id, revoked.id], []]);
  await api.must('DELETE', `/api-keys/${revoked.id}`);
  t.strictSame(await verdicts(revoked.get('/users'), kept.get('/users')), [DEAD, '200']);
  await api.must('DELETE', pathOf(maker));
  t.equal(verdict(await kept.post(`${pathOf(b.owner)}/reset-password`, { new_password })), DEAD);
  await api.create(`${pathOf(maker)}/activate`);
  t.equal(verdict(await kept.get('/users')), DEAD);
  t.strictSame(await listed(a.owner), [plain.id]);
});

t.test('the superadmin keys that stop with their maker are named as revoked', async (t) => {
  for (const revoke_credentials of [false, true]) {
    const maker = await newMember(a.root, 'superadmin');
    const [root, plain] = [await newKey(maker, 'superadmin'), await newKey(maker, 'staff')];
    const answer = await api.create(`${pathOf(maker)}/deactivate`, { revoke_credentials });
    t.strictSame(
      [idsOf(answer.credentials.api_keys), idsOf(answer.revoked_credentials.api_keys)],
      revoke_credentials ? [[], [root.id, plain.id]] : [[plain.id], [root.id]],
    );
  }
});

t.test('staff cannot sort value away', async (t) => {
  const trade = await newTrade(a.owner);
  const [lot] = await trade.receive({ qty: 100, cost: 1000 });
  const staff = await newMember(a.owner, 'staff');
  const results = [
    { item_type_id: lot.item_type_id, item_grade_id: lot.item_grade_id, qty_result: 100, unit_cost: 0 },
  ];
  const sort = { source_lot_id: lot.id, input_qty: 100, results };
  t.equal(verdict(await staff.post('/sorting-sessions', sort)), FORBIDDEN);
  const [entry] = (await a.owner.read(`/audit-logs?user_id=${staff.user.id}`)).data;
  hasFields(t, entry, { action: 'sorted', error_code: 'FORBIDDEN' });
  t.equal((await a.owner.create('/sorting-sessions', sort)).revaluation, -100_000);
});

const register = (email, fields) => guest.post('/auth/register', { email, password: PASSWORD, ...fields });

t.test('an unverified registration gives way to an owner, and its tokens are then worthless', async (t) => {
  const email = 'hire@corp.example';
  const stranger = (await register(email)).body;
  const verification = await box.wait(email);
  await guest.create('/auth/forgot-password', { email });
  const reset = await box.wait(email, 2);
  const hired = await a.owner.create('/users', { email, password: new_password, role: 'staff' });
  hasFields(t, hired, { username: 'hire', status: 'ACTIVE' });
  t.strictSame(
    await verdicts(
      guest.post('/auth/verify-email', { token: verification.token }),
      guest.post('/auth/reset-password', { token: reset.token, new_password }),
      guest.post('/auth/login', { email, password: PASSWORD }),
      guest.post('/auth/login', { email, password: new_password }),
    ),
    [INVALID, INVALID, DEAD, '200'],
  );
  hasFields(t, await api.read(`/users/${stranger.id}`), { status: 'INACTIVE', username: /^replaced-/ });

  await register('other@corp.example', { username: 'wanted' });
  t.equal(verdict(await a.owner.post('/users', userBody('staff', { username: 'WANTED' }))), '201');
});

t.test(
  'an unverified registration gives way to an owner who edits a user, and not yet to that user',
  async (t) => {
    const names = { email: 'moved@corp.example', username: 'moved' };
    const stranger = (await register(names.email, { username: names.username })).body;
    const staff = await newMember(a.owner, 'staff');
    t.equal(verdict(await staff.put('/users/profile', { username: names.username })), '409 DUPLICATE_ENTRY');
    hasFields(t, await a.owner.must('PUT', pathOf(staff), names), names);
    hasFields(t, await api.read(`/users/${stranger.id}`), { status: 'INACTIVE', username: /^replaced-/ });
    t.equal((await signIn(url, names.username, PASSWORD)).user.id, staff.user.id);
  },
);

t.test('a replaced registration cannot be brought back', async (t) => {
  const email = 'twice@corp.example';
  const user = (await register(email, { tenant: a.slug })).body;
  await a.owner.create('/users', userBody('staff', { email }));
  t.strictSame(
    await verdicts(
      a.owner.post(`${pathOf({ user })}/activate`),
      a.owner.put(pathOf({ user }), { is_active: true }),
      api.post(`/tenants/${b.id}/members`, { user_id: user.id, role: 'staff' }),
    ),
    Array(3).fill('422 INVALID_STATE'),
  );
});

t.test('a registration holds its names for a day, and for good once verified or activated', async (t) => {
  const emails = ['idle@corp.example', 'verified@corp.example', 'activated@corp.example'];
  const [, , activated] = await Promise.all(emails.map((email) => register(email)));
  await guest.create('/auth/verify-email', { token: (await box.wait(emails[1])).token });
  await api.create(`/users/${activated.body.id}/activate`);
  await api.create(`/users/${activated.body.id}/deactivate`);
  const TAKEN = '409 DUPLICATE_ENTRY';
  t.equal(verdict(await register(emails[0])), TAKEN);
  t.equal(verdict(await a.owner.post('/users', userBody('user', { email: emails[1] }))), TAKEN);
  clock.set(Date.now() + 24 * 3_600_000);
  t.strictSame(await verdicts(...emails.map((email) => register(email))), ['201', TAKEN, TAKEN]);
});
