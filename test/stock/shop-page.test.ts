import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { PASSWORD } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';

t.test("the shop's walk-through runs as it is written, and prints just what its comments say", async (t) => {
  const { url } = await startGudang(t);
  const script = [...readFileSync('docs/shop.md', 'utf8').matchAll(/```sh\n(.*?)```/gs)]
    .map(([, block]) => block)
    .join('\n')
    .replace('http://127.0.0.1:3001', url)
    .replace('Choose-0ne!', PASSWORD);
  const promised = [...script.matchAll(/ # (.*)$/gm)].map(([, comment]) => comment);
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', script], { env });
  t.strictSame(stdout.trimEnd().split('\n'), promised);
});
