// How often EventStoreDB sends one event to a `gudang serve` that keeps up. Only the stand-in can count
// that, so this part uses it whichever store the others use.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Started, startNode } from '../processes.ts';
import { against, printHeading, printRow } from './figures.ts';
import type { Installation } from './installation.ts';
import { stockedProducts, stockOuts } from './stock.ts';

const PRODUCTS = 1000;
/** Each append and each read checks a hash, for which the server sends one more event. */
const MAX_SENDS_WITH_CHECKS = 1.2;

type Sent = Record<'subscribed' | 'single' | 'paged', number>;

async function sentBy({ child }: Started, log: string): Promise<Sent> {
  const reports = (): string[] => readFileSync(log, 'utf8').match(/^\{.*\}$/gm) ?? [];
  const earlier = reports().length;
  child.stdin?.write('sent\n');
  for (let tries = 0; tries < 1000; tries++) {
    const report = reports()[earlier];
    if (report) return JSON.parse(report);
    await sleep(10);
  }
  throw new Error('The stand-in does not answer');
}

export async function deliveries(installation: Installation): Promise<void> {
  const log = join(installation.folder, 'eventstore.log');
  const standIn = await startNode(['--import', 'tsx', 'test/support/eventstore-process.ts'], {}, log);
  try {
    installation.settings.EVENTSTORE_URL = standIn.url;
    const { api, stop } = await installation.gateway('serve');
    const ids = await stockedProducts(api, PRODUCTS);
    const before = await sentBy(standIn, log);
    const { count } = await stockOuts(api, ids);
    const after = await sentBy(standIn, log);
    await stop();

    const each = (how: keyof Sent): number => (after[how] - before[how]) / count;
    const delivered = each('subscribed') + each('paged');
    printHeading(`Sends for each of ${count} stock-outs, 64 connections`, 'Times');
    printRow('By the subscription', each('subscribed'));
    printRow('In pages that were read', each('paged'));
    printRow('Deliveries, to one decimal place', against(Number(delivered.toFixed(1)), '≤', 1));
    printRow('Single events, read to check a hash', each('single'));
    printRow('All sends', against(delivered + each('single'), '≤', MAX_SENDS_WITH_CHECKS));
  } finally {
    await standIn.stop();
  }
}
