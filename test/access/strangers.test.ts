import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import t from 'tap';
import { apiAt, PASSWORD, readAll, signIn, unique, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts, testClock } from '../support/gudang.ts';
import { wholeJournal } from '../support/journal.ts';
import { mailServer } from '../support/mail.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';
import { tally, times, until } from '../support/waiting.ts';

const REFUSED = '401 UNAUTHORIZED';
const DENIED = '403 FORBIDDEN';
const LIMITED = '429 RATE_LIMIT_EXCEEDED';

const box = await mailServer(t);
const { api, url, env, store } = await startGudang(t, { SMTP_URL: box.url, GUDANG_TRUST_PROXY: 'true' });
const anonymous = apiAt(url);
const from = (n) => ({ 'x-forwarded-for': `203.0.113.${n}` });
const applicant = (tenant?) => ({ email: `${unique('new')}@example.com`, password: PASSWORD, tenant });
const replayed = (response) => [verdict(response), response.headers.get('idempotent-replayed')];
const lengthOf = async (journal) => (await wholeJournal(store, journal)).length;

/** One more gateway of the installation, with allowances of its own. */
function newGateway(t, settings = {}, clock = testClock()) {
  return startParts(t, { ...env, ...settings }, ['gateway'], clock);
}

const agent = new Agent({ keepAlive: true });
t.teardown(() => agent.destroy());

/** A request to send many times. It does without `fetch`, which costs more than the gateway's answer. */
function repeatable(url, token, method, path, bodyOf = () => undefined) {
  return async (address) => {
    const headers = { ...address, 'content-type': 'application/json', authorization: `Bearer ${token}` };
    const response = await new Promise((resolve, reject) => {
      request(`${url}/api/v1${path}`, { method, headers, agent }, resolve)
        .on('error', reject)
        .end(JSON.stringify(bodyOf()));
    });
    return { status: response.statusCode, body: await json(response) };
  };
}

function attemptsIn(entries) {
  return entries.reduce((sum, { new_values }) => sum + (new_values?.attempts ?? 1), 0);
}

t.test('an idempotency key belongs to one tenant', async (t) => {
  const [a, b] = await times(2, () => newTenant(api));
  await b.root.create(`/tenants/${b.id}/members`, { user_id: a.owner.user.id, role: 'owner' });
  const ownerInB = await signIn(url, a.owner.user.username, PASSWORD, b.slug);
  const user = await a.owner.create('/users', userBody('staff'));
  await b.root.create(`/tenants/${b.id}/members`, { user_id: user.id, role: 'staff' });
  const deactivate = async (owner) =>
    replayed(await owner.post(`/users/${user.id}/deactivate`, {}, { 'idempotency-key': 'leaver' }));
  t.strictSame(await deactivate(a.owner), ['200', null]);
  t.strictSame(await deactivate(ownerInB), ['200', null]);
  t.strictSame(await deactivate(a.owner), ['200', 'true']);
  t.strictSame(await deactivate(ownerInB), ['200', 'true']);
  const login = { username: user.username, password: PASSWORD, tenant: b.slug };
  t.equal(verdict(await anonymous.post('/auth/login', login)), DENIED);
});

t.test("strangers who choose one key do not get one another's answers", async (t) => {
  const register = async (body) =>
    replayed(await anonymous.post('/auth/register', body, { 'idempotency-key': '1' }));
  const first = applicant();
  const impostor = { ...first, password: 'An0ther-password' };
  t.strictSame(await register(first), ['201', null]);
  t.strictSame(await register(applicant()), ['201', null]);
  t.strictSame(await register(first), ['201', 'true']);
  t.strictSame(await register(impostor), ['422 IDEMPOTENCY_KEY_REUSED', null]);
  const [user] = (await api.read(`/users?search=${first.email}`)).data;
  await api.must('PUT', `/users/${user.id}`, { password: 'A-thi3d-password' });
  t.strictSame(await register(impostor), ['422 IDEMPOTENCY_KEY_REUSED', null]);
});

for (const addresses of [1, 100]) {
  t.test(`10,000 attempts from ${addresses} addresses add at most 200 events, and all show`, async (t) => {
    const tenant = await newTenant(api);
    const [victim, staff, leaver] = await times(3, () => newMember(tenant.owner, 'staff'));
    await tenant.owner.create(`/users/${leaver.user.id}/deactivate`);
    const journals = [PLATFORM, journalOf(tenant.id), journalOf(api.session.current_tenant.id)];
    const events = async () => (await Promise.all(journals.map(lengthOf))).reduce((sum, n) => sum + n);
    const refusals = async (reader) => attemptsIn(await readAll(reader, '/audit-logs?status=error'));
    const eventsBefore = await events();
    const platformBefore = await lengthOf(PLATFORM);
    const refusalsInCoreBefore = await refusals(api);

    const gateway = await newGateway(t, { GUDANG_REGISTRATION: 'off' });
    const as = ({ token }, method, path) => repeatable(gateway.url, token, method, path);
    const post = (path, bodyOf) => repeatable(gateway.url, '', 'POST', `/auth/${path}`, bodyOf);
    const login = (username) => post('login', () => ({ username, password: 'x', tenant: tenant.slug }));
    // Mostly the cheap kinds: a login hashes a password, which is slow by design.
    const kinds = [
      [15, login(victim.user.username)],
      [15, login('nobody')],
      [300, post('register', () => applicant(tenant.slug))],
      [300, post('forgot-password', () => ({ email: `${unique('nobody')}@example.com` }))],
      [50, post('verify-email', () => ({ token: 'wrong' }))],
      [50, post('reset-password', () => ({ token: 'wrong', new_password: PASSWORD }))],
      [300, post('refresh', () => ({ refresh_token: leaver.session.refresh_token }))],
      [50, as(staff, 'GET', `/users/${victim.user.id}`)],
      [300, as(tenant.owner, 'POST', `/users/${tenant.owner.user.id}/deactivate`)],
      [8620, as(staff, 'GET', '/api-keys')],
    ];
    const requests = kinds.flatMap(([count, send]) => Array(count).fill(send)).entries();
    const verdicts = [];
    await times(50, async () => {
      for (const [n, send] of requests) verdicts.push(verdict(await send(from(n % addresses))));
    });
    t.strictSame(tally(verdicts), {
      200: 300,
      [DENIED]: 9570,
      '422 VALIDATION_ERROR': 100,
      ...(addresses === 1 ? { [REFUSED]: 10, [LIMITED]: 20 } : { [REFUSED]: 30 }),
    });

    const askForReset = (email) => apiAt(gateway.url).post('/auth/forgot-password', { email });
    const known = await askForReset(victim.user.email);
    const unknown = await askForReset(`${unique('nobody')}@example.com`);
    t.strictSame([known.text, [...known.headers.keys()]], [unknown.text, [...unknown.headers.keys()]]);
    const { token } = await box.wait(victim.user.email);
    await gateway.close();

    const added = (await events()) - eventsBefore;
    t.ok(added <= 200, `${added} events`);
    t.equal(await refusals(tenant.owner), 9600);
    // A reset for an unknown address that has an event of its own makes no audit entry.
    const platform = (await wholeJournal(store, PLATFORM)).slice(platformBefore);
    const unknownResets = platform.filter(({ data }) => data.account === null).length;
    t.equal((await refusals(api)) - refusalsInCoreBefore + unknownResets, 401);
    const tries = await readAll(tenant.owner, `/audit-logs?action=login_failed&entity_id=${victim.user.id}`);
    t.equal(attemptsIn(tries), 15);
    hasFields(t, await tenant.owner.read(`/users/${victim.user.id}`), {
      failed_login_attempts: addresses === 1 ? 5 : 15,
    });
    await anonymous.create('/auth/reset-password', { token, new_password: PASSWORD });
  });
}

t.test('a count brings back no failures that a sign-in has cleared', async (t) => {
  const { user } = await newMember(api, 'user');
  const gateway = await newGateway(t);
  const login = (password, n) =>
    apiAt(gateway.url).post('/auth/login', { username: user.username, password }, from(n));
  await times(13, (n) => login('wrong', n));
  t.equal(verdict(await login(PASSWORD, 99)), '200');
  await times(2, (n) => login('wrong', n));
  const entries = () => readAll(api, `/audit-logs?action=login_failed&entity_id=${user.id}`);
  await until(async () => attemptsIn(await entries()) === 15, 'the counts to be written after a pause');
  t.equal((await entries()).filter(({ new_values }) => new_values === null).length, 10);
  hasFields(t, await api.read(`/users/${user.id}`), { failed_login_attempts: 2 });
});

t.test('many denied callers share one allowance, which comes back after an hour', async (t) => {
  const tenant = await newTenant(api);
  const keys = await times(60, (n) => tenant.owner.create('/api-keys', { name: `Key ${n}`, role: 'user' }));
  const clock = testClock();
  const gateway = await newGateway(t, {}, clock);
  const deny = ({ key }) => apiAt(gateway.url, key).get('/api-keys');
  const before = await lengthOf(journalOf(tenant.id));
  await times(180, (n) => deny(keys[n % 60]));
  t.equal(await lengthOf(journalOf(tenant.id)), before + 80);
  clock.set(Date.now() + 3_600_000);
  await deny(keys[0]);
  t.equal(await lengthOf(journalOf(tenant.id)), before + 81);
});

t.test("while registration is off, it adds nothing to a tenant's journal", async (t) => {
  const tenant = await newTenant(api);
  const gateway = await newGateway(t, { GUDANG_REGISTRATION: 'off' });
  const before = await lengthOf(journalOf(tenant.id));
  const responses = await times(100, () => apiAt(gateway.url).post('/auth/register', applicant(tenant.slug)));
  t.strictSame(tally(responses.map(verdict)), { [DENIED]: 100 });
  await gateway.close();
  t.equal(await lengthOf(journalOf(tenant.id)), before);
});

t.test('registrations are limited, and neither refusals nor repeats count', async (t) => {
  const gateway = await newGateway(t, { GUDANG_REGISTRATIONS_PER_HOUR: '3' });
  const register = (body, headers?) => apiAt(gateway.url).post('/auth/register', body, headers);
  const first = applicant();
  const keyed = { 'idempotency-key': 'mine' };
  t.equal(verdict(await register(first, keyed)), '201');
  const before = await lengthOf(PLATFORM);
  for (let n = 0; n < 12; n++) t.equal(verdict(await register(first)), '409 DUPLICATE_ENTRY');
  const added = (await wholeJournal(store, PLATFORM)).slice(before);
  t.equal(added.filter(({ type }) => type === 'CommandRefused').length, 10);
  const responses = await times(5, (n) => register(applicant(), from(n)));
  t.strictSame(tally(responses.map(verdict)), { 201: 2, [LIMITED]: 3 });
  t.equal(Math.ceil((await register(applicant())).headers.get('retry-after') / 600), 6);
  t.strictSame(replayed(await register(first, keyed)), ['201', 'true']);
});

t.test('stale tokens use up no sign-ins, and logout works over the limit', async (t) => {
  const gateway = await newGateway(t, { GUDANG_RATE_LIMIT: '100' });
  const stale = apiAt(gateway.url, 'stale');
  const requests = [() => stale.get('/products'), () => stale.post('/auth/refresh', { refresh_token: 'x' })];
  for (const send of requests) {
    t.strictSame(tally((await times(101, send)).map(verdict)), { [REFUSED]: 100, [LIMITED]: 1 });
  }
  const user = await signIn(gateway.url);
  t.strictSame(tally((await times(101, () => user.get('/auth/me'))).map(verdict)), {
    200: 100,
    [LIMITED]: 1,
  });
  t.equal(verdict(await user.post('/auth/logout')), '204');
});

t.test('after five wrong passwords for a username, its email answers as an unknown one does', async (t) => {
  const { user } = await newMember(api, 'user');
  await times(5, () => anonymous.post('/auth/login', { username: user.username, password: 'wrong' }));
  async function answersFor(email) {
    const answers = [];
    for (let n = 0; n < 6; n++) {
      const response = await anonymous.post('/auth/login', { email, password: PASSWORD });
      answers.push([verdict(response), response.text, [...response.headers.keys()]]);
    }
    return answers;
  }
  const known = await answersFor(user.email);
  t.strictSame(known, await answersFor('unknown@example.com'));
  t.strictSame(tally(known.map(([answer]) => answer)), { [REFUSED]: 5, [LIMITED]: 1 });
  const elsewhere = await anonymous.post('/auth/login', { email: user.email, password: PASSWORD }, from(1));
  t.equal(verdict(elsewhere), '200');
});

t.test("where the operator asks, a tenant's keys together stay under the rate limit", async (t) => {
  const { owner } = await newTenant(api);
  const newKey = async (maker, rate_limit) =>
    (await maker.create('/api-keys', { name: 'Key', role: 'admin', rate_limit })).key;
  const keys = await Promise.all([0, 1000, null].map((limit) => newKey(owner, limit)));
  const answers = async (gateway, tokens, count) =>
    tally(
      (await times(count, (n) => apiAt(gateway.url, tokens[n % tokens.length]).get('/settings'))).map(
        verdict,
      ),
    );

  t.strictSame(await answers(await newGateway(t, { GUDANG_RATE_LIMIT: '4' }), keys, 12), { 200: 12 });
  const capped = await newGateway(t, { GUDANG_RATE_LIMIT: '4', GUDANG_RATE_LIMIT_IS_CEILING: 'on' });
  t.strictSame(await answers(capped, keys, 12), { 200: 4, [LIMITED]: 8 });
  t.strictSame(await answers(capped, [owner.token], 1), { 200: 1 });
  t.strictSame(await answers(capped, [await newKey(api, 2)], 3), { 200: 2, [LIMITED]: 1 });
});
