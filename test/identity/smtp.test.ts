import t from 'tap';
import { apiAt, PASSWORD, unique } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startParts } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { query } from '../support/postgres.ts';
import { until } from '../support/waiting.ts';
import { watchedWorker } from '../support/watched-worker.ts';

const env = await newInstallation(t);
const anonymous = apiAt((await startParts(t, env, ['gateway'])).url);

/** On Linux and macOS, 0.0.0.0 leads to this machine's own listener, though it is no loopback address. */
const NOT_LOOPBACK = '0.0.0.0';
const withLogin = ({ url }, host) => `smtp://gudang:s3cret@${host}:${new URL(url).port}`;

async function orderMail() {
  const email = `${unique('new')}@example.com`;
  const { id } = await anonymous.create('/auth/register', { email, password: PASSWORD, name: 'New' });
  const settled = 'SELECT error FROM gudang.mails WHERE user_id = $1 AND settled_at IS NOT NULL';
  return { email, settled: () => until(async () => (await query(env.DATABASE_URL, settled, [id]))[0]) };
}

t.test('a password goes to a server without STARTTLS only once the operator allows it', async (t) => {
  const box = await mailServer(t);
  const SMTP_URL = `${withLogin(box, NOT_LOOPBACK)}?requireTLS=false&ignoreTLS=true`;
  const strict = await watchedWorker(t, { ...env, SMTP_URL });
  const mail = await orderMail();
  t.match((await strict.logged('a mail was not sent')).err.message, /GUDANG_SMTP_ALLOW_CLEARTEXT/);
  await strict.close();
  t.strictSame([box.passwords, box.received], [[], []]);
  t.notMatch(JSON.stringify(strict.lines), /s3cret/);

  await watchedWorker(t, { ...env, SMTP_URL, GUDANG_SMTP_ALLOW_CLEARTEXT: 'on' });
  t.strictSame(await mail.settled(), { error: null });
  t.strictSame(box.passwords, ['s3cret']);
});

t.test('a server without STARTTLS is used if there is no password', async (t) => {
  const box = await mailServer(t);
  await watchedWorker(t, { ...env, SMTP_URL: box.url.replace('127.0.0.1', NOT_LOOPBACK) });
  t.strictSame(await (await orderMail()).settled(), { error: null });
});

t.test(
  'a mail that is refused for good is given up, and one that the operator can save is not',
  async (t) => {
    const box = await mailServer(t);
    await watchedWorker(t, { ...env, SMTP_URL: withLogin(box, '127.0.0.1') });
    for (const [step, code, isSent] of [
      ['recipient', 550, false],
      ['message', 554, false],
      ['login', 535, true],
      ['recipient', 530, true],
    ]) {
      box.replies[step].push(code);
      const { email, settled } = await orderMail();
      const { error } = await settled();
      t.strictSame(
        { sent: box.to(email).length, error: error?.match(/\d{3}/)[0] },
        isSent ? { sent: 1, error: undefined } : { sent: 0, error: String(code) },
        `${code} to the ${step}`,
      );
    }
  },
);
