import { setTimeout as sleep } from 'node:timers/promises';
import { PLATFORM } from '@gudang/journal/names';
import t from 'tap';
import { apiAt, PASSWORD, readAll, unique, verdict } from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { wholeJournal } from '../support/journal.ts';
import { mailServer } from '../support/mail.ts';
import { newMember, userBody } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { startProcess } from '../support/process.ts';
import { NEEDS_REDIS, redisServer } from '../support/redis.ts';
import { tally, times, until } from '../support/waiting.ts';

const box = await mailServer(t);
const { api, env, store } = await startGudang(t, { SMTP_URL: box.url });
const other = await startProcess(t, 'gateway', { ...env, LOG_LEVEL: 'trace' });

t.test('a second after a revocation on one gateway, it holds on the other', async (t) => {
  const [leaver, deactivated, demoted] = await times(3, () => newMember(api, 'admin'));
  const key = await api.create('/api-keys', { name: 'Key', role: 'admin' });
  const there = () =>
    Promise.all(
      [leaver.token, deactivated.token, demoted.token, key.key].map(
        async (token) => (await apiAt(other.url, token).get('/products')).status,
      ),
    );
  t.strictSame(await there(), [200, 200, 200, 200]);
  await leaver.create('/auth/logout');
  await api.create(`/users/${deactivated.user.id}/deactivate`);
  await api.must('PUT', `/users/${demoted.user.id}`, { role: 'user' });
  await api.must('DELETE', `/api-keys/${key.id}`);
  await sleep(1000);
  t.strictSame(await there(), [401, 401, 403, 401]);
});

t.test('checking a token costs no round trip of its own', async (t) => {
  // A gateway alone, so that the worker's timers are not counted.
  const { url, database } = await startParts(t, env, ['gateway']);
  const caller = apiAt(url, api.token);
  await caller.read('/auth/me');
  let connectionsTaken = 0;
  const count = () => connectionsTaken++;
  database.pool.on('acquire', count);
  const startedAt = performance.now();
  for (let n = 0; n < 200; n++) await caller.read('/auth/me');
  database.pool.off('acquire', count);
  // What remains is the gateway following the platform journal, four times a second, and its patrol.
  t.ok(
    connectionsTaken <= 5 + (performance.now() - startedAt) / 250,
    `${connectionsTaken} queries for 200 requests`,
  );
});

t.test('no journal, log line, audit entry or response holds a secret', async (t) => {
  const passwords = Array.from({ length: 4 }, () => unique('Secret-1'));
  const [boss, guest] = [apiAt(other.url, api.token), apiAt(other.url)];
  const keyed = () => ({ 'idempotency-key': unique('k') });
  const body = userBody('user', { password: passwords[0] });
  const responses = [await boss.post('/users', body, keyed()), await boss.post('/users', body, keyed())];
  const { id, email } = responses[0].body;
  responses.push(
    await guest.post('/auth/login', { username: passwords[0], password: passwords[1] }),
    await guest.post('/auth/login', `{"password": "${passwords[1]}" oops}`),
    await boss.put(`/users/${id}`, { password: passwords[1] }, keyed()),
    await boss.put('/users/profile', { password: passwords[2], current_password: passwords[3] }, keyed()),
    await guest.post('/auth/forgot-password', { email }),
  );
  const { token } = await box.wait(email);
  responses.push(
    await guest.post('/auth/reset-password', { token, new_password: passwords[2] }, keyed()),
    await boss.get(`/users/${id}`),
    await boss.get('/users'),
  );
  t.strictSame(
    responses.map(({ status }) => status),
    [201, 409, 401, 400, 200, 422, 200, 200, 200, 200],
  );
  const { key } = await boss.must('POST', '/api-keys', { name: 'Key', role: 'user' }, keyed());
  await apiAt(other.url, key).get('/users');

  const stored = await query(
    env.DATABASE_URL,
    `SELECT password_hash AS secret FROM gudang.credentials UNION SELECT secret_hash FROM gudang.api_key_secrets
     UNION SELECT token_hash FROM gudang.mail_tokens`,
  );
  t.ok(stored.some(({ secret }) => secret.startsWith('$argon2id$')));
  const secrets = [
    ...passwords,
    PASSWORD,
    token,
    key,
    api.token,
    env.GUDANG_JWT_SECRET,
    '$argon2',
    ...stored.map(({ secret }) => secret),
  ];
  const places = {
    journals: JSON.stringify([
      await wholeJournal(store, PLATFORM),
      await wholeJournal(store, `tenant-${api.session.current_tenant.id}`),
    ]),
    audit: JSON.stringify(await readAll(api, '/audit-logs')),
    responses: responses.map(({ text }) => text).join(),
    log: other.output.stdout + other.output.stderr,
  };
  for (const [place, text] of Object.entries(places))
    t.strictSame(
      secrets.filter((secret) => text.includes(secret)),
      [],
      place,
    );
});

t.test('with Redis, gateways share their limits, and outlive its death', NEEDS_REDIS, async (t) => {
  const redis = await redisServer(t);
  const first = await startGudang(t, { REDIS_URL: redis.url, SMTP_URL: box.url });
  const urls = [first.url, (await startParts(t, first.env, ['gateway'])).url];
  const { key } = await first.api.create('/api-keys', { name: 'Limited', role: 'admin', rate_limit: 4 });
  const calls = await times(10, (n) => apiAt(urls[n % 2], key).get('/settings'));
  t.strictSame(tally(calls.map(verdict)), { 200: 4, '429 RATE_LIMIT_EXCEEDED': 6 });
  const guess = (n) => apiAt(urls[n % 2]).post('/auth/login', { username: 'superadmin', password: 'wrong' });
  t.strictSame(tally((await times(8, guess)).map(verdict)), {
    '401 UNAUTHORIZED': 5,
    '429 RATE_LIMIT_EXCEEDED': 3,
  });

  await redis.kill();
  t.strictSame(
    [verdict(await apiAt(urls[0], key).get('/settings')), verdict(await guess(0))],
    ['200', '503 SERVICE_UNAVAILABLE'],
  );
  t.equal(verdict(await first.api.post('/auth/logout')), '204');
  const { email } = await apiAt(urls[0]).create('/auth/register', {
    email: `${unique('u')}@example.com`,
    password: PASSWORD,
  });
  await redis.start();
  t.ok(await box.wait(email), 'mail that was ordered meanwhile goes out');
  t.ok(await until(async () => (await guess(0)).status === 401));
});
