// Runs a mixed load through faults, on loopback, and checks the outcome against the clients' own record.
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Business } from './business.ts';
import { Caller } from './caller.ts';
import {
  checkBooks,
  checkExpiries,
  checkJournal,
  checkLosses,
  checkPlaces,
  checkRecovery,
} from './checks.ts';
import { deploy, PASSWORD } from './deployment.ts';
import { FAULTS, faultNames } from './faults.ts';
import { canLoseJournal, checkReusedRevision } from './going-back.ts';
import { seeded } from './random.ts';
import { sabotagedProgram } from './sabotage.ts';
import type { Scene } from './scene.ts';

const CLIENTS = 96;
const MAX_RUN_MS = 3 * 3_600_000;
/** A fault waits until the service has done this much since the last one, so that each strikes real work. */
const LEAST_COMMANDS_BETWEEN = 50;

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    faults: { type: 'string', default: '18' },
    commands: { type: 'string', default: '10000' },
    store: { type: 'string', default: 'both' },
    eventstore: { type: 'string' },
    sabotage: { type: 'boolean', default: false },
    'sabotage-hash': { type: 'boolean', default: false },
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

function programToRun(): string {
  if (options.sabotage) return sabotagedProgram('revision');
  return options['sabotage-hash'] ? sabotagedProgram('hash') : 'dist/gudang.js';
}

async function strike(scene: Scene, log: string): Promise<Record<string, number>> {
  const { deployment, caller, random, commands } = scene;
  const counts: Record<string, number> = {};
  const names = faultNames(deployment, random);
  const between = leastCommands / Math.max(leastFaults, 1);
  const until = (total: number): Promise<void> =>
    commands(Math.max(total - caller.commands.size, CLIENTS + LEAST_COMMANDS_BETWEEN));
  for (let struck = 0; struck < leastFaults; struck++) {
    await until((struck + 0.5) * between);
    const name = names.next().value;
    appendFileSync(log, `${new Date().toISOString()} after ${caller.commands.size} commands: ${name}\n`);
    await FAULTS[name]?.strike(scene);
    counts[name] = (counts[name] ?? 0) + 1;
  }
  await until(leastCommands);

  // Those that a fault interrupted every time must still be seen to work under load.
  const { operator } = deployment;
  await operator.finish();
  for (const args of leastFaults > 0 ? [['rebuild'], ['rebuild', 'snapshots'], ['backup', 'backup.gz']] : [])
    if (!operator.succeeded[args.join(' ')]) await operator.run(...args);
  return counts;
}

async function run(store: string): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), 'gudang-faults-'));
  const problems: string[] = [];
  const endings: (() => unknown)[] = [];
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, AbortSignal.timeout(MAX_RUN_MS)]);
  const report = (problem: string): void => {
    if (!failed.signal.aborted) problems.push(problem);
    failed.abort();
  };
  const note = (error: Error): void => report(error.message);
  process.once('SIGINT', () => report('It was interrupted'));
  const startedAt = performance.now();
  try {
    const deployment = await deploy({
      folder,
      store,
      eventstore_url: options.eventstore,
      program: programToRun(),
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
      const commands = async (count: number): Promise<void> => {
        const total = caller.commands.size + count;
        while (caller.commands.size < total) await sleep(20, undefined, { signal });
      };
      const scene = { deployment, caller, business, random: seeded(seed), commands };
      const faults = await strike(scene, join(folder, 'faults.log')).finally(() => (isOver = true));
      await Promise.all(clients);
      await checkRecovery(deployment, business);
      await checkExpiries(caller);
      if (canLoseJournal(deployment)) await checkReusedRevision(deployment, caller, business);
      const { effects, lost, shop_events } = await checkJournal(caller);
      const losses_reported = await checkLosses(deployment, caller, lost);
      await checkBooks(caller, business, effects);
      await checkPlaces(caller, business.shop, effects);

      const acknowledged = [...caller.commands.values()].filter((one) => one.is_acknowledged).length;
      const replies_cut = deployment.gateways
        .flatMap(({ proxies }) => proxies)
        .reduce((sum, one) => sum + one.repliesCut, 0);
      const seconds = Math.round((performance.now() - startedAt) / 1000);
      const refused = caller.commands.size - acknowledged;
      const { succeeded, interrupted } = deployment.operator;
      console.log({
        store,
        seed,
        seconds,
        faults,
        replies_cut,
        acknowledged,
        refused,
        shop_events,
        ...caller.counts,
        losses_caused: caller.risks.windows.length,
        losses_reported,
        answers_lost: lost.length,
        operator: { succeeded, interrupted },
      });
    } catch (error) {
      note(error as Error);
    }
    await deployment.operator.run('verify').catch((error: Error) => problems.push(error.message));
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

const chosen = options.eventstore ? 'eventstore' : options.store;
const stores = chosen === 'both' ? ['postgres', 'eventstore'] : [chosen];
for (const store of stores) if (!(await run(store))) process.exitCode = 1;
