import type { ApiClient } from '../api-client.ts';

const DAY = '2026-01-05';

type Keyed = { id: string };

/** The master data of a lot trade. What it receives and sells has no grade. */
export class Trade {
  readonly item_type_id: string;
  readonly grades: string[];
  readonly #api: ApiClient;
  readonly #ids: Record<'supplier_id' | 'customer_id' | 'warehouse_id', string>;

  private constructor(
    api: ApiClient,
    [supplier_id = '', customer_id = '', warehouse_id = '', type = '', ...grades]: string[],
  ) {
    this.#api = api;
    this.#ids = { supplier_id, customer_id, warehouse_id };
    this.item_type_id = type;
    this.grades = grades;
  }

  static async open(api: ApiClient): Promise<Trade> {
    const add = async (path: string, code: string, more: object = {}): Promise<string> =>
      (await api.must<Keyed>('POST', path, { code, name: code, ...more })).id;
    const ids = await Promise.all([
      ...['/suppliers', '/customers', '/warehouses'].map((path) => add(path, 'X')),
      add('/item-types', 'T', { unit_id: await add('/units', 'kg') }),
      ...['A', 'B', 'C'].map((code) => add('/item-grades', code)),
    ]);
    return new Trade(api, ids);
  }

  async receive(count: number, qty_received: number): Promise<string[]> {
    const { supplier_id, warehouse_id } = this.#ids;
    const lines = Array(count).fill({
      item_type_id: this.item_type_id,
      qty_received,
      unit_cost: 100,
      warehouse_id,
    });
    const { id } = await this.#api.must<Keyed>('POST', '/receipts', {
      supplier_id,
      receipt_date: DAY,
      lines,
    });
    return (await this.#api.must<{ lots: Keyed[] }>('POST', `/receipts/${id}/generate-lots`, {})).lots.map(
      (lot) => lot.id,
    );
  }

  saleBody(qty_sold: number): object {
    const lines = [{ item_type_id: this.item_type_id, qty_sold, selling_price: 1 }];
    return { customer_id: this.#ids.customer_id, sales_date: DAY, lines };
  }
}
