// Runs the test files, or those whose paths hold an argument. CONTRIBUTING.md says why tap's own runner does not.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import type { EmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { bundleTests } from './bundles.ts';
import { Coverage } from './coverage.ts';
import { reportCoverage } from './coverage-report.ts';
import {
  ALL_FOLDERS,
  longestFirst,
  mostlyWaits,
  needsPostgres,
  RULE_FOLDERS,
  rememberDurations,
  testFiles,
} from './files.ts';
import { runFile } from './run-file.ts';

const BUSY_LANES = Math.min(availableParallelism(), 4);
const WAITING_LANES = 2;

const { values: options, positionals: words } = parseArgs({
  options: { rules: { type: 'boolean' }, coverage: { type: 'boolean' } },
  allowPositionals: true,
});
const files = longestFirst(testFiles(options.rules ? RULE_FOLDERS : ALL_FOLDERS, words));
if (files.length === 0) {
  console.error(words.length > 0 ? `No test file matches ${words.join(' or ')}` : 'There is no test file');
  process.exit(1);
}

const bundles = bundleTests(files);
const coverage = options.coverage ? new Coverage() : undefined;
const totals = { passed: 0, failed: 0, skipped: 0 };
const secondsByFile: Record<string, number> = {};
const waitingFiles = files.filter(mostlyWaits);
const busyFiles = files.filter((file) => !mostlyWaits(file));
let isInterrupted = false;

async function runAndReport(file: string): Promise<void> {
  const { passed, failed, skipped, seconds, notes } = await (coverage
    ? coverage.during((env) => runFile(file, bundles, env))
    : runFile(file, bundles, {}));
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped;
  if (failed === 0) secondsByFile[file] = seconds;
  console.log(`${failed > 0 ? 'FAIL' : 'ok  '} ${file} (${passed} assertions, ${seconds.toFixed(1)} s)`);
  for (const note of notes) console.log(`  ${note}`);
}

/** Runs one file after another: those of its own kind while there are any, and then the others. */
async function runLane(own: string[], others: string[]): Promise<void> {
  while (!isInterrupted) {
    const file = own.shift() ?? others.shift();
    if (!file) return;
    await runAndReport(file);
  }
}

// Ctrl-C ends the test files by itself. Outliving them lets this process shut Postgres down.
process.on('SIGINT', () => {
  isInterrupted = true;
});

let postgres: EmbeddedPostgres | undefined;
try {
  if (files.some(needsPostgres) && !process.env.GUDANG_TEST_DATABASE_URL) {
    const { throwawayPostgres } = await import('./postgres.ts');
    postgres = await throwawayPostgres();
    process.env.GUDANG_TEST_DATABASE_URL = postgres.url;
  }
  await Promise.all([
    ...Array.from({ length: BUSY_LANES }, () => runLane(busyFiles, waitingFiles)),
    ...Array.from({ length: WAITING_LANES }, () => runLane(waitingFiles, busyFiles)),
  ]);
} finally {
  await postgres?.release();
  bundles.remove();
}

if (coverage) reportCoverage(coverage.lines);
else rememberDurations(secondsByFile);
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
const isSkipFatal = Boolean(process.env.CI) && totals.skipped > 0;
process.exitCode = totals.failed > 0 || isSkipFatal || isInterrupted ? 1 : 0;
