import { setTimeout as sleep } from 'node:timers/promises';
import type { Deployment, Member } from './deployment.ts';
import type { Random } from './random.ts';

async function killAndRestart(member: Member): Promise<void> {
  await member.kill();
  // Not awaited, so that the next fault can strike while it starts.
  member.start().catch(() => {});
}

/** Now and then, longer than every timeout of a writer. */
function spell_ms({ between }: Random): number {
  return between(0, 5) === 0 ? between(5200, 6500) : between(100, 1500);
}

export const FAULTS: Record<string, (deployment: Deployment, random: Random) => unknown> = {
  'kill a gateway': ({ gateways }, { oneOf }) => killAndRestart(oneOf(gateways)),
  'kill a worker': ({ workers }, { oneOf }) => killAndRestart(oneOf(workers)),
  'kill Postgres': ({ killPostgres }) => killPostgres(),
  'kill Redis': ({ restartRedis }) => restartRedis(),
  'freeze a gateway': ({ gateways }, random) =>
    random.oneOf(gateways).frozenWhile(() => sleep(spell_ms(random))),
  'cut connections': ({ gateways, workers }, { oneOf }) =>
    oneOf(oneOf([...gateways, ...workers]).proxies).cutAll(),
  'delay connections': ({ gateways, workers }, random) =>
    random.oneOf(random.oneOf([...gateways, ...workers]).proxies).delay(spell_ms(random)),
  "cut an append's reply": ({ gateways }) => {
    for (const { proxies } of gateways) proxies.at(-1)?.cutNextAppendReply();
  },
};

/** Every kind once, in a drawn order, and then again. */
export function* faultNames({ between }: Random): Generator<string, never> {
  for (;;)
    for (const left = Object.keys(FAULTS); left.length > 0; )
      yield left.splice(between(0, left.length - 1), 1)[0] as string;
}
