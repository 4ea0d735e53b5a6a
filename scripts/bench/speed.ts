// Gudang beside the usual designs, on one Postgres.
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { ApiClient } from '../api-client.ts';
import { against, alternating, median, printHeading, printRow, timed } from './figures.ts';
import { Installation } from './installation.ts';
import { httpRequest } from './load.ts';
import {
  baselineStock,
  caughtUp,
  measure,
  movement,
  ROUNDS,
  type Run,
  scattered,
  stockedProducts,
  stockOuts,
} from './stock.ts';

const BATCH = 100;
const TURNS_END_MS = 2500;

interface Stocked {
  api: ApiClient;
  ids: string[];
}

/** The whole command, with its start, its indexes and its exchange of tables. */
async function rebuildRate({ settings }: Installation): Promise<number> {
  let output = '';
  const took_ms = await timed(async () => {
    const env = { PATH: process.env.PATH, ...settings };
    output = (await promisify(execFile)(process.execPath, ['dist/gudang.js', 'rebuild'], { env })).stdout;
  });
  return (1000 * Number(/from (\d+) events/.exec(output)?.[1])) / took_ms;
}

async function startStocked(installation: Installation): Promise<Stocked> {
  const { api } = await installation.gateway();
  await installation.worker();
  const ids = await stockedProducts(api, 1000);
  await caughtUp(api);
  return { api, ids };
}

async function compare(installation: Installation, earlier?: Stocked): Promise<void> {
  const { database_url } = installation;
  const { api, ids } = await startStocked(installation);
  const rival = await installation.node(['--import', 'tsx', 'scripts/bench/baselines.ts'], {
    DATABASE_URL: database_url,
  });
  const second = await installation.gateway('gateway', api.token);

  const baseline = (design: string, products: string[]) => async (): Promise<Run> => {
    const requests = products.map((id) => httpRequest(api.token, `/${design}`, movement(id)));
    const before = await baselineStock(installation);
    const run = await measure({ urls: [rival.url], request: (n) => scattered(requests, n) });
    const taken = before - (await baselineStock(installation));
    const expected = design === 'empty' ? 0 : run.count;
    if (taken !== expected) throw new Error(`${design} lost count of its stock`);
    return run;
  };
  const one = ids.slice(0, 1);
  const singles = await alternating(ROUNDS, {
    ...(earlier && { Before: () => stockOuts(earlier.api, earlier.ids) }),
    Gudang: () => stockOuts(api, ids),
    'Gudang, with keys': () => stockOuts(api, ids, { is_keyed: true }),
    'Row lock': baseline('row-lock', ids),
    'One statement': baseline('one-statement', ids),
    'Empty route': baseline('empty', ids),
    ...(earlier && { 'Before, one product': () => stockOuts(earlier.api, earlier.ids.slice(0, 1)) }),
    'Gudang, one product': () => stockOuts(api, one),
    'Row lock, one product': baseline('row-lock', one),
    async 'Gudang, two gateways'() {
      const run = await stockOuts(api, ids, { urls: [api.url, second.url] });
      // Gateways go on taking turns for a while, which would be charged to the next contender.
      await sleep(TURNS_END_MS);
      return run;
    },
  });
  // Before any batch is in the journal, so that each event is one movement.
  const rebuilt = median([
    await rebuildRate(installation),
    await rebuildRate(installation),
    await rebuildRate(installation),
  ]);
  const batches = await alternating(ROUNDS, {
    'Gudang, beside the batches': () => stockOuts(api, ids),
    'Gudang, batches of 100': () => stockOuts(api, ids, { batch: BATCH }),
  });

  const runs = { ...singles, ...batches };
  const rate = (name: keyof typeof runs): number => median(runs[name].map((run) => run.per_second));
  const p99 = (name: keyof typeof runs): number => median(runs[name].map((run) => run.p99_ms));
  printHeading('Contender', 'Stock-outs a second', 'p99, ms');
  for (const name of Object.keys(runs) as (keyof typeof runs)[]) printRow(name, rate(name), p99(name));
  printRow('Rebuild, in events', rebuilt, '');

  const ours = rate('Gudang');
  printHeading('Measure', 'Ratio (target)');
  printRow('Against row lock', against(ours / rate('Row lock'), '≥', 4));
  printRow(
    'With an Idempotency-Key, against row lock',
    against(rate('Gudang, with keys') / rate('Row lock'), '≥', 3),
  );
  printRow('Against one statement', against(ours / rate('One statement'), '≥', 1.5));
  printRow(
    'On one product, against row lock',
    against(rate('Gudang, one product') / rate('Row lock, one product'), '≥', 8),
  );
  printRow('Against the empty route', against((100 * ours) / rate('Empty route'), '≥', 30, '%'));
  printRow("p99, against row lock's", against(p99('Gudang') / p99('Row lock'), '≤', 1));
  printRow(
    'Batches, against single commands',
    against(rate('Gudang, batches of 100') / rate('Gudang, beside the batches'), '≥', 3),
  );
  printRow('Rebuild, against single commands', against(rebuilt / ours, '≥', 3));
  printRow('Two gateways, against one', against((100 * rate('Gudang, two gateways')) / ours, '≥', 60, '%'));
  if (!earlier) {
    console.log('\nThe rows that compare with an earlier commit are left out: they need `--before FOLDER`.');
    return;
  }
  printRow('Against before', against((100 * ours) / rate('Before'), '≥', 95, '%'));
  printRow(
    'On one product, against before',
    against((100 * rate('Gudang, one product')) / rate('Before, one product'), '≥', 95, '%'),
  );
}

export function speed(installation: Installation): Promise<void> {
  const { earlier_clone } = Installation;
  if (!earlier_clone) return compare(installation);
  return Installation.with(
    async (earlier) => compare(installation, await startStocked(earlier)),
    earlier_clone,
  );
}
