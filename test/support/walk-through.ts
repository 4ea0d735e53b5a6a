import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { PASSWORD } from './api.ts';

/** Runs a page's shell blocks against a server. Gives the lines that they print, and those that their comments promise. */
export async function walkThrough(page: string, url: string) {
  const script = [...readFileSync(page, 'utf8').matchAll(/```sh\n(.*?)```/gs)]
    .map(([, block]) => block)
    .join('\n')
    .replace('http://127.0.0.1:3001', url)
    .replace('Choose-0ne!', PASSWORD);
  const promised = [...script.matchAll(/ # (.*)$/gm)].map(([, comment]) => comment);
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', script], { env });
  return { printed: stdout.trimEnd().split('\n'), promised };
}
