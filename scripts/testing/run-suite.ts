import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Parser, type Result } from 'tap-parser';
import type { Bundles } from './bundles.ts';
import type { Suite } from './suites.ts';

const TIMEOUT_SECONDS = 600;

export interface Outcome {
  passed: number;
  failed: number;
  skipped: number;
  seconds: number;
  /** Its failures, its skips, and what it says that it did not run. */
  notes: string[];
}

function describeFailure({ fullname, diag }: Result): string {
  const { diff, stack = '', source: _source, at: _at, ...details } = diag ?? {};
  return `FAILED: ${fullname}\n${diff ?? JSON.stringify(details, null, 2)}\n${stack}`;
}

/** Runs one suite in a process of its own, and reads the TAP that it prints. */
export async function runSuite(suite: Suite, bundles: Bundles, env: NodeJS.ProcessEnv): Promise<Outcome> {
  const startedAt = performance.now();
  const child = spawn(process.execPath, [bundles.pathOf(suite)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: (TIMEOUT_SECONDS + 10) * 1000,
    killSignal: 'SIGKILL',
    env: { ...process.env, ...env, TAP_TIMEOUT: String(TIMEOUT_SECONDS) },
  });
  createInterface(child.stderr).on('line', (line) => console.error(bundles.nameSourceLines(line)));

  const outcome: Outcome = { passed: 0, failed: 0, skipped: 0, seconds: 0, notes: [] };
  const parser = child.stdout.pipe(new Parser());
  parser.on('result', (result: Result) => {
    if (result.skip) {
      outcome.skipped++;
      outcome.notes.push(`skipped: ${result.fullname} (${result.skip})`);
    } else if (result.ok) {
      outcome.passed++;
    } else {
      outcome.failed++;
      outcome.notes.push(bundles.nameSourceLines(describeFailure(result)));
    }
  });
  parser.on('comment', (comment: string) => {
    if (comment.startsWith('# Not run')) outcome.notes.push(comment.slice(2).trim());
  });

  const [code] = await once(child, 'close');
  if (outcome.failed === 0 && (code !== 0 || !parser.ok)) {
    outcome.failed++;
    outcome.notes.push(`FAILED: it ended with code ${code}`);
  }
  outcome.seconds = (performance.now() - startedAt) / 1000;
  return outcome;
}
