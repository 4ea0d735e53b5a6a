import sharp from 'sharp';
import t from 'tap';
import { apiAt, PASSWORD, productBody, signIn, stockedProduct, verdict } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startParts, testClock } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { newMember } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { until } from '../support/waiting.ts';
import { watchedWorker } from '../support/watched-worker.ts';

const START = Date.now();
const NEW_PASSWORD = 'An0ther-password';

/** A gateway with no worker, so the read models are always behind when a round of pruning begins. */
async function installation(t, settings = {}) {
  const clock = testClock();
  const env = await newInstallation(t, { GUDANG_ACCESS_TOKEN_SECONDS: '31536000', ...settings });
  const gateway = await startParts(t, env, ['gateway'], clock);
  const sql = (text, values?) => query(env.DATABASE_URL, text, values);
  const goTo = (day) => clock.set(START + day * 86_400_000);
  return {
    api: await signIn(gateway.url),
    gateway,
    env,
    clock,
    sql,
    goTo,
    count: async (table) => (await sql(`SELECT FROM gudang.${table}`)).length,
    async pruneOn(day) {
      goTo(day);
      const worker = await watchedWorker(t, env, clock);
      await worker.logged('a round of pruning is over');
      await worker.close();
      t.strictSame(
        worker.lines.filter(({ msg }) => /pruning failed/.test(msg)),
        [],
      );
    },
  };
}

async function withImage(fields, background) {
  const image = sharp({ create: { width: 8, height: 8, channels: 3, background } });
  const form = new FormData();
  form.set('image', new Blob([await image.png().toBuffer()]), 'photo.png');
  for (const [name, value] of Object.entries(fields)) form.set(name, String(value));
  return form;
}

const changePassword = (member) =>
  member.create('/users/change-password', { current_password: PASSWORD, new_password: NEW_PASSWORD });

t.test('old sign-ins, tokens, mail and webhook logs go, and a rebuild still sends nothing', async (t) => {
  const box = await mailServer(t);
  const receiver = await webhookReceiver(t);
  const { api, gateway, env, clock, sql, goTo, count, pruneOn } = await installation(t, {
    SMTP_URL: box.url,
    GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
  });
  const worker = await watchedWorker(t, env, clock);
  const subscribe = () => api.create('/webhooks', { url: receiver.url, event_types: ['ProductCreated'] });
  await subscribe();
  const deleted = await subscribe();
  await stockedProduct(api, 0);
  await apiAt(api.url).create('/auth/forgot-password', { email: api.user.email });
  await until(async () => (await count("webhook_deliveries WHERE status = 'delivered'")) === 2);
  await until(() => count('mails WHERE settled_at IS NOT NULL'));
  goTo(20);
  await api.must('DELETE', `/webhooks/${deleted.id}`);
  await until(() => count('webhook_endpoints WHERE is_ended'));
  await worker.close();
  // More than one batch of them.
  await sql(`
    INSERT INTO gudang.mail_tokens SELECT n, purpose, user_id, email, credential_id, expires_at
    FROM gudang.mail_tokens, generate_series(1, 1200) AS n`);

  const tables = ['sign_ins', 'mail_tokens', 'mails', 'webhook_deliveries', 'webhook_endpoints'];
  const counts = () => Promise.all(tables.map(count));
  await signIn(api.url);
  await pruneOn(20);
  t.strictSame(await counts(), [1, 0, 1, 2, 2]);
  await pruneOn(49);
  t.strictSame(await counts(), [0, 0, 0, 0, 2]);
  await pruneOn(51);
  t.strictSame(await counts(), [0, 0, 0, 0, 1]);

  await gateway.close();
  await sql('DROP SCHEMA read_models CASCADE');
  await watchedWorker(t, env, clock);
  await until(() => count('mails WHERE settled_at IS NOT NULL'));
  t.strictSame([box.received.length, receiver.requests.length], [1, 2]);
});

t.test('an image goes only if no event names it, and nobody has uploaded it for 30 days', async (t) => {
  const { api, goTo, count, pruneOn } = await installation(t);
  const body = productBody();
  const created = await api.create('/products', await withImage(body, 'red'));
  const updated = await api.must('PUT', `/products/${created.id}`, await withImage({}, 'green'));
  const refuse = async (colour) =>
    t.equal(verdict(await api.post('/products', await withImage(body, colour))), '409 DUPLICATE_ENTRY');
  for (const colour of ['red', 'blue', 'black', 'white']) await refuse(colour);
  goTo(29);
  await refuse('black');
  const late = await api.create('/products', await withImage(productBody(), 'white'));

  await pruneOn(31);
  t.equal(await count('images'), 4, 'the blue one is gone');
  await pruneOn(60);
  t.equal(await count('images'), 3, 'and then the black one');
  for (const { image_url } of [created, updated, late])
    t.equal(verdict(await api.get(image_url.replace('/api/v1', ''))), '200');
});

t.test('a previous password and the secrets of failed commands are kept for 30 days', async (t) => {
  const { api, sql, goTo, count, pruneOn } = await installation(t);
  const member = await newMember(api, 'user');
  const { key } = await api.create('/api-keys', { name: 'Kept', role: 'auditor' });
  t.equal((await api.post('/api-keys', { name: 'Refused', role: 'nothing' })).status, 422);
  await sql(
    "INSERT INTO gudang.credentials VALUES (gen_random_uuid(), 'of a gateway that died before its event')",
  );
  const counts = () => Promise.all(['credentials', 'api_key_secrets'].map(count));
  await pruneOn(0);
  goTo(20);
  await changePassword(member);
  t.strictSame(await counts(), [4, 2]);
  await pruneOn(49);
  t.strictSame(await counts(), [3, 1]);
  await pruneOn(51);
  t.strictSame(await counts(), [2, 1]);
  t.ok(await signIn(api.url));
  t.ok(await signIn(api.url, member.user.username, NEW_PASSWORD));
  t.equal(verdict(await apiAt(api.url, key).get('/settings')), '200');
});

t.test('when the journal goes back, the previous password works, and both hashes stay', async (t) => {
  const { api, gateway, env, clock, sql, count, pruneOn } = await installation(t, { EVENTSTORE_URL: '' });
  const member = await newMember(api, 'user');
  const { revision } = await gateway.store.head('platform');
  await changePassword(member);
  await pruneOn(1);
  await gateway.close();
  await sql(`
    ALTER TABLE gudang.journal_events DISABLE TRIGGER append_only;
    DELETE FROM gudang.journal_events WHERE journal = 'platform' AND revision > ${revision};
    DROP SCHEMA read_models CASCADE`);

  await pruneOn(40);
  t.equal(await count('credentials'), 3, 'while it is shorter');
  const { url } = await startParts(t, env, ['gateway'], clock);
  t.ok(await signIn(url, member.user.username));
  await pruneOn(41);
  t.equal(await count('credentials'), 3, 'once it has grown again');
  await pruneOn(72);
  t.equal(await count('credentials'), 2, 'until the lost one is 30 days old');
  t.ok(await signIn(url, member.user.username));
});
