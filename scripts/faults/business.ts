import type { Caller } from './caller.ts';
import type { Random } from './random.ts';
import { DAY, Shop } from './shop.ts';

type Keyed = { id: string };
type Sale = Keyed & { lines: (Keyed & { allocations: { inventory_lot_id: string }[] })[] };

/** A mixed load on few products, lots and assets, so that commands compete and many are refused. */
export class Business {
  readonly products: string[] = [];
  readonly shop: Shop;
  readonly #caller: Caller;
  readonly #lots: string[] = [];
  readonly #assets: string[] = [];
  readonly #ids: Record<string, string> = {};

  constructor(caller: Caller) {
    this.#caller = caller;
    this.shop = new Shop(caller);
  }

  async open(): Promise<void> {
    const caller = this.#caller;
    const named = { code: 'X', name: 'Only one' };
    for (const kind of ['supplier', 'customer', 'warehouse', 'unit'])
      this.#ids[kind] = await caller.add(`/${kind}s`, named);
    this.#ids.type = await caller.add('/item-types', { ...named, unit_id: this.#ids.unit });
    const category_id = await caller.add('/asset-categories', named);
    for (let n = 0; n < 12; n++) {
      const product = {
        sku: `SKU-${n}`,
        name: 'Hex bolt',
        category: 'All',
        price: 1,
        unit: 'pcs',
        min_stock: 2,
      };
      this.products.push(await caller.add('/products', product));
      if (n < 4)
        this.#assets.push(
          await caller.add('/assets', {
            asset_code: `A${n}`,
            name: 'Drill',
            serial_number: `${n}`,
            category_id,
          }),
        );
    }
    await this.#receive(50);
    await this.shop.open();
  }

  /** One piece of business: a few commands, or a query. */
  step(random: Random): Promise<unknown> {
    const draw = random.between(0, 99);
    if (draw < 25) return this.shop.step(random);
    if (draw < 74) return this.#moveStock(random, 1);
    if (draw < 80) return this.#moveStock(random, random.between(2, 5));
    if (draw < 82) return this.#receive(random.between(10, 30));
    if (draw < 88) return this.#sell(random);
    if (draw < 92) return this.#handleLot(random);
    if (draw < 97) return this.#lend(random);
    return this.readHistory(random.oneOf([...this.products, ...this.shop.products]));
  }

  async readHistory(id: string, urls?: string[]): Promise<void> {
    const acknowledged = this.#caller.safeMovements.get(id) ?? 0;
    const { pagination } = await this.#caller.query<{ pagination: { total: number } }>(
      `/stock/history/${id}?limit=1`,
      urls,
    );
    if (pagination.total < acknowledged)
      throw new Error(
        `A query saw ${pagination.total} movements of ${id}, after ${acknowledged} were acknowledged`,
      );
  }

  record(lines: { product_id: string; change: number }[], urls?: string[]): Promise<unknown> {
    const movements = lines.map(({ product_id, change }) => ({
      product_id,
      quantity: Math.abs(change),
      transaction_date: DAY,
      type: change > 0 ? 'in' : 'out',
    }));
    const { type, ...single } = movements[0] ?? {};
    const [path, body] = lines.length > 1 ? ['/stock/batch', { movements }] : [`/stock/${type}`, single];
    return this.#caller.command(path, body, { movements: lines }, urls);
  }

  #moveStock({ oneOf }: Random, count: number): Promise<unknown> {
    return this.record(
      Array.from({ length: count }, () => ({
        product_id: oneOf(this.products),
        change: oneOf([-4, -3, -2, -1, 3, 6]),
      })),
    );
  }

  async #receive(qty_received: number): Promise<void> {
    const { supplier: supplier_id, warehouse: warehouse_id, type: item_type_id } = this.#ids;
    const lines = [{ item_type_id, warehouse_id, qty_received, unit_cost: '3.333333' }];
    const receipt = await this.#caller.command('/receipts', { supplier_id, receipt_date: DAY, lines });
    const made = await this.#caller.command<{ lots: Keyed[] }>(
      `/receipts/${receipt?.id}/generate-lots`,
      {},
      { lot_change: qty_received },
    );
    this.#lots.push(...(made?.lots ?? []).map(({ id }) => id));
  }

  async #sell({ between }: Random): Promise<void> {
    const qty_sold = between(1, 20);
    const lines = [{ item_type_id: this.#ids.type, qty_sold, selling_price: 5 }];
    const sale = await this.#caller.command('/sales', {
      customer_id: this.#ids.customer,
      sales_date: DAY,
      lines,
    });
    if (!(await this.#caller.command<Sale>(`/sales/${sale?.id}/auto-allocate`))) return;
    if (between(0, 4) === 0) await this.#caller.command(`/sales/${sale?.id}/cancel`);
    else await this.#caller.command(`/sales/${sale?.id}/confirm-picking`, {}, { lot_change: -qty_sold });
  }

  async #handleLot({ between, oneOf }: Random): Promise<void> {
    const lot = oneOf(this.#lots.slice(-4));
    const results = [2, 3].map((qty_result) => ({ item_type_id: this.#ids.type, qty_result }));
    const [path, body] =
      between(0, 1) === 0
        ? ['/stock-adjustments', { inventory_lot_id: lot, adjustment_type: 'SHRINKAGE', qty_change: -1 }]
        : ['/sorting-sessions', { source_lot_id: lot, input_qty: 6, shrinkage_qty: 1, results }];
    await this.#caller.command(path, body, { lot_change: -1 });
  }

  async #lend({ oneOf }: Random): Promise<void> {
    const { risks } = this.#caller;
    const beganAt = Date.now();
    const loan = await this.#caller.command('/loans', { asset_id: oneOf(this.#assets) });
    if (!loan) return;
    for (const step of ['approve', 'start', 'return'])
      if (!(await this.#caller.command(`/loans/${loan.id}/${step}`))) break;
    if (!risks.since(beganAt)) return;
    // Its last steps may be lost, which would keep the asset out for the rest of the run.
    await risks.over;
    const { id } = loan;
    if (!(await this.#caller.command(`/loans/${id}/return`)))
      await this.#caller.command(`/loans/${id}/cancel`);
  }
}
