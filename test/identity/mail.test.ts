import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { apiAt, PASSWORD, signIn, unique, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { NEEDS_REDIS, redisServer } from '../support/redis.ts';
import { tally, times, until } from '../support/waiting.ts';

const NEW_PASSWORD = 'An0ther-password';
const SPENT = '422 VALIDATION_ERROR';
const box = await mailServer(t);
const { api, url, clock } = await startGudang(t, { SMTP_URL: box.url });
const anonymous = apiAt(url);
const reset = (token) => anonymous.post('/auth/reset-password', { token, new_password: NEW_PASSWORD });
const applicant = () => ({ email: `${unique('new')}@example.com`, password: PASSWORD, name: 'New' });

t.test('someone who registers confirms their address, and is pending until activated', async (t) => {
  const { owner, slug } = await newTenant(api);
  const body = applicant();
  const user = await anonymous.create('/auth/register', { ...body, tenant: slug, role: 'owner' });
  hasFields(t, user, { status: 'PENDING', role: 'user', email_verified: false });
  const { token } = await box.wait(body.email);
  t.equal(verdict(await reset(token)), SPENT, 'it is not a reset token');
  t.strictSame((await times(2, () => anonymous.post('/auth/verify-email', { token }))).map(verdict).sort(), [
    '200',
    SPENT,
  ]);
  t.equal(
    verdict(await anonymous.post('/auth/login', { email: body.email, password: PASSWORD })),
    '403 FORBIDDEN',
  );
  hasFields(t, await owner.create(`/admin/users/${user.id}/activate`), {
    status: 'ACTIVE',
    email_verified: true,
  });
  t.equal((await signIn(url, body.email)).session.current_tenant.slug, slug);
});

t.test('a reset token works once, for an hour, and ends the old sign-ins', async (t) => {
  const member = await newMember(api, 'user');
  const { email } = member.user;
  const known = await anonymous.post('/auth/forgot-password', { email });
  t.equal((await anonymous.post('/auth/forgot-password', { email: 'nobody@example.com' })).text, known.text);
  const { token } = await box.wait(email);
  clock.set(Date.now() + 3_601_000);
  t.equal(verdict(await reset(token)), SPENT);
  clock.set(undefined);
  t.strictSame(tally((await times(3, () => reset(token))).map(verdict)), { 200: 1, [SPENT]: 2 });
  t.equal(verdict(await member.get('/auth/me')), '401 UNAUTHORIZED');
  t.ok(await signIn(url, email, NEW_PASSWORD));
  t.strictSame(box.to('nobody@example.com'), []);
});

t.test('resets are limited to three an hour, whether or not the address is known', async (t) => {
  for (const email of [(await newMember(api, 'user')).user.email, 'unknown@example.com']) {
    const responses = await times(5, () => anonymous.post('/auth/forgot-password', { email }));
    t.strictSame(tally(responses.map(verdict)), { 200: 3, '429 RATE_LIMIT_EXCEEDED': 2 });
  }
});

t.test('without SMTP_URL mail is a file, and a setting turns registration off', async (t) => {
  const { api, env } = await startGudang(t, { GUDANG_REGISTRATION: 'off' });
  t.equal(verdict(await apiAt(api.url).post('/auth/register', applicant())), '403 FORBIDDEN');
  await apiAt(api.url).create('/auth/forgot-password', { email: api.user.email });
  const folder = join(env.GUDANG_DATA_DIR, 'mail');
  const file = await until(
    () => existsSync(folder) && readdirSync(folder).find((name) => name.endsWith('.eml')),
  );
  t.match(
    readFileSync(join(folder, file), 'utf8'),
    /To: <?superadmin@.*Subject: Reset your password.*Token: \w{48}/s,
  );
});

for (const [backend, options] of Object.entries({ Postgres: {}, Redis: NEEDS_REDIS })) {
  t.test(
    `on ${backend}, mail is retried, and neither two workers nor a rebuild send it twice`,
    options,
    async (t) => {
      const box = await mailServer(t);
      const first = await startGudang(t, {
        SMTP_URL: box.url,
        REDIS_URL: backend === 'Redis' ? (await redisServer(t)).url : '',
      });
      const second = await startParts(t, first.env, ['worker']);
      const register = async (url) =>
        box.wait((await apiAt(url).create('/auth/register', applicant())).email);
      box.refusals = 2;
      await register(first.url);
      await Promise.all([first.close(), second.close()]);
      await query(first.env.DATABASE_URL, 'DROP SCHEMA read_models CASCADE');
      await register((await startParts(t, first.env)).url);
      t.equal(box.received.length, 2);
    },
  );
}
