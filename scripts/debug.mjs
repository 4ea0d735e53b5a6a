// Runs one test file from its source and with no time limit, and waits for a debugger to attach.
import { existsSync } from 'node:fs';
import { url } from 'node:inspector';
import { buildAll, run } from './bootstrap.mjs';

const [file] = process.argv.slice(2);
if (!file?.endsWith('.test.ts') || !existsSync(file)) {
  console.error('Usage: npm run debug -- PATH.test.ts');
  process.exit(1);
}

buildAll();
// An editor that is debugging this process follows it into the next by itself.
const waiting = url() ? [] : ['--inspect-brk'];
run(process.execPath, [...waiting, '--import', 'tsx', file], { env: { ...process.env, TAP_TIMEOUT: '0' } });
