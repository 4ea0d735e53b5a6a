// The longest sales, through the store's limit on an append and into the read models.
import t from 'tap';
import { DAY } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';

const { api } = await startGudang(t);

t.test('1,200 lines of two lots each are allocated, cancelled, picked and returned', async (t) => {
  const { customer, goods, receive, lot } = await newTrade(api);
  const deliveries = Array(1200).fill({ qty: 12.125, cost: 18_000_000 });
  const [firstLot] = await receive(...deliveries);
  await receive(...deliveries);
  async function allocated() {
    const lines = Array(1200).fill({ ...goods(), qty_sold: 24.25, selling_price: 22_000_000 });
    const { id } = await api.create('/sales', { customer_id: customer.id, sales_date: DAY, lines });
    return api.create(`/sales/${id}/auto-allocate`);
  }
  t.equal((await api.create(`/sales/${(await allocated()).id}/cancel`)).status, 'CANCELLED');
  t.equal((await lot(firstLot)).reserved_qty, 0);

  const sale = await api.create(`/sales/${(await allocated()).id}/confirm-picking`);
  t.equal(sale.status, 'COMPLETED');
  t.equal(JSON.stringify((await api.read(`/sales/${sale.id}`)).lines), JSON.stringify(sale.lines));
  for (const index of [0, 1]) {
    const lines = sale.lines.map(({ id, allocations }) => ({
      sales_line_id: id,
      inventory_lot_id: allocations[index].inventory_lot_id,
      qty_returned: 12.125,
      resolution: 'RESTOCK',
    }));
    await api.create('/sales-returns', { sales_id: sale.id, return_date: DAY, lines });
  }
  const { lines } = await api.read(`/sales/${sale.id}`);
  t.strictSame(
    lines.flatMap(({ allocations }) => allocations.map(({ qty_returned }) => qty_returned)),
    Array(2400).fill(12.125),
  );
  const [entry] = (await api.read(`/audit-logs?entity_id=${sale.id}&action=picked`)).data;
  t.equal(entry.transaction_details.movements.length, 2400);
});

t.test('a query lists the allocations in the order that the command answered', async (t) => {
  const { receive, sell, pick, allocate } = await newTrade(api);
  const [a, b, c, d] = await receive(...Array(4).fill({ qty: 5 }));
  const sale = await sell(6, [a, 2], [b, 2], [c, 2]);
  await pick(sale, b, 1);
  const { body } = await allocate(sale, [d, 1], [a, 1], [b, 3]);
  t.strictSame(
    body.lines[0].allocations.map((one) => [one.inventory_lot_id, one.qty_allocated]),
    [
      [b.id, 4],
      [d.id, 1],
      [a.id, 1],
    ],
  );
  t.strictSame(await api.read(`/sales/${sale.id}`), body);
});
