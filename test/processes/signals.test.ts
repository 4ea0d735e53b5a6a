import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import t from 'tap';
import { PASSWORD } from '../support/api.ts';
import { newInstallation, scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { query } from '../support/postgres.ts';
import { beginProcess, logged, readiness, runGudang, spawnGudang, startProcess } from '../support/process.ts';
import { until } from '../support/waiting.ts';

const folder = scratchFolder(t);
const env = { PORT: '0', GUDANG_DATA_DIR: join(folder, 'data'), GUDANG_ADMIN_PASSWORD: PASSWORD };
const inData = (...path) => join(env.GUDANG_DATA_DIR, ...path);
const pidFile = inData('postgres', 'postmaster.pid');

/** In a process group of its own, as a shell starts it. */
function npm(t, ...args) {
  const child = spawn('npm', args, {
    detached: true,
    env: { PATH: process.env.PATH, npm_config_update_notifier: 'false', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = once(child, 'close');
  t.teardown(() => child.kill() && ended);
  return { child, output, ended };
}

await t.test('a signal during the first start leaves no half-made Postgres', async (t) => {
  const server = await beginProcess(t, 'serve', env);
  await until(() => existsSync(inData('postgres.log')));
  t.strictSame(await readiness(server), {
    code: 503,
    status: 'starting',
    checks: { database: 'waiting for the embedded Postgres' },
  });
  t.equal((await server.stop()).code, 0);
  t.strictSame(
    readdirSync(inData()).filter((name) => name.startsWith('postgres-new')),
    [],
  );
  t.notOk(existsSync(pidFile));
});

await t.test('a signal while Postgres is starting stops it', async (t) => {
  const server = spawnGudang(t, ['worker'], env);
  await until(() => existsSync(pidFile));
  t.equal((await server.stop('SIGINT')).code, 0);
  t.notOk(existsSync(pidFile));
});

for (const [what, send, outcome] of [
  ['Ctrl-C', (pid) => process.kill(-pid, 'SIGINT'), [0, null]],
  ['SIGTERM to npm alone', (pid) => process.kill(pid, 'SIGTERM'), [0, null]],
  ['SIGHUP to npm alone', (pid) => process.kill(pid, 'SIGHUP'), [null, 'SIGHUP']],
]) {
  await t.test(`${what} stops \`npm start\` and its Postgres`, async (t) => {
    const started = npm(t, 'start');
    await logged(started, /listening on/);
    send(started.child.pid);
    t.strictSame(await started.ended, outcome);
    t.notOk(existsSync(pidFile));
  });
}

await t.test('signals that keep coming do not cut a stop short', async (t) => {
  const server = spawnGudang(t, ['serve'], env);
  await logged(server, /listening on/);
  server.child.kill('SIGINT');
  await logged(server, /stopping/);
  for (const signal of ['SIGINT', 'SIGHUP', 'SIGTERM']) server.child.kill(signal);
  t.equal((await server.ended).code, 0);
  t.notMatch(server.output.stdout, /connection was lost/);
  t.notOk(existsSync(pidFile));
});

for (const [args, table] of [
  [['rebuild'], 'read_models.checkpoints'],
  [['verify'], 'read_models.checkpoints'],
  [['backup', join(folder, 'backup')], 'gudang.mails'],
]) {
  await t.test(`Ctrl-C during ${args[0]} stops it and its Postgres, and leaves no file`, async (t) => {
    // A killed worker leaves Postgres up with no user, so that the table can be locked beforehand.
    const worker = spawnGudang(t, ['worker'], env);
    await logged(worker, /the worker is running/);
    await worker.stop('SIGKILL');
    const port = readFileSync(pidFile, 'utf8').split('\n')[3];
    const url = `postgres://gudang:${readFileSync(inData('postgres-password'), 'utf8').trim()}@127.0.0.1:${port}/postgres`;
    const holder = new pg.Client(url).on('error', () => {});
    await holder.connect();
    t.teardown(() => holder.end());
    await holder.query(`BEGIN; LOCK ${table}`);

    const command = spawnGudang(t, args, env);
    await until(async () => (await query(url, 'SELECT FROM pg_locks WHERE NOT granted')).length > 0);
    command.child.kill('SIGINT');
    hasFields(t, await command.stop('SIGINT'), { code: 130, stdout: '' });
    t.match(command.output.stderr, /gudang: interrupted by SIGINT\n$/);
    t.strictSame([existsSync(pidFile), readdirSync(folder)], [false, ['data']]);
  });
}

await t.test('and the installation is whole after all that', async (t) => {
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0 });
});

await t.test('a crash ends the process, and is not caught', async (t) => {
  const server = await startProcess(t, 'gateway', await newInstallation(t));
  await server.stop('SIGBUS');
  t.equal(server.child.signalCode, 'SIGBUS');
});
