// Runs the test files, or those whose paths hold an argument. CONTRIBUTING.md says why tap's own runner does not.
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import type { EmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { bundleTests } from './bundles.ts';
import { Coverage } from './coverage.ts';
import { reportCoverage } from './coverage-report.ts';
import { runSuite } from './run-suite.ts';
import {
  ALL_FOLDERS,
  longestFirst,
  mostlyWaits,
  needsPostgres,
  RULE_FOLDERS,
  rememberDurations,
  type Suite,
  suitesOf,
  testFiles,
} from './suites.ts';

const BUSY_LANES = Math.min(availableParallelism(), 4);

const { values: options, positionals: words } = parseArgs({
  options: { rules: { type: 'boolean' }, coverage: { type: 'boolean' } },
  allowPositionals: true,
});
const files = testFiles(options.rules ? RULE_FOLDERS : ALL_FOLDERS, words);
if (files.length === 0) {
  console.error(words.length > 0 ? `No test file matches ${words.join(' or ')}` : 'There is no test file');
  process.exit(1);
}

const suites = longestFirst(suitesOf(files));
const bundles = bundleTests(suites);
const coverage = options.coverage ? new Coverage() : undefined;
const totals = { passed: 0, failed: 0, skipped: 0 };
const secondsByName: Record<string, number> = {};
const waitingSuites = suites.filter(mostlyWaits);
const busySuites = suites.filter((suite) => !mostlyWaits(suite));
let isInterrupted = false;

async function runAndReport(suite: Suite): Promise<void> {
  const { passed, failed, skipped, seconds, notes } = await (coverage
    ? coverage.during((env) => runSuite(suite, bundles, env))
    : runSuite(suite, bundles, {}));
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped;
  if (failed === 0) secondsByName[suite.name] = seconds;
  const title = suite.files.length > 1 ? `${suite.name}, ${suite.files.length} files` : suite.files[0];
  console.log(`${failed > 0 ? 'FAIL' : 'ok  '} ${title} (${passed} assertions, ${seconds.toFixed(1)} s)`);
  for (const note of notes) console.log(`  ${note}`);
}

/** Runs one suite after another: those of its own kind while there are any, and then the others. */
async function runLane(own: Suite[], others: Suite[]): Promise<void> {
  while (!isInterrupted) {
    const suite = own.shift() ?? others.shift();
    if (!suite) return;
    await runAndReport(suite);
  }
}

// Ctrl-C ends the test files by itself. Outliving them lets this process shut Postgres down.
process.on('SIGINT', () => {
  isInterrupted = true;
});

let postgres: EmbeddedPostgres | undefined;
try {
  if (suites.some(needsPostgres) && !process.env.GUDANG_TEST_DATABASE_URL) {
    const { throwawayPostgres } = await import('./postgres.ts');
    postgres = await throwawayPostgres();
    process.env.GUDANG_TEST_DATABASE_URL = postgres.url;
  }
  await Promise.all([
    ...Array.from({ length: BUSY_LANES }, () => runLane(busySuites, waitingSuites)),
    runLane(waitingSuites, busySuites),
    // More busy suites at once would only slow each other down.
    runLane(waitingSuites, []),
  ]);
} finally {
  await postgres?.release();
  bundles.remove();
}

if (coverage) reportCoverage(coverage.lines);
else rememberDurations(secondsByName);
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
const isSkipFatal = Boolean(process.env.CI) && totals.skipped > 0;
process.exitCode = totals.failed > 0 || isSkipFatal || isInterrupted ? 1 : 0;
