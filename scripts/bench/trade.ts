import type { ApiClient } from '../api-client.ts';

const DAY = '2026-01-05';

type Keyed = { id: string };

type Parties = Record<'supplier_id' | 'customer_id' | 'warehouse_id', string>;

/** The master data of a lot trade. What it receives and sells has no grade. */
export class Trade {
  readonly item_type_id: string;
  readonly grades: string[];
  readonly #api: ApiClient;
  readonly #ids: Parties;

  private constructor(api: ApiClient, ids: Parties, item_type_id: string, grades: string[]) {
    this.#api = api;
    this.#ids = ids;
    this.item_type_id = item_type_id;
    this.grades = grades;
  }

  static async open(api: ApiClient): Promise<Trade> {
    const add = async (path: string, code: string, more: object = {}): Promise<string> =>
      (await api.must<Keyed>('POST', path, { code, name: code, ...more })).id;
    const ids = {
      supplier_id: await add('/suppliers', 'X'),
      customer_id: await add('/customers', 'X'),
      warehouse_id: await add('/warehouses', 'X'),
    };
    const unit_id = await add('/units', 'kg');
    const item_type_id = await add('/item-types', 'T', { unit_id });
    const grades = await Promise.all(['A', 'B', 'C'].map((code) => add('/item-grades', code)));
    return new Trade(api, ids, item_type_id, grades);
  }

  async receive(count: number, qty_received: number): Promise<string[]> {
    return (await this.receipt(count, qty_received)).lotIds;
  }

  async receipt(count: number, qty_received: number, day = DAY): Promise<Keyed & { lotIds: string[] }> {
    const { supplier_id, warehouse_id } = this.#ids;
    const lines = Array(count).fill({
      item_type_id: this.item_type_id,
      qty_received,
      unit_cost: 100,
      warehouse_id,
    });
    const { id } = await this.#api.must<Keyed>('POST', '/receipts', {
      supplier_id,
      receipt_date: day,
      lines,
    });
    const { lots } = await this.#api.must<{ lots: Keyed[] }>('POST', `/receipts/${id}/generate-lots`, {});
    return { id, lotIds: lots.map((lot) => lot.id) };
  }

  saleBody(qty_sold: number, lineCount = 1, day = DAY): object {
    const lines = Array(lineCount).fill({ item_type_id: this.item_type_id, qty_sold, selling_price: 1 });
    return { customer_id: this.#ids.customer_id, sales_date: day, lines };
  }
}
