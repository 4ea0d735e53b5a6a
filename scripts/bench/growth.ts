// Shows that a command costs no more for the history of what it touches, and that a replay stalls nothing.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { ApiClient } from '../api-client.ts';
import { against, alternating, median, printHeading, printRow, shown, timed } from './figures.ts';
import type { Installation } from './installation.ts';
import { Trade } from './trade.ts';

const FEW = 300;
const MANY = 3000;
const AT_ONCE = 50;
const ROUNDS = 7;
const DUE_DATE = '2999-01-01';

type Keyed = { id: string };
type Sale = Keyed & { lines: (Keyed & { allocations: { inventory_lot_id: string }[] })[] };

function post<Body = Keyed>(api: ApiClient, path: string, body: object = {}): Promise<Body> {
  return api.must<Body>('POST', path, body);
}

async function inWaves<Result>(count: number, work: (index: number) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < count) {
    const length = Math.min(AT_ONCE, count - results.length);
    results.push(...(await Promise.all(Array.from({ length }, (_, index) => work(results.length + index)))));
  }
  return results;
}

async function journalBytes(api: ApiClient): Promise<number> {
  return (await (await api.transfer('/events/export')).text()).length;
}

async function pickLotByLot(api: ApiClient, trade: Trade, count: number): Promise<number> {
  const lotIds = await trade.receive(count, 1);
  const before = await journalBytes(api);
  const { id, lines } = await post<Sale>(api, '/sales', trade.saleBody(count));
  await post(api, `/sales/${id}/auto-allocate`);
  await inWaves(count, (index) => {
    const picked_allocations = [{ inventory_lot_id: lotIds[index], qty_picked: 1 }];
    return post(api, `/sales/${id}/confirm-picking`, {
      lines: [{ sales_line_id: lines[0]?.id, picked_allocations }],
    });
  });
  return (await journalBytes(api)) - before;
}

async function timeOfPickingAll(
  api: ApiClient,
  trade: Trade,
  lotCount: number,
  lineCount: number,
): Promise<number> {
  for (let left = lotCount; left > 0; left -= 1000) await trade.receive(Math.min(left, 1000), 1);
  const { id } = await post(api, '/sales', trade.saleBody(lotCount / lineCount, lineCount));
  await post(api, `/sales/${id}/auto-allocate`);
  return timed(() => post(api, `/sales/${id}/confirm-picking`));
}

/** Gives a function that times commands on a lot that this many sales reserve. */
async function reserveOneLot(api: ApiClient, trade: Trade, count: number): Promise<() => Promise<number>> {
  const [inventory_lot_id] = await trade.receive(1, count);
  const allocate = ({ id, lines }: Sale): Promise<Keyed> =>
    post(api, `/sales/${id}/allocate`, {
      lines: [{ sales_line_id: lines[0]?.id, allocations: [{ inventory_lot_id, qty_allocated: 1 }] }],
    });
  const sales = await inWaves(count, () => post<Sale>(api, '/sales', trade.saleBody(1)));
  await inWaves(count, (index) => allocate(sales[index] as Sale));
  return () => timed(() => inWaves(AT_ONCE, (index) => allocate(sales[index] as Sale)));
}

async function lend(api: ApiClient, category_id: string, code: string): Promise<string> {
  const asset = await post(api, '/assets', {
    asset_code: code,
    serial_number: code,
    name: code,
    category_id,
  });
  const { id } = await post(api, '/loans', { asset_id: asset.id, due_date: DUE_DATE });
  await post(api, `/loans/${id}/approve`);
  await post(api, `/loans/${id}/start`);
  return id;
}

/** All of a tenant's loans count, so the two sizes are measured one after the other. */
async function timesOfLending(api: ApiClient): Promise<[few: number, many: number]> {
  const category = await post(api, '/asset-categories', { name: 'Tools' });
  let lent = 0;
  const lendOne = (): Promise<string> => lend(api, category.id, `A-${lent++}`);
  const lendAndReturn = async (): Promise<Keyed> => post(api, `/loans/${await lendOne()}/return`);
  async function measure(): Promise<number> {
    const { times } = await alternating(ROUNDS, { times: () => timed(() => inWaves(20, lendAndReturn)) });
    return median(times);
  }
  await inWaves(FEW, lendOne);
  const few = await measure();
  await inWaves(MANY - FEW, lendOne);
  return [few, await measure()];
}

/** The longest wait for `/health/live` while a new gateway folds the journal from its start. */
async function stallOfReplay(installation: Installation, token: string): Promise<number> {
  const client = new pg.Client(installation.database_url);
  await client.connect();
  await client.query('DELETE FROM read_models.snapshots').finally(() => client.end());
  const { api } = await installation.gateway('gateway', token);
  const probe = (): Promise<number> => timed(async () => (await fetch(`${api.url}/health/live`)).text());
  await probe();
  let isReplaying = true;
  const replay = post(api, '/units', { code: 'g', name: 'g' }).finally(() => {
    isReplaying = false;
  });
  let longest_ms = 0;
  while (isReplaying) {
    longest_ms = Math.max(longest_ms, await probe());
    await sleep(5);
  }
  await replay;
  return longest_ms;
}

export async function growth(installation: Installation): Promise<void> {
  // With no worker, what is timed is the commands alone.
  const gateway = await installation.gateway();
  const { api } = gateway;
  const trade = await Trade.open(api);
  const compare = (measure: string, smaller: number, larger: number, target: number): void =>
    printRow(measure, smaller, larger, against(larger / smaller, '≤', target));
  printHeading('Measure', 'Smaller', 'Larger', 'Result');

  const bytes = [await pickLotByLot(api, trade, 40), await pickLotByLot(api, trade, 400)] as const;
  compare('Journal bytes of a sale picked lot by lot, 40 and 400 lots', ...bytes, 11);

  const shortLine_ms = await timeOfPickingAll(api, trade, FEW, 1);
  compare(
    'Ms to pick a line of 300 and of 3,000 lots',
    shortLine_ms,
    await timeOfPickingAll(api, trade, MANY, 1),
    20,
  );
  const fewLines_ms = await timeOfPickingAll(api, trade, 240, 120);
  compare(
    'Ms to pick 120 and 1,200 lines of two lots',
    fewLines_ms,
    await timeOfPickingAll(api, trade, 2400, 1200),
    20,
  );

  const { few, many } = await alternating(ROUNDS, {
    few: await reserveOneLot(api, trade, FEW),
    many: await reserveOneLot(api, trade, MANY),
  });
  compare('Ms for 50 allocations of a lot that 300 and 3,000 sales reserve', median(few), median(many), 1.5);
  compare(
    'Ms to lend and return 20 assets with 300 and 3,000 loans out',
    ...(await timesOfLending(api)),
    1.5,
  );

  await gateway.stop();
  const stall_ms = await stallOfReplay(installation, api.token);
  const measure = `Longest wait for \`/health/live\` in a replay of all this, over ${shown(6 * MANY)} events`;
  printRow(measure, '', '', against(stall_ms, '≤', 1000, ' ms'));
}
