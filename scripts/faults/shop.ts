import { setTimeout as sleep } from 'node:timers/promises';
import type { Caller, Change } from './caller.ts';
import type { Random } from './random.ts';

export const DAY = '2026-01-05';

const PRODUCTS = 6;
/** Outlasts most faults, and soon frees the goods of a cart whose last step was lost. */
const CART_SECONDS = 10;

interface Line {
  product_id: string;
  warehouse_id: string | null;
  quantity: number;
}

export function skuOf(index: number): string {
  return `SHOP-${index}`;
}

function changeBy({ product_id, warehouse_id, quantity }: Line, sign: 1 | -1): Change {
  return { product_id, warehouse_id, change: sign * quantity };
}

/** Carts, tills and transfers. They want more than is delivered, so they compete for the last units. */
export class Shop {
  readonly products: string[] = [];
  readonly #warehouses: string[] = [];
  readonly #caller: Caller;

  constructor(caller: Caller) {
    this.#caller = caller;
  }

  /** The warehouses, and null for the unassigned stock. */
  get shelves(): (string | null)[] {
    return [null, ...this.#warehouses];
  }

  async open(): Promise<void> {
    for (const code of ['NORTH', 'SOUTH']) {
      this.#warehouses.push(await this.#caller.add('/warehouses', { code, name: code }));
    }
    const details = { name: 'Green tea', category: 'Tea', price: 1, unit: 'pcs', min_stock: 2 };
    for (let index = 0; index < PRODUCTS; index++) {
      this.products.push(await this.#caller.add('/products', { sku: skuOf(index), ...details }));
    }
  }

  step(random: Random): Promise<unknown> {
    const draw = random.between(0, 99);
    if (draw < 20) return this.#move('in', this.#line(random, 8));
    if (draw < 40) return this.#move('out', this.#line(random, 3));
    if (draw < 55) return this.#transfer(random);
    return this.#fillCart(random);
  }

  #line({ oneOf, between }: Random, most: number): Line {
    return {
      product_id: oneOf(this.products),
      warehouse_id: oneOf(this.shelves),
      quantity: between(1, most),
    };
  }

  #move(type: 'in' | 'out', line: Line): Promise<unknown> {
    const movements = [changeBy(line, type === 'in' ? 1 : -1)];
    return this.#caller.command(`/stock/${type}`, { ...line, transaction_date: DAY }, { movements });
  }

  async #fillCart(random: Random): Promise<unknown> {
    const caller = this.#caller;
    const lines = Array.from({ length: random.between(1, 3) }, () => this.#line(random, 3));
    const fate = random.oneOf(['paid', 'paid', 'extended', 'contested', 'released', 'late', 'left'] as const);
    const expires_in = ['extended', 'late', 'left'].includes(fate) ? 1 : CART_SECONDS;
    const cart = await caller.command('/reservations', { lines, expires_in });
    if (!cart) return;
    const path = `/reservations/${cart.id}`;
    const effect = { movements: lines.map((line) => changeBy(line, -1)), committed_id: cart.id };
    const commit = (): Promise<unknown> =>
      caller.command(`${path}/commit`, { transaction_date: DAY }, effect);
    const release = (): Promise<unknown> => caller.command(`${path}/release`);
    switch (fate) {
      case 'paid':
        return commit();
      case 'extended':
        await caller.command(`${path}/extend`, { expires_in: CART_SECONDS });
        await sleep(1000);
        return commit();
      case 'contested':
        return Promise.all([commit(), commit(), release()]);
      case 'released':
        return release();
      case 'late':
        await sleep(random.between(500, 1100));
        return commit();
      case 'left':
        return;
    }
  }

  async #transfer(random: Random): Promise<void> {
    const line = this.#line(random, 4);
    const { warehouse_id: from_warehouse_id, ...goods } = line;
    const to_warehouse_id = random.oneOf(this.#warehouses.filter((id) => id !== from_warehouse_id));
    const departure = changeBy(line, -1);
    const arrival = changeBy({ ...goods, warehouse_id: to_warehouse_id }, 1);
    const fate = random.oneOf(['direct', 'direct', 'receive', 'receive', 'cancel', 'left'] as const);
    const in_transit = fate !== 'direct';
    const transfer = await this.#caller.command(
      '/stock/transfers',
      { from_warehouse_id, to_warehouse_id, lines: [goods], in_transit, transaction_date: DAY },
      { shifts: in_transit ? [departure] : [departure, arrival] },
    );
    if (!transfer || fate === 'direct' || fate === 'left') return;
    const shifts = [fate === 'receive' ? arrival : changeBy(line, 1)];
    await this.#caller.command(
      `/stock/transfers/${transfer.id}/${fate}`,
      { transaction_date: DAY },
      { shifts },
    );
  }
}
