// What must hold after a run, against the clients' own record. Each check throws what it finds.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Posting } from '@gudang/domain/lots/posting';
import type { Envelope } from '@gudang/journal/envelope';
import type { Loss } from '@gudang/journal/places/losses';
import type { Business } from './business.ts';
import type { Answered, Caller, Change, Effect } from './caller.ts';
import type { Deployment } from './deployment.ts';
import { expect } from './expect.ts';
import { Shelves } from './shelves.ts';
import { type Shop, skuOf } from './shop.ts';

interface Readiness {
  status: string;
  checks: Record<string, string>;
  halted_projections: unknown[];
  lost_revisions: Loss[];
}

/** A gateway that was frozen through a failover reports its part of the loss when it wakes. */
const REPORTED_WITHIN_MS = 60_000;
const EXPIRED_WITHIN_MS = 90_000;

async function readiness(url: string): Promise<Readiness> {
  return (await fetch(`${url}/health/ready`)).json() as Promise<Readiness>;
}

async function* journal(caller: Caller): AsyncGenerator<Envelope> {
  for (let page = { data: [] as Envelope[], next: 0, has_more: true }; page.has_more; yield* page.data)
    page = await caller.query(`/events?limit=1000&after=${page.next}`);
}

/** Follows the journal by itself, and checks the limits of lots and assets after every event. */
class Limits {
  readonly #lots = new Map<string, { held: number; reserved: number }>();
  readonly #assetsOut = new Set<string>();

  follow(event: Envelope): void {
    const { revision, type } = event;
    const { posting, asset_id = '' } = event.data as { posting?: Posting; asset_id?: string };
    const lot = (id: string): { held: number; reserved: number } =>
      this.#lots.get(id) ?? { held: 0, reserved: 0 };
    for (const one of posting?.new_lots ?? []) this.#lots.set(one.id, { held: Number(one.qty), reserved: 0 });
    for (const one of posting?.movements ?? []) lot(one.lot_id).held += Number(one.qty_change);
    for (const one of posting?.reservations ?? []) lot(one.lot_id).reserved = Number(one.reserved_qty);
    for (const { lot_id } of posting ? [...posting.movements, ...posting.reservations] : [])
      expect(
        lot(lot_id).reserved <= lot(lot_id).held,
        `Lot ${lot_id} is over-reserved at revision ${revision}`,
      );

    if (type === 'LoanStarted') {
      expect(!this.#assetsOut.has(asset_id), `Asset ${asset_id} is out twice at revision ${revision}`);
      this.#assetsOut.add(asset_id);
    }
    if (type === 'LoanReturned') this.#assetsOut.delete(asset_id);
  }
}

interface Findings {
  /** Of the commands that the journal holds. */
  effects: Effect[];
  /** The answers that it has lost. */
  lost: Answered[];
  /** How many events of reservations and transfers it holds, by type. */
  shop_events: Record<string, number>;
}

export async function checkJournal(caller: Caller): Promise<Findings> {
  const unseen = new Map(caller.commands);
  const limits = new Limits();
  const shelves = new Shelves();
  const effects: Effect[] = [];
  const lost: Answered[] = [];
  for await (const event of journal(caller)) {
    limits.follow(event);
    shelves.follow(event);
    const { revision, type, idempotency } = event;
    if (!idempotency) continue;
    const { key } = idempotency;
    const answer = unseen.get(key);
    if (!answer) throw new Error(`${key} is in the journal twice, or was never answered`);
    unseen.delete(key);
    const isCarriedOut = type !== 'CommandRefused';
    if (isCarriedOut && answer.effect) effects.push(answer.effect);
    if (isCarriedOut && answer.effect?.committed_id) {
      const isCommitted = shelves.committedAt(answer.effect.committed_id) === revision;
      expect(isCommitted, `${key} did not commit its reservation at revision ${revision}`);
    }
    if (answer.revision === revision && answer.is_acknowledged === isCarriedOut) continue;
    // An attempt that its client had given up on can be carried out after the answered one was lost.
    expect(
      answer.is_at_risk,
      `${key} is a ${type} at revision ${revision}, and was answered as ${JSON.stringify(answer)}`,
    );
    lost.push(answer);
  }
  for (const [key, answer] of unseen) {
    expect(
      answer.is_at_risk,
      `${key} was answered as revision ${answer.revision}, and is not in the journal`,
    );
    lost.push(answer);
  }
  return { effects, lost, shop_events: shelves.counts };
}

/** All that was lost is reported, and nothing else. Returns how many losses are. */
export async function checkLosses(
  { gateways }: Deployment,
  caller: Caller,
  lost: Answered[],
): Promise<number> {
  const { lost_revisions: losses } = await readiness(gateways[0]?.url ?? '');
  for (const { revision } of lost) {
    const isReported = losses.some((loss) => loss.from_revision <= revision && revision <= loss.to_revision);
    expect(isReported, `Revision ${revision} was answered and then lost, and that is not reported`);
  }
  for (const loss of losses) {
    const foundAt = Date.parse(loss.found_at);
    const hasCause = caller.risks.windows.some(
      ({ began_at, ended_at, safe_revision }) =>
        began_at <= foundAt && foundAt <= ended_at + REPORTED_WITHIN_MS && safe_revision < loss.from_revision,
    );
    expect(hasCause, `A loss is reported that did not happen: ${JSON.stringify(loss)}`);
  }
  return losses.length;
}

function sumOf(changes: Change[]): number {
  return changes.reduce((sum, { change }) => sum + change, 0);
}

/** Each shelf holds what the clients' commands put there, and the rest of the total is in transit. */
export async function checkPlaces(caller: Caller, shop: Shop, effects: Effect[]): Promise<void> {
  type Row = {
    in_transit: number;
    warehouses: { warehouse_id: string | null; on_hand: number }[];
  };
  const allMovements = effects.flatMap(({ movements = [] }) => movements);
  const allShifts = effects.flatMap(({ shifts = [] }) => shifts);
  for (const [index, id] of shop.products.entries()) {
    const { data } = await caller.query<{ data: Row[] }>(`/availability?code=${skuOf(index)}`);
    const { in_transit, warehouses } = data[0] as Row;
    const shifts = allShifts.filter(({ product_id }) => product_id === id);
    const changes = [...allMovements.filter(({ product_id }) => product_id === id), ...shifts];
    const shown = shop.shelves.map(
      (shelf) => warehouses.find((one) => one.warehouse_id === shelf)?.on_hand ?? 0,
    );
    const added = shop.shelves.map((shelf) => sumOf(changes.filter((one) => one.warehouse_id === shelf)));
    const found = `${shown.join(', ')} and ${in_transit} in transit`;
    const wanted = `${added.join(', ')} and ${-sumOf(shifts)} in transit`;
    expect(found === wanted, `The shelves of ${id} hold ${found}; the clients have ${wanted}`);
  }
}

export async function checkBooks(caller: Caller, business: Business, effects: Effect[]): Promise<void> {
  const allMovements = effects.flatMap(({ movements = [] }) => movements);
  for (const id of [...business.products, ...business.shop.products]) {
    type History = { product: { current_stock: number }; pagination: { total: number } };
    const { product, pagination } = await caller.query<History>(`/stock/history/${id}`);
    const movements = allMovements.filter(({ product_id }) => product_id === id);
    const stock = sumOf(movements);
    const found = `${product.current_stock} after ${pagination.total} movements`;
    const wanted = `${stock} after ${movements.length} movements`;
    expect(found === wanted, `${id} has ${found}; the clients have ${wanted}`);
  }
  const { summary } = await caller.query<{ summary: { total_qty_on_hand: number } }>(
    '/reports/stock-summary',
  );
  // Quantities are whole, so plain numbers are exact.
  const inLots = effects.reduce((sum, { lot_change = 0 }) => sum + lot_change, 0);
  expect(
    summary.total_qty_on_hand === inLots,
    `The lots hold ${summary.total_qty_on_hand}; the clients have ${inLots}`,
  );
}

/** Waits until the workers have recorded the expiry of every cart that was left. Then nothing else writes. */
export async function checkExpiries(caller: Caller): Promise<void> {
  const count = async (path: string): Promise<number> =>
    (await caller.query<{ pagination: { total: number } }>(`${path}&limit=1`)).pagination.total;
  const deadline = Date.now() + EXPIRED_WITHIN_MS;
  while (true) {
    const left = (await count('/reservations?status=ACTIVE')) + (await count('/reservations?status=EXPIRED'));
    const recorded = await count('/audit-logs?entity_type=reservation&action=expired');
    if (recorded === left) return;
    expect(Date.now() < deadline, `${left} carts were left, and ${recorded} expiries are recorded`);
    await sleep(500);
  }
}

/** Each gateway must take a command and answer for it, with each worker alone. */
export async function checkRecovery({ gateways, workers }: Deployment, business: Business): Promise<void> {
  await Promise.all([...gateways, ...workers].map(({ ready }) => ready));
  const [product_id = ''] = business.products;
  for (const other of workers) {
    await other.frozenWhile(async () => {
      for (const { url } of gateways) {
        await business.record([{ product_id, change: 1 }], [url]);
        await business.readHistory(product_id, [url]);
        const { lost_revisions: _, status, ...state } = await readiness(url);
        const isWell =
          Object.values(state.checks).every((check) => check === 'ok') &&
          state.halted_projections.length === 0;
        expect(isWell, `${url} is ${status}: ${JSON.stringify(state)}`);
      }
    });
  }
}
