// Runs the tap files under test/, or those whose paths hold an argument, on one throwaway Postgres.
// tap's own runner is not used: it has to rebuild itself, through npm, to load TypeScript.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { pino } from 'pino';
import { Parser, type Result } from 'tap-parser';

const FILE_TIMEOUT_SECONDS = 300;
const totals = { passed: 0, failed: 0, skipped: 0 };

function testFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testFiles(path);
    return path.endsWith('.test.ts') ? [path] : [];
  });
}

async function runFile(file: string, databaseUrl: string): Promise<void> {
  const startedAt = performance.now();
  const child = spawn(process.execPath, [join(bundles, relative('test', file).replace(/\.ts$/, '.mjs'))], {
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: (FILE_TIMEOUT_SECONDS + 10) * 1000,
    killSignal: 'SIGKILL',
    env: { ...process.env, GUDANG_TEST_DATABASE_URL: databaseUrl, TAP_TIMEOUT: String(FILE_TIMEOUT_SECONDS) },
  });
  const notes: string[] = [];
  const parser = child.stdout.pipe(new Parser());
  let [passed, failed] = [0, 0];
  parser.on('result', ({ ok, skip, fullname, diag }: Result) => {
    if (skip) {
      totals.skipped++;
      notes.push(`  skipped: ${fullname} (${skip})`);
    } else if (ok) passed++;
    else {
      failed++;
      const { diff, stack, source: _, ...rest } = diag ?? {};
      notes.push(`  FAILED: ${fullname}\n${diff ?? JSON.stringify(rest, null, 2)}\n${stack ?? ''}`);
    }
  });
  parser.on('comment', (comment: string) => {
    if (comment.startsWith('# Not run')) notes.push(`  ${comment.slice(2).trim()}`);
  });
  const [code] = await once(child, 'close');
  if (failed === 0 && (code !== 0 || !parser.ok)) {
    failed++;
    notes.push(`  FAILED: it ended with code ${code}`);
  }
  totals.passed += passed;
  totals.failed += failed;
  const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
  console.log(
    [`${failed > 0 ? 'FAIL' : 'ok  '} ${file} (${passed} assertions, ${seconds} s)`, ...notes].join('\n'),
  );
}

const wanted = process.argv.slice(2);
const queue = testFiles('test').filter(
  (file) => wanted.length === 0 || wanted.some((part) => file.includes(part)),
);
if (queue.length === 0) throw new Error(`No test file matches ${wanted.join(' or ')}`);

// Under test/node_modules, so that what stays outside the bundles is found from there.
const bundles = mkdtempSync('test/node_modules/.bundles-');
execFileSync(process.execPath, ['scripts/bundle-tests.mjs', bundles, ...queue], { stdio: 'inherit' });

const folder = mkdtempSync(join(tmpdir(), 'gudang-test-'));
const given = process.env.GUDANG_TEST_DATABASE_URL;
const postgres = given ? { url: given, release: async () => {} } : await useEmbeddedPostgres(folder, pino());
// Ctrl-C ends the test files by itself. Outliving them lets this process shut Postgres down.
process.on('SIGINT', () => queue.splice(0));
try {
  await Promise.all(
    Array.from({ length: Math.min(availableParallelism() + 1, 4) }, async () => {
      for (let file = queue.shift(); file; file = queue.shift()) await runFile(file, postgres.url);
    }),
  );
} finally {
  await postgres.release();
  for (const path of [folder, bundles]) rmSync(path, { recursive: true, force: true });
}

console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
const isSkipFatal = Boolean(process.env.CI) && totals.skipped > 0;
process.exitCode = totals.failed > 0 || isSkipFatal ? 1 : 0;
