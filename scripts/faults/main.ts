// Runs a mixed load through faults, on loopback, and checks the outcome against the clients' own record.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs, promisify } from 'node:util';
import { Business } from './business.ts';
import { Caller } from './caller.ts';
import { checkBooks, checkJournal, checkRecovery } from './checks.ts';
import { type Deployment, deploy, PASSWORD } from './deployment.ts';
import { FAULTS, faultNames } from './faults.ts';
import { seeded } from './random.ts';
import { sabotagedProgram } from './sabotage.ts';

const CLIENTS = 96;
const MAX_RUN_MS = 3_600_000;
/** A fault waits until the service has done this much since the last one, so that each strikes real work. */
const LEAST_COMMANDS_BETWEEN = 50;

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    faults: { type: 'string', default: '16' },
    commands: { type: 'string', default: '10000' },
    store: { type: 'string', default: 'both' },
    sabotage: { type: 'boolean', default: false },
  },
});
const [seed = 0, leastFaults = 0, leastCommands = 0] = (['seed', 'faults', 'commands'] as const).map(
  (name) => {
    if (!/^\d{1,9}$/.test(options[name])) throw new Error(`--${name} must be a whole number`);
    return Number(options[name]);
  },
);
if (!/^(postgres|eventstore|both)$/.test(options.store))
  throw new Error('--store must be postgres, eventstore or both');

async function strike(
  deployment: Deployment,
  caller: Caller,
  signal: AbortSignal,
): Promise<Record<string, number>> {
  const [random, counts] = [seeded(seed), {} as Record<string, number>];
  const names = faultNames(random);
  const between = Math.max(leastCommands / Math.max(leastFaults, 1), LEAST_COMMANDS_BETWEEN);
  const until = async (commands: number): Promise<void> => {
    while (caller.commands.size < commands) await sleep(20, undefined, { signal });
  };
  for (let struck = 0; struck < leastFaults; struck++) {
    await until(Math.max((struck + 0.5) * between, caller.commands.size + CLIENTS + LEAST_COMMANDS_BETWEEN));
    const name = names.next().value;
    await FAULTS[name]?.(deployment, random);
    counts[name] = (counts[name] ?? 0) + 1;
  }
  await until(Math.max(leastCommands, caller.commands.size + CLIENTS + LEAST_COMMANDS_BETWEEN));
  return counts;
}

async function run(store: string): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), 'gudang-faults-'));
  const [problems, endings, failed] = [[] as string[], [] as (() => unknown)[], new AbortController()];
  const signal = AbortSignal.any([failed.signal, AbortSignal.timeout(MAX_RUN_MS)]);
  const report = (problem: string): void => {
    if (!failed.signal.aborted) problems.push(problem);
    failed.abort();
  };
  const note = (error: Error): void => report(error.message);
  process.once('SIGINT', () => report('It was interrupted'));
  const startedAt = performance.now();
  try {
    const program = options.sabotage ? sabotagedProgram() : 'dist/gudang.js';
    const deployment = await deploy({
      folder,
      store,
      program,
      report,
      onEnd: (step) => endings.unshift(step),
    });
    const urls = deployment.gateways.map(({ url }) => url);
    const caller = new Caller(urls, signal);
    endings.unshift(() => caller.close());
    const business = new Business(caller);
    try {
      caller.token = (
        await caller.send<{ token: string }>('/auth/login', urls, {
          username: 'superadmin',
          password: PASSWORD,
        })
      ).body.token;
      await business.open();
      let isOver = false;
      const clients = Array.from({ length: CLIENTS }, async (_, client) => {
        for (const random = seeded(seed * 1000 + client + 1); !isOver; ) await business.step(random);
      }).map((client) => client.catch(note));
      const faults = await strike(deployment, caller, signal).finally(() => (isOver = true));
      await Promise.all(clients);
      await checkRecovery(deployment, business);
      await checkJournal(caller);
      await checkBooks(caller, business);

      const acknowledged = [...caller.commands.values()].filter((one) => one.is_acknowledged).length;
      const replies_cut = deployment.gateways
        .flatMap(({ proxies }) => proxies)
        .reduce((sum, one) => sum + one.repliesCut, 0);
      const seconds = Math.round((performance.now() - startedAt) / 1000);
      const refused = caller.commands.size - acknowledged;
      console.log({ store, seed, seconds, faults, replies_cut, acknowledged, refused, ...caller.counts });
    } catch (error) {
      note(error as Error);
    }
    const env = { PATH: process.env.PATH, ...deployment.settings };
    await promisify(execFile)(process.execPath, ['dist/gudang.js', 'verify'], {
      env,
      timeout: MAX_RUN_MS,
    }).catch((error: { stderr: string }) => problems.push(`gudang verify failed. ${error.stderr.trim()}`));
  } finally {
    for (const step of endings) await step();
  }
  if (problems.length === 0) rmSync(folder, { recursive: true, force: true });
  console.log(
    problems.length === 0
      ? `On ${store}, every check holds.`
      : `FAILED on ${store}. The logs are in ${folder}.\n${problems.join('\n')}`,
  );
  return problems.length === 0;
}

for (const store of options.store === 'both' ? ['postgres', 'eventstore'] : [options.store])
  if (!(await run(store))) process.exitCode = 1;
