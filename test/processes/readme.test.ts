import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { scratchFolder } from '../support/environment.ts';
import { until } from '../support/waiting.ts';

t.test("the README's commands run as they are written, but for the port and the folder", async (t) => {
  const [start, ...rest] = [...readFileSync('README.md', 'utf8').matchAll(/```sh\n(.*?)```/gs)].map(
    ([, block]) => block,
  );
  const folder = scratchFolder(t);
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, PORT: '0', GUDANG_DATA_DIR: folder };
  const server = spawn('bash', ['-c', start], { env, detached: true });
  const ended = once(server, 'close');
  t.teardown(() => process.kill(-server.pid, 'SIGINT') && ended);
  let log = '';
  server.stdout.on('data', (chunk) => (log += chunk));
  const [, url] = await until(() => /listening on ([^"]+)/.exec(log));

  const script = rest
    .join('\n')
    .replaceAll('http://127.0.0.1:3001', url)
    .replace(/\b(journal\.ndjson|rights\.ndjson|checkpoint\.json)/g, `${folder}/$1`);
  const { stdout } = await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', script], { env });
  for (const [, promised] of script.matchAll(/ # (.*)$/gm)) t.match(stdout.replaceAll('\t', ' '), promised);
  t.match(stdout, '"current_stock":50');
});
