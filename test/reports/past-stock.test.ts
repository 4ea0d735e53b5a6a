import { sql } from 'kysely';
import t from 'tap';
import { movement, stockedProduct } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';

const clock = testClock();
clock.set('2026-05-20T12:00:00.000Z');
const { api, database } = await startGudang(t, {}, clock);

/** Each inner list is one command: the product, the day and the change. Months come in no order. */
const COMMANDS = [
  [[0, '2026-02-10', 100]],
  [
    [0, '2026-02-28', -1],
    [1, '2026-03-01', 50],
  ],
  [
    [0, '2026-05-01', -2],
    [0, '2026-02-01', -4],
    [1, '2026-03-31', -3],
  ],
  [[0, '2026-03-15', -8]],
  [
    [1, '2025-12-31', -5],
    [1, '2026-05-20', 7],
    [0, '2026-05-02', -16],
  ],
  [
    [0, '2026-01-01', 32],
    [1, '2026-05-19', -9],
  ],
];
const DAYS = [
  '2025-12-30',
  '2025-12-31',
  '2026-01-31',
  '2026-02-10',
  '2026-03-01',
  '2026-04-15',
  '2026-05-01',
];

const products = [await stockedProduct(api, 0), await stockedProduct(api, 0)];
const revisions = [];
for (const lines of COMMANDS) {
  const movements = lines.map(([index, transaction_date, change]) =>
    movement(products[index], Math.abs(change), { type: change > 0 ? 'in' : 'out', transaction_date }),
  );
  await api.create('/stock/batch', { movements });
  revisions.push((await api.get('/reports/stock')).headers.get('gudang-revision'));
}

function summed(commands, lastDay = '9999') {
  const lines = commands.flat().filter(([, day]) => day <= lastDay);
  return [0, 1].map((product) =>
    lines.reduce((sum, [index, , change]) => sum + (index === product ? change : 0), 0),
  );
}

async function reported(query: string) {
  const { data } = await api.read(`/reports/stock?${query}`);
  return products.map(({ id }) => data.find((row) => row.id === id)?.current_stock ?? 0);
}

t.test('past stock is the sum of what was dated by the day and known at the revision', async (t) => {
  for (const day of DAYS) t.strictSame(await reported(`as_of=${day}`), summed(COMMANDS, day), day);
  for (const [index, revision] of revisions.entries()) {
    const known = COMMANDS.slice(0, index + 1);
    t.strictSame(await reported(`as_of_revision=${revision}`), summed(known));
    for (const day of DAYS) {
      const query = `as_of=${day}&as_of_revision=${revision}`;
      t.strictSame(await reported(query), summed(known, day), query);
    }
  }
});

t.test("a stock-out in its product's latest month writes no opening", async (t) => {
  const versions = sql`SELECT xmin::text FROM read_models.stock_openings ORDER BY product_id`;
  const before = await versions.execute(database.db);
  await api.create('/stock/out', movement(products[0], 1, { transaction_date: '2026-05-03' }));
  await api.read('/reports/stock');
  t.equal(before.rows.length, 2);
  t.strictSame((await versions.execute(database.db)).rows, before.rows);
});
