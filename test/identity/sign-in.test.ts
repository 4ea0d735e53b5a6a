import t from 'tap';
import { apiAt, PASSWORD, signIn, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';

const { url, clock } = await startGudang(t);
const anonymous = apiAt(url);
const me = async (token) => verdict(await apiAt(url, token).get('/auth/me'));
const refresh = (refresh_token) => anonymous.post('/auth/refresh', { refresh_token });
const REFUSED = '401 UNAUTHORIZED';

t.test(
  'login takes a username or an email in any case, and gives tokens, the user and the tenant',
  async (t) => {
    const session = await anonymous.create('/auth/login', {
      username: ' SuperAdmin ',
      password: PASSWORD,
      remember_me: true,
    });
    hasFields(t, session, {
      access_token: session.token,
      token_type: 'bearer',
      expires_in: 86_400,
      user: { username: 'superadmin', role: 'superadmin', is_active: true },
      current_tenant: { slug: 'core', role: 'superadmin', is_primary: true },
      tenants: [session.current_tenant],
    });
    const { permissions: _, ...profile } = await apiAt(url, session.token).read('/auth/me');
    t.strictSame(profile, session.user);
    t.type(profile.last_login, 'string');
    const byEmail = { email: session.user.email.toUpperCase(), password: PASSWORD, tenant: 'core' };
    t.equal(verdict(await anonymous.post('/auth/login', byEmail)), '200');
  },
);

t.test('a wrong password and an unknown user get the same answer', async (t) => {
  const wrong = await anonymous.post('/auth/login', { username: 'superadmin', password: 'nope' });
  t.equal(verdict(wrong), REFUSED);
  t.equal((await anonymous.post('/auth/login', { username: 'nobody', password: 'nope' })).text, wrong.text);
  t.equal(verdict(await anonymous.post('/auth/login', { password: 'nope' })), '422 VALIDATION_ERROR');
});

t.test('missing, altered, unsigned and misused tokens are refused', async (t) => {
  const { token, refresh_token } = (await signIn(url)).session;
  const [header, payload, signature] = token.split('.');
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const claims = JSON.parse(Buffer.from(payload, 'base64url').toString());
  t.equal(await me(token), '200');
  t.equal(await me(undefined), REFUSED);
  t.equal(await me(`${header}.${encode({ ...claims, exp: claims.exp + 1 })}.${signature}`), REFUSED);
  t.equal(await me(`${encode({ alg: 'none', typ: 'JWT' })}.${payload}.`), REFUSED);
  t.equal(await me(refresh_token), REFUSED);
  t.equal(verdict(await refresh(token)), REFUSED);
});

t.test('an access token lasts 24 hours and a refresh token 7 days', async (t) => {
  const start = Date.now();
  const after = (hours) => clock.set(start + hours * 3_600_000);
  t.teardown(() => clock.set(undefined));
  after(0);
  const { token, refresh_token } = (await signIn(url)).session;
  after(23.9);
  t.equal(await me(token), '200');
  after(24);
  t.equal(await me(token), REFUSED);
  after(167.9);
  t.equal(await me((await refresh(refresh_token)).body.token), '200');
  after(168);
  t.equal(verdict(await refresh(refresh_token)), REFUSED);
});

t.test('a refresh token works until its successor is used; after that it ends the sign-in', async (t) => {
  const first = (await signIn(url)).session;
  const second = (await refresh(first.refresh_token)).body;
  t.not(second.refresh_token, first.refresh_token);
  t.equal(verdict(await refresh(first.refresh_token)), '200');
  const third = (await refresh(second.refresh_token)).body;
  t.equal(await me(third.token), '200');
  t.equal(verdict(await refresh(first.refresh_token)), REFUSED);
  t.strictSame([await me(third.token), verdict(await refresh(third.refresh_token))], [REFUSED, REFUSED]);
});

t.test('logout ends that sign-in at once, and no other', async (t) => {
  const [leaving, staying] = [await signIn(url), await signIn(url)];
  t.equal(await me(leaving.token), '200');
  t.equal(verdict(await leaving.post('/auth/logout', '')), '204');
  t.strictSame(
    [await me(leaving.token), verdict(await refresh(leaving.session.refresh_token))],
    [REFUSED, REFUSED],
  );
  t.equal(await me(staying.token), '200');
});
