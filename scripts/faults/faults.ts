import { setTimeout as sleep } from 'node:timers/promises';
import type { Deployment } from './deployment.ts';
import { expect } from './expect.ts';
import { canLoseJournal, loseUnderLoad, promoteStandby } from './going-back.ts';
import { hasEnded, type Member } from './member.ts';
import type { Random } from './random.ts';
import type { Scene } from './scene.ts';

/** A busy machine can take this long to load the program. */
const LIVE_WITHIN_MS = 30_000;
const STOP_WITHIN_MS = 35_000;

interface Fault {
  strike(scene: Scene): unknown;
  /** It strikes in every nth round, from the first. The default is every round. */
  every?: number;
  appliesTo?(deployment: Deployment): boolean;
}

function anyMember({ deployment: { gateways, workers }, random }: Scene): Member {
  return random.oneOf([...gateways, ...workers]);
}

async function killAndRestart(member: Member): Promise<void> {
  await member.kill();
  // Not awaited, so that the next fault can strike while it starts.
  member.start().catch(() => {});
}

/** Now and then, longer than every timeout of a writer. */
function spell_ms({ between }: Random): number {
  return between(0, 5) === 0 ? between(5200, 6500) : between(100, 1500);
}

async function within(
  limit_ms: number,
  problem: string,
  look: () => boolean | Promise<boolean>,
): Promise<void> {
  const deadline = Date.now() + limit_ms;
  while (!(await look())) {
    expect(Date.now() < deadline, problem);
    await sleep(25);
  }
}

/** Restarts a process, and waits until some moment of its start. */
async function startingMember(scene: Scene): Promise<Member> {
  const member = anyMember(scene);
  await killAndRestart(member);
  await sleep(scene.random.between(0, 3000));
  return member;
}

async function signalStart(scene: Scene): Promise<void> {
  const member = await startingMember(scene);
  const signal = scene.random.oneOf(['SIGTERM', 'SIGKILL'] as const);
  const child = member.signal(signal);
  await within(STOP_WITHIN_MS, `${member.name} ignored ${signal} during its start`, () => hasEnded(child));
}

/** Its stores say nothing until it has shown that it is alive. */
async function stallStart({ deployment, random }: Scene): Promise<void> {
  const gateway = random.oneOf(deployment.gateways);
  await gateway.kill();
  for (const proxy of gateway.proxies) proxy.delay(LIVE_WITHIN_MS);
  gateway.start().catch(() => {});
  const isLive = (): Promise<boolean> =>
    fetch(`${gateway.url}/health/live`, { signal: AbortSignal.timeout(1000) }).then(
      ({ ok }) => ok,
      () => false,
    );
  await within(LIVE_WITHIN_MS, `${gateway.name} did not answer /health/live while it waited`, isLive);
  for (const proxy of gateway.proxies) proxy.delay(spell_ms(random));
}

/** The costlier ones are rarer: each takes time in proportion to the journal. */
export const FAULTS: Record<string, Fault> = {
  'kill a gateway': { strike: ({ deployment, random }) => killAndRestart(random.oneOf(deployment.gateways)) },
  'kill a worker': { strike: ({ deployment, random }) => killAndRestart(random.oneOf(deployment.workers)) },
  'kill Postgres': {
    strike({ deployment: { postgres, operator } }) {
      operator.excuse();
      return postgres.killAndRestart();
    },
  },
  'kill Redis': { strike: ({ deployment }) => deployment.restartRedis() },
  'freeze a gateway': {
    strike: ({ deployment, random }) =>
      random.oneOf(deployment.gateways).frozenWhile(() => sleep(spell_ms(random))),
  },
  'cut connections': { strike: (scene) => scene.random.oneOf(anyMember(scene).proxies).cutAll() },
  'delay connections': {
    strike: (scene) => scene.random.oneOf(anyMember(scene).proxies).delay(spell_ms(scene.random)),
  },
  "cut an append's reply": {
    strike({ deployment }) {
      for (const { proxies } of deployment.gateways) proxies.at(-1)?.cutNextAppendReply();
    },
  },
  'signal a start': { strike: signalStart },
  "cut a start's connections": {
    async strike(scene) {
      for (const proxy of (await startingMember(scene)).proxies) proxy.cutAll();
    },
  },
  'stall a start': { strike: stallStart, every: 2 },
  'promote a synchronous standby': { strike: (scene) => promoteStandby(scene, 'synchronous'), every: 2 },
  'promote a lagging standby': {
    strike: (scene) =>
      scene.deployment.isJournalInPostgres ? loseUnderLoad(scene) : promoteStandby(scene, 'lagging'),
    every: 2,
  },
  'restore EventStoreDB from a copy': {
    strike: loseUnderLoad,
    every: 12,
    appliesTo: (deployment) => !deployment.isJournalInPostgres && canLoseJournal(deployment),
  },
  'answer short, as in a change of leader': {
    async strike({ deployment, random }) {
      const for_ms = random.between(200, 3000);
      await deployment.tellStandIn?.(`short ${random.between(0, 40)} ${for_ms}`);
      await sleep(for_ms);
    },
    appliesTo: ({ tellStandIn }) => tellStandIn !== undefined,
  },
  rebuild: { strike: ({ deployment }) => deployment.operator.begin('rebuild'), every: 8 },
  'rebuild snapshots': {
    strike: ({ deployment }) => deployment.operator.begin('rebuild', 'snapshots'),
    every: 8,
  },
  backup: { strike: ({ deployment }) => deployment.operator.begin('backup', 'backup.gz'), every: 8 },
};

/** Round after round of the kinds that are due, each round in a drawn order. */
export function* faultNames(deployment: Deployment, { between }: Random): Generator<string, never> {
  for (let round = 0; ; round++) {
    const left = Object.entries(FAULTS).flatMap(([name, { every = 1, appliesTo }]) =>
      round % every === 0 && (appliesTo?.(deployment) ?? true) ? name : [],
    );
    while (left.length > 0) yield left.splice(between(0, left.length - 1), 1)[0] as string;
  }
}
