// The faults in which a store is replaced by another that may know less.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Business } from './business.ts';
import type { Caller } from './caller.ts';
import type { Deployment } from './deployment.ts';
import { expect } from './expect.ts';
import type { Member } from './member.ts';
import type { Scene } from './scene.ts';

/** Enough for every client's command that was under way to have been answered. */
const SOME_COMMANDS = 200;

/**
 * Makes the journals' store lose all that it acknowledges during `meanwhile`. The frozen gateway wakes
 * only after `afterwards`, and so finds its revisions in use again.
 */
async function loseJournal(
  { postgres, operator, gateways, workers, tellStandIn }: Deployment,
  { risks }: Caller,
  steps: { meanwhile(): Promise<unknown>; frozen?: Member; afterwards(): Promise<unknown> },
): Promise<void> {
  // Only a running process can know what a failover of Postgres took.
  await Promise.all([...gateways, ...workers].map(({ ready }) => ready));
  if (!tellStandIn) await postgres.addSynchronousStandby();
  try {
    await risks.during(async () => {
      await (tellStandIn ? tellStandIn('copy') : postgres.letStandbyLag());
      await steps.meanwhile();
      steps.frozen?.child?.kill('SIGSTOP');
      operator.excuse();
      await (tellStandIn ? tellStandIn('restore') : postgres.failOver());
    });
    await steps.afterwards();
  } finally {
    steps.frozen?.child?.kill('SIGCONT');
  }
}

export function canLoseJournal({ isJournalInPostgres, tellStandIn }: Deployment): boolean {
  return isJournalInPostgres || tellStandIn !== undefined;
}

/** It ends only when every gateway has healed, so that the next fault cannot kill the last witness of the loss. */
export async function loseUnderLoad({
  deployment,
  caller,
  business,
  random,
  commands,
}: Scene): Promise<void> {
  await loseJournal(deployment, caller, {
    meanwhile: () => commands(random.between(1, 3) * SOME_COMMANDS),
    frozen: random.between(0, 1) === 0 ? random.oneOf(deployment.gateways) : undefined,
    afterwards: () => commands(4 * SOME_COMMANDS),
  });
  const [product_id = ''] = business.products;
  for (const { url } of deployment.gateways) {
    await business.record([{ product_id, change: 1 }], [url]);
    await business.readHistory(product_id, [url]);
  }
}

export async function promoteStandby(
  { deployment, random, commands }: Scene,
  how: 'synchronous' | 'lagging',
): Promise<void> {
  const { postgres, operator } = deployment;
  await postgres.addSynchronousStandby();
  if (how === 'lagging') await postgres.letStandbyLag();
  await commands(SOME_COMMANDS);
  operator.excuse();
  // A primary that comes back from a crash shows commits that it had not yet sent to its standby.
  if (random.between(0, 2) === 0) {
    await postgres.killAndRestart();
    await sleep(random.between(0, 1000));
  }
  await postgres.failOver();
}

/**
 * With no other load: one gateway records 1,000,000 more of a product, that is lost, and the other gateway
 * uses the revision again. Only the hash now tells the first that its stock is not the journal's.
 */
export async function checkReusedRevision(
  deployment: Deployment,
  caller: Caller,
  business: Business,
): Promise<void> {
  const [stale, other] = deployment.gateways as [Member, Member];
  const [product_id = '', another = ''] = business.products;
  await business.record([{ product_id: another, change: 1 }], [other.url]);
  await loseJournal(deployment, caller, {
    meanwhile: () => business.record([{ product_id, change: 1_000_000 }], [stale.url]),
    frozen: stale,
    afterwards: () => business.record([{ product_id: another, change: 1 }], [other.url]),
  });
  const taken = await business.record([{ product_id, change: -500_000 }], [stale.url]);
  expect(taken === undefined, 'A gateway issued stock that only a lost event had brought in');
}
