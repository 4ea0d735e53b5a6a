import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './environment.ts';
import { freePort } from './relay.ts';
import { until } from './waiting.ts';

const env = { PATH: `${process.env.PATH}:/usr/sbin` };

/** Test options that skip where there is no PgBouncer. In CI a skip fails the run. */
export const NEEDS_PGBOUNCER = {
  skip: spawnSync('pgbouncer', ['--version'], { env }).error && 'pgbouncer is not installed',
};

/** A real PgBouncer on loopback, with its defaults but for where it listens and who may sign in. */
export async function pgBouncer(t, databaseUrl: string, moreLines = '') {
  const url = new URL(databaseUrl);
  const folder = scratchFolder(t);
  const port = await freePort();
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'users.txt'), `"${url.username}" "${decodeURIComponent(url.password)}"\n`);
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
${url.pathname.slice(1)} = host=${url.hostname} port=${url.port || 5432} auth_user=${url.username}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = md5
auth_file = ${join(folder, 'users.txt')}
${moreLines}
`,
  );
  // It refuses to run as root.
  const user = process.getuid() === 0 ? ['--user', 'nobody'] : [];
  const child = spawn('pgbouncer', [...user, join(folder, 'pgbouncer.ini')], { env });
  const ended = once(child, 'close');
  t.teardown(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  await until(() => output.includes('process up'), 'PgBouncer');
  return Object.assign(url, { hostname: '127.0.0.1', port }).href;
}
