import { appendFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@gudang/database/connect';
import { useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { isOutage } from '@gudang/database/outage';
import { sql } from 'kysely';
import t from 'tap';
import { signIn, stockedProduct, stockOf } from '../support/api.ts';
import { newInstallation, scratchFolder } from '../support/environment.ts';
import { startParts } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { emptyDatabase, log, query } from '../support/postgres.ts';
import { readiness } from '../support/process.ts';
import { relayTo } from '../support/relay.ts';
import { orderMail } from '../support/round-trip.ts';
import { until } from '../support/waiting.ts';

// Each of these waits for a silence to be noticed, and they can do so together.
t.jobs = 4;

async function primaryAndStandby(t) {
  const folders = { primary: scratchFolder(t), standby: scratchFolder(t) };
  await (await useEmbeddedPostgres(folders.primary, log)).release();
  for (const name of ['postgres', 'postgres-password'])
    cpSync(join(folders.primary, name), join(folders.standby, name), { recursive: true });
  const primary = await useEmbeddedPostgres(folders.primary, log);
  t.teardown(primary.release);
  writeFileSync(join(folders.standby, 'postgres', 'standby.signal'), '');
  appendFileSync(
    join(folders.standby, 'postgres', 'postgresql.auto.conf'),
    `primary_conninfo = '${primary.url}'\n`,
  );
  const standby = await useEmbeddedPostgres(folders.standby, log);
  t.teardown(standby.release);
  return { primary: primary.url, standby: standby.url };
}

async function hearsNotifications({ notifications }) {
  let isHeard = false;
  const stop = notifications.listen('contended', { onMessage: () => (isHeard = true) });
  await until(() => {
    notifications.send('contended', 'nobody');
    return isHeard;
  });
  stop();
}

t.test('every connection finds the new primary, by way of silence and a standby', async (t) => {
  const { primary, standby } = await primaryAndStandby(t);
  const relay = await relayTo(t, primary);
  const box = await mailServer(t);
  const running = await startParts(
    t,
    await newInstallation(t, { DATABASE_URL: relay.url, SMTP_URL: box.url }),
  );
  const api = await signIn(running.url);
  const product = await stockedProduct(api, 7);
  await box.wait(await orderMail(running.url));
  await until(
    async () => (await query(primary, 'SELECT FROM gudang.mails WHERE settled_at IS NULL')).length === 0,
  );

  relay.silenceAll();
  relay.target = standby;
  const [{ lsn }] = await query(primary, 'SELECT pg_current_wal_lsn() AS lsn');
  await until(
    async () => (await query(standby, 'SELECT WHERE pg_last_wal_replay_lsn() >= $1', [lsn])).length,
  );
  await until(async () =>
    (await Promise.all([readiness(running), readiness(running), readiness(running)])).some(
      ({ code, checks }) => code === 503 && /standby/.test(checks.database),
    ),
  );
  await query(standby, 'SELECT pg_promote()');

  await box.wait(await orderMail(running.url));
  await hearsNotifications(running.database);
  t.strictSame([await stockOf(api, product), (await readiness(running)).status], [7, 'ok']);
});

t.test('silent connections to a server that stays are replaced too', async (t) => {
  const box = await mailServer(t);
  const env = await newInstallation(t, { SMTP_URL: box.url });
  const relay = await relayTo(t, env.DATABASE_URL);
  const running = await startParts(t, { ...env, DATABASE_URL: relay.url });
  await box.wait(await orderMail(running.url));
  relay.silenceAll();
  await hearsNotifications(running.database);
  t.ok(await box.wait(await orderMail(running.url)));
});

t.test(
  'a statement on a silent connection fails and frees its locks, while a slow one goes on',
  async (t) => {
    const url = await emptyDatabase(t);
    const relay = await relayTo(t, url);
    const database = connect(relay.url, log);
    t.teardown(() => database.close());
    relay.silencesAt = (text) => text.includes('unheard');
    let waiting: Promise<{ rows: unknown[] }>;
    const failure = await database
      .alone(async (db) => {
        await sql`SELECT pg_advisory_lock(1)`.execute(db);
        waiting = database.pool.query('SELECT 1 AS one FROM pg_advisory_xact_lock(1)');
        await sql`SELECT 'unheard'`.execute(db);
      })
      .catch((error) => error);
    t.strictSame([failure.message, isOutage(failure)], ['The connection to Postgres has gone silent', true]);
    t.strictSame((await waiting).rows, [{ one: 1 }]);
  },
);

t.test('what is set alone reaches no other connection', async (t) => {
  const database = connect(await emptyDatabase(t), log);
  t.teardown(() => database.close());
  const pathOf = async (db) => (await sql`SHOW search_path`.execute(db)).rows[0].search_path;
  const inside = await database.alone(async (db) => {
    await sql`SET search_path = elsewhere`.execute(db);
    return db.transaction().execute(pathOf);
  });
  t.strictSame(
    [inside, await database.alone(pathOf), await pathOf(database.db)],
    ['elsewhere', 'gudang,read_models', 'gudang,read_models'],
  );
});
