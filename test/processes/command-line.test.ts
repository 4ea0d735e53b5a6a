import t from 'tap';
import { newInstallation, storeSettings } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { runGudang, startProcess } from '../support/process.ts';

t.test('--help lists the commands and the settings', async (t) => {
  const { code, stdout } = await runGudang(t, ['--help']);
  t.equal(code, 0);
  for (const word of ['serve', 'gateway', 'worker', 'migrate', 'DATABASE_URL'])
    t.match(stdout, `\n  ${word}`);
  t.equal((await runGudang(t, ['frobnicate'])).code, 1);
});

t.test('every wrong setting is named, without its value', async (t) => {
  const wrong = {
    PORT: '70000',
    DATABASE_URL: 'mysql://root:hunter2@localhost/db',
    EVENTSTORE_URL: 'http://localhost',
    GUDANG_ADMIN_PASSWORD: 'hunter2hunter2',
    GUDANG_JWT_SECRET: 'hunter2',
    GUDANG_RATE_LIMIT: '-1',
    GUDANG_CORS_ORIGINS: 'example.com',
    GUDANG_TRUST_PROXY: 'yes',
    LOG_LEVEL: 'loud',
  };
  const { code, stderr } = await runGudang(t, ['serve'], wrong);
  t.equal(code, 1);
  t.strictSame(stderr.match(/(?<=^(gudang: )?)[A-Z_]+/gm), Object.keys(wrong));
  t.notMatch(stderr, 'hunter2');
});

t.test('a start that cannot work says which setting to look at', async (t) => {
  const env = await newInstallation(t);
  hasFields(t, await runGudang(t, ['migrate'], env), { code: 0, stdout: /^Applied 001-core/ });
  const { url } = await startProcess(t, 'gateway', env);
  const cases = [
    [{ GUDANG_JWT_SECRET: '' }, /GUDANG_JWT_SECRET is required with DATABASE_URL/],
    [{ DATABASE_URL: `${env.DATABASE_URL}_absent` }, /DATABASE_URL names: database .* does not exist/],
    [{ PORT: new URL(url).port }, /PORT \d+: .*EADDRINUSE/],
  ];
  for (const [settings, stderr] of cases)
    hasFields(t, await runGudang(t, ['serve'], { ...env, ...settings }), { code: 1, stderr });
});

t.test('a database is refused with another store than the one it came from', async (t) => {
  const onPostgres = await newInstallation(t, { EVENTSTORE_URL: '' });
  const onEventStore = await newInstallation(t, await storeSettings(t, 'eventstore'));
  for (const env of [onPostgres, onEventStore]) await (await startProcess(t, 'serve', env)).stop();
  for (const env of [
    { ...onEventStore, DATABASE_URL: onPostgres.DATABASE_URL },
    { ...onEventStore, EVENTSTORE_URL: '' },
    { ...onEventStore, GUDANG_EVENTSTORE_PREFIX: 'another' },
  ]) {
    hasFields(t, await runGudang(t, ['serve'], env), {
      code: 1,
      stderr: /read models came from journals in .* move/,
    });
  }
});
