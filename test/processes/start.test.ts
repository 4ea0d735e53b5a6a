import pg from 'pg';
import t from 'tap';
import { apiAt, PASSWORD, signIn, stockedProduct, stockOf, unique } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { hasFields } from '../support/fields.ts';
import { mailServer } from '../support/mail.ts';
import { postgresServer, query } from '../support/postgres.ts';
import { beginProcess, logged, readiness, runGudang, spawnGudang, startProcess } from '../support/process.ts';
import { freePort, relayTo } from '../support/relay.ts';
import { orderMail } from '../support/round-trip.ts';
import { until } from '../support/waiting.ts';

// Most of these wait for a time limit, and can do so together.
t.jobs = 3;

const SERVING = /listening on|the worker is running/;

async function waitsFor(t, server, checks) {
  const [[name, text]] = Object.entries(checks);
  const seen = await until(async () => {
    const now = await readiness(server);
    return now.checks[name]?.startsWith(text) && now;
  }, text);
  t.strictSame([seen.code, seen.status, Object.keys(seen.checks)], [503, 'starting', [name]]);
  const live = await fetch(`${server.url}/health/live`);
  t.strictSame([live.status, await live.json()], [200, { status: 'ok' }]);
  const { status, headers, body } = await apiAt(server.url).post('/products', {});
  t.strictSame(
    [status, headers.get('retry-after'), body],
    [503, '1', { error: { code: 'SERVICE_UNAVAILABLE', message: 'Gudang is starting', details: {} } }],
  );
  t.notMatch(server.output.stdout, /listening on/);
}

async function stopsCleanly(t, server, signal = 'SIGTERM') {
  const { code, stdout, stderr } = await server.stop(signal);
  t.strictSame([code, stderr], [0, '']);
  t.notMatch(stdout, /"level":[56]0/);
}

async function holding(t, url, statement) {
  const holder = new pg.Client(url).on('error', () => {});
  await holder.connect();
  t.teardown(() => holder.end());
  await holder.query(statement);
  return holder;
}

for (const [stage, statement] of [
  ['holds the schema lock', 'CREATE SCHEMA IF NOT EXISTS gudang'],
  ['migrates the job queue', 'CREATE TABLE IF NOT EXISTS migration'],
  ['opens a job queue', 'AS server_version_num'],
  ['listens for jobs', 'LISTEN bullmq_jobs'],
]) {
  t.test(`a start gets over the silence of the connection that ${stage}`, async (t) => {
    const box = await mailServer(t);
    const env = await newInstallation(t, { SMTP_URL: box.url });
    const relay = await relayTo(t, env.DATABASE_URL);
    let silenced = 0;
    relay.silencesAt = (text) => silenced === 0 && text.includes(statement) && ++silenced > 0;
    const server = await startProcess(t, 'serve', { ...env, DATABASE_URL: relay.url });
    await box.wait(await orderMail(server.url));
    t.equal(silenced, 1);
    await stopsCleanly(t, server);
  });
}

t.test('a role that may have five connections is enough to start, work and stop', async (t) => {
  const postgres = await postgresServer(t);
  const role = unique('few_');
  await query(postgres, `CREATE ROLE ${role} LOGIN PASSWORD '${PASSWORD}' CONNECTION LIMIT 5`);
  t.teardown(() => query(postgres, `DROP ROLE ${role}`));
  const box = await mailServer(t);
  const env = await newInstallation(t, { SMTP_URL: box.url });
  const url = Object.assign(new URL(env.DATABASE_URL), { username: role, password: PASSWORD });
  await query(env.DATABASE_URL, `ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${role}`);
  const server = await startProcess(t, 'serve', { ...env, DATABASE_URL: url.href });
  const api = await signIn(server.url);
  t.equal(await stockOf(api, await stockedProduct(api, 3)), 3);
  await query(env.DATABASE_URL, `ALTER ROLE ${role} CONNECTION LIMIT -1`);
  await box.wait(await orderMail(server.url));
  await stopsCleanly(t, server);
});

t.test(
  'while Postgres is silent a process says so, stops when told, and serves once it answers',
  async (t) => {
    const env = await newInstallation(t);
    const relay = await relayTo(t, env.DATABASE_URL);
    relay.target = undefined;
    const silent = { ...env, DATABASE_URL: relay.url };
    const stopped = await beginProcess(t, 'gateway', silent);
    await waitsFor(t, stopped, { database: 'waiting for Postgres' });
    await stopsCleanly(t, stopped);

    const server = await beginProcess(t, 'serve', silent);
    await waitsFor(t, server, { database: 'waiting for Postgres' });
    relay.target = env.DATABASE_URL;
    t.equal(await logged(server, /listening on ([^"]+)/), server.url);
    t.equal((await readiness(server)).status, 'ok');
  },
);

t.test('a worker waits for a Postgres that is down, and a one-off command does not', async (t) => {
  const env = { DATABASE_URL: `postgres://gudang@127.0.0.1:${await freePort()}/gudang` };
  const worker = spawnGudang(t, ['worker'], env);
  await logged(worker, /waiting for Postgres/);
  t.notMatch(worker.output.stdout, SERVING);
  await stopsCleanly(t, worker, 'SIGINT');
  hasFields(t, await runGudang(t, ['migrate'], env), {
    code: 1,
    stderr: /DATABASE_URL names: .*ECONNREFUSED/,
  });
});

t.test('a start waits for the schema lock, for a migration and for a replay', async (t) => {
  const env = await newInstallation(t);
  await (await startProcess(t, 'gateway', env)).stop();
  for (const [statement, checks] of [
    [
      "SELECT pg_advisory_lock(hashtext('gudang'), hashtext('schema'))",
      { database: 'waiting for the schema lock' },
    ],
    ['BEGIN; LOCK gudang.migrations', { database: 'waiting for the migrations' }],
    ['BEGIN; LOCK snapshots', { journal: 'waiting for the platform journal' }],
  ]) {
    const holder = await holding(t, env.DATABASE_URL, `SET search_path = gudang, read_models; ${statement}`);
    const server = await beginProcess(t, 'serve', env);
    await waitsFor(t, server, checks);
    await stopsCleanly(t, server);
    await holder.end();
  }
});

t.test('a start waits for EventStoreDB', async (t) => {
  const store = await eventStoreServer(t);
  const env = await newInstallation(t, { EVENTSTORE_URL: store.url });
  await store.stop();
  const server = await beginProcess(t, 'serve', env);
  await waitsFor(t, server, { journal: 'waiting for the journal store: ' });
  await store.start();
  t.equal(await logged(server, /listening on ([^"]+)/), server.url);
});

t.test('a wrong password is not waited for', async (t) => {
  const env = await newInstallation(t);
  const DATABASE_URL = Object.assign(new URL(env.DATABASE_URL), { password: 'wrong' }).href;
  hasFields(t, await runGudang(t, ['serve'], { ...env, DATABASE_URL }), {
    code: 1,
    stderr: /DATABASE_URL names: password authentication failed/,
  });
});
