// Shows that allocation and tracing do not slow down as closed lots pile up, and that deep genealogies trace quickly.
import type { ApiClient } from '../api-client.ts';
import { median, timed } from './figures.ts';
import { Installation } from './installation.ts';
import { Trade } from './trade.ts';

const SIZES = [10_000, 100_000];
const LOTS_A_RECEIPT = 1000;
const ROUNDS = 200;

type Keyed = { id: string };

interface Fixture {
  allocate(): Promise<number>;
  traces: Record<'small' | 'deep' | 'braided', () => Promise<number>>;
}

async function fill(api: ApiClient, closedLots: number): Promise<Fixture> {
  const post = <Body = Keyed>(path: string, body: object = {}): Promise<Body> =>
    api.must<Body>('POST', path, body);
  const trade = await Trade.open(api);
  const { item_type_id } = trade;
  const draft = (qty: number): Promise<Keyed> => post('/sales', trade.saleBody(qty));
  async function split(source_lot_id: string, parts: number[]): Promise<string[]> {
    const results = parts.map((qty_result) => ({ item_type_id, qty_result }));
    const sort = await post<{ results: { lot_id: string }[] }>('/sorting-sessions', {
      source_lot_id,
      input_qty: 64,
      results,
    });
    return sort.results.map(({ lot_id }) => lot_id);
  }

  for (let closed = 0; closed < closedLots; closed += LOTS_A_RECEIPT) {
    await trade.receive(LOTS_A_RECEIPT, 1);
    const { id } = await draft(LOTS_A_RECEIPT);
    await post(`/sales/${id}/auto-allocate`);
    await post(`/sales/${id}/confirm-picking`);
    await api.must('GET', `/sales/${id}`);
  }
  const { pagination } = await api.must<{ pagination: { total: number } }>(
    'GET',
    '/lots?status=CLOSED&limit=1',
  );
  if (pagination.total !== closedLots)
    throw new Error(`Expected ${closedLots} closed lots, found ${pagination.total}`);

  const [small = '', deep = '', braided = ''] = await trade.receive(20, 64);
  await split(small, [32, 16, 16]);
  let deepest = deep;
  for (let depth = 0; depth < 200; depth++) [deepest = ''] = await split(deepest, [64]);
  let merged = braided;
  for (let round = 0; round < 30; round++) {
    const halves = await split(merged, [32, 32]);
    merged = (await post('/lots/merge', { lot_ids: halves })).id;
  }

  const tracer = (id: string, expected: number) => (): Promise<number> =>
    timed(async () => {
      const { descendants } = await api.must<{ descendants: unknown[] }>('GET', `/lots/${id}/trace`);
      if (descendants.length !== expected)
        throw new Error(`Traced ${descendants.length} lots, not ${expected}`);
    });
  const sale = await draft(150);
  return {
    allocate: () => timed(() => post(`/sales/${sale.id}/auto-allocate`)),
    traces: { small: tracer(small, 3), deep: tracer(deep, 200), braided: tracer(braided, 90) },
  };
}

async function compare(...installations: Installation[]): Promise<void> {
  const servers = await Promise.all(installations.map((one) => one.gateway('serve')));
  console.log(`Filling two installations, to ${SIZES.join(' and ')} closed lots...`);
  const fixtures = await Promise.all(servers.map(({ api }, index) => fill(api, SIZES[index] ?? 0)));
  const measures: [string, (fixture: Fixture) => Promise<number>, number][] = [
    ['auto-allocate', (fixture) => fixture.allocate(), ROUNDS],
    ['trace, 3 lots', ({ traces }) => traces.small(), ROUNDS],
    ['trace, 200 deep', ({ traces }) => traces.deep(), 30],
    ['trace, split and merged 30 times', ({ traces }) => traces.braided(), 30],
  ];
  for (const [name, measure, rounds] of measures) {
    const times = fixtures.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [index, fixture] of fixtures.entries()) times[index]?.push(await measure(fixture));
    }
    const [smaller = 0, larger = 0] = times.map(median);
    const isMet = larger <= 1.5 * smaller && larger < 1000;
    console.log(
      `${name}: ${smaller.toFixed(1)} ms, then ${larger.toFixed(1)} ms (${(larger / smaller).toFixed(2)}x) ${isMet ? 'ok' : 'SHORT'}`,
    );
    if (!isMet) process.exitCode = 1;
  }
}

await Installation.with((first) => Installation.with((second) => compare(first, second)));
