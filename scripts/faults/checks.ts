// What must hold after a run, against the clients' own record. Each check throws what it finds.
import type { Posting } from '@gudang/domain/lots/posting';
import { movementsIn } from '@gudang/domain/stock/events';
import type { Envelope } from '@gudang/journal/envelope';
import type { Business } from './business.ts';
import type { Caller } from './caller.ts';
import type { Deployment } from './deployment.ts';

function expect(isTrue: boolean, problem: string): void {
  if (!isTrue) throw new Error(problem);
}

async function* journal(caller: Caller): AsyncGenerator<Envelope> {
  for (let page = { data: [] as Envelope[], next: 0, has_more: true }; page.has_more; yield* page.data)
    page = await caller.query(`/events?limit=1000&after=${page.next}`);
}

/** The limits are checked after every event, and not only at the end. */
export async function checkJournal(caller: Caller): Promise<void> {
  const unseen = new Map(caller.commands);
  const [lots, loansByAsset] = [
    new Map<string, { held: number; reserved: number }>(),
    new Map<string, string>(),
  ];
  for await (const event of journal(caller)) {
    const { revision, type, idempotency } = event;
    if (idempotency) {
      const answer = unseen.get(idempotency.key);
      expect(
        unseen.delete(idempotency.key),
        `${idempotency.key} is in the journal twice, or was never answered`,
      );
      expect(
        answer?.revision === revision,
        `${idempotency.key} is at revision ${revision}, not ${answer?.revision}`,
      );
      expect(
        answer?.is_acknowledged === (type !== 'CommandRefused'),
        `${idempotency.key} was answered unlike its ${type}`,
      );
    }
    for (const { new_stock } of movementsIn(event))
      expect(new_stock >= 0, `A stock is negative at revision ${revision}`);

    const {
      posting,
      asset_id = '',
      id = '',
    } = event.data as { posting?: Posting; asset_id?: string; id?: string };
    const lot = (lotId: string): { held: number; reserved: number } =>
      lots.get(lotId) ?? { held: 0, reserved: 0 };
    for (const one of posting?.new_lots ?? []) lots.set(one.id, { held: Number(one.qty), reserved: 0 });
    for (const one of posting?.movements ?? []) lot(one.lot_id).held += Number(one.qty_change);
    for (const one of posting?.reservations ?? []) lot(one.lot_id).reserved = Number(one.reserved_qty);
    for (const { lot_id } of posting ? [...posting.movements, ...posting.reservations] : [])
      expect(
        lot(lot_id).reserved <= lot(lot_id).held,
        `Lot ${lot_id} is over-reserved at revision ${revision}`,
      );

    if (type === 'LoanStarted') {
      expect(!loansByAsset.has(asset_id), `Asset ${asset_id} is out twice at revision ${revision}`);
      loansByAsset.set(asset_id, id);
    }
    if (type === 'LoanReturned') loansByAsset.delete(asset_id);
  }
  expect(
    unseen.size === 0,
    `${unseen.size} answered commands are not in the journal, such as ${[...unseen.keys()][0]}`,
  );
}

export async function checkBooks(caller: Caller, business: Business): Promise<void> {
  for (const [id, { stock, movements }] of business.products) {
    type History = { product: { current_stock: number }; pagination: { total: number } };
    const { product, pagination } = await caller.query<History>(`/stock/history/${id}`);
    const found = `${product.current_stock} after ${pagination.total} movements`;
    expect(
      found === `${stock} after ${movements} movements`,
      `${id} has ${found}; the clients have ${stock} after ${movements}`,
    );
  }
  const { summary } = await caller.query<{ summary: { total_qty_on_hand: number } }>(
    '/reports/stock-summary',
  );
  expect(
    summary.total_qty_on_hand === business.lotQuantity,
    `The lots hold ${summary.total_qty_on_hand}; the clients have ${business.lotQuantity}`,
  );
}

/** Each gateway must take a command and answer for it, with each worker alone. */
export async function checkRecovery({ gateways, workers }: Deployment, business: Business): Promise<void> {
  await Promise.all([...gateways, ...workers].map(({ ready }) => ready));
  const [product_id = ''] = business.products.keys();
  for (const other of workers) {
    await other.frozenWhile(async () => {
      for (const { url } of gateways) {
        await business.record([{ product_id, change: 1 }], [url]);
        await business.readHistory(product_id, [url]);
        const { status } = (await (await fetch(`${url}/health/ready`)).json()) as { status: string };
        expect(status === 'ok', `${url} is ${status}`);
      }
    });
  }
}
