// An answer is of one revision, whatever is written while it is read.
import { journalOf } from '@gudang/journal/names';
import t from 'tap';
import { DAY, movement, stockedProduct } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';

const ROUNDS = 12;

const { api, database } = await startGudang(t);
const trade = await newTrade(api);
const [lot] = await trade.receive({ qty: 10_000 });
const product = await stockedProduct(api, 10_000);

const revisionOf = ({ headers }) => Number(headers.get('gudang-revision'));
const total = (rows, field) => rows.reduce((sum, row) => sum + row[field], 0);

/** Runs `read` while two clients write. Each write is kept with its revision. */
async function whileWriting(read) {
  const written = [];
  let isDone = false;
  async function keepWriting(writes) {
    for (let turn = 0; !isDone; turn++) {
      const [kind, write] = writes[turn % writes.length];
      const response = await write(turn);
      if (response.status >= 300) throw new Error(response.text);
      written.push({ kind, revision: revisionOf(response), body: response.body });
    }
  }
  const adjust = ['adjustment', () => api.post('/stock-adjustments', trade.adjustBody(lot, -1))];
  const writers = [
    keepWriting([adjust, ['issue', () => api.post('/stock/out', movement(product, 1))]]),
    keepWriting([
      adjust,
      ['sort', () => api.post('/sorting-sessions', trade.sortBody(lot, 3, [1, 1], 1))],
      ['rename', (turn) => api.put(`/warehouse-locations/${trade.location.id}`, { name: `Rack ${turn}` })],
      ['price', (turn) => api.put(`/products/${product.id}`, { price: turn })],
    ]),
  ];
  const answers = [];
  try {
    for (let round = 0; round < ROUNDS; round++) answers.push(await read());
  } finally {
    isDone = true;
    await Promise.all(writers);
  }
  return { answers, written };
}

await t.test('a report and its export equal the same report at their revision', async (t) => {
  const period = `start_date=${DAY}&end_date=2999-01-01`;
  const paths = ['stock-summary?', 'stock-lots?', 'stock?', 'inventory-value?', `stock-movement?${period}&`];
  const exports = ['stock-summary', 'stock'].map((type) => `export?format=csv&type=${type}&`);
  const { answers } = await whileWriting(() =>
    Promise.all([...paths, ...exports].map(async (path) => [path, await api.get(`/reports/${path}`)])),
  );
  // The time of asking, and what only the present has, are not part of a pinned report.
  const figuresOf = ({ body, text }) => {
    if (!body) return text;
    const { report_date: _date, data, ...rest } = body;
    return { ...rest, data: data?.map(({ status: _status, available_qty: _qty, ...row }) => row) };
  };
  for (const [path, answer] of answers.flat()) {
    const pinned = await api.get(`/reports/${path}as_of_revision=${revisionOf(answer)}`);
    t.strictSame(figuresOf(answer), figuresOf(pinned), path);
  }
  t.ok(
    new Set(answers.flat().map(([, answer]) => revisionOf(answer))).size > 2,
    'the writers got in between',
  );
});

await t.test('summaries, recalls, traces and lists agree with themselves and their revision', async (t) => {
  const [racked] = await trade.receive({ qty: 1, warehouse_location_id: trade.location.id });
  const paths = {
    shrinkage: '/reports/shrinkage',
    recall: `/lots/${lot.id}/recall`,
    trace: `/lots/${lot.id}/trace`,
    adjustments: '/stock-adjustments?limit=1',
    history: `/stock/history/${product.id}?limit=1`,
    racked: `/lots/${racked.id}`,
  };
  const read = async () =>
    Object.fromEntries(
      await Promise.all(Object.entries(paths).map(async ([name, path]) => [name, await api.get(path)])),
    );
  const before = await read();
  const { answers, written } = await whileWriting(read);
  const writtenBy = (answer, kind) =>
    written.filter((write) => write.kind === kind && write.revision <= revisionOf(answer));

  for (const { shrinkage, recall, trace, adjustments, history, racked } of answers) {
    t.equal(shrinkage.body.summary.total_qty, total(shrinkage.body.data, 'qty'));
    t.equal(recall.body.balance.unaccounted, 0);
    t.equal(trace.body.edges.length, before.trace.body.edges.length + 2 * writtenBy(trace, 'sort').length);
    const adjusted = writtenBy(adjustments, 'adjustment').length;
    t.equal(adjustments.body.pagination.total, before.adjustments.body.pagination.total + adjusted);
    t.equal(Number(adjustments.body.data[0].number.slice(4)), adjustments.body.pagination.total);
    t.equal(history.body.product.current_stock, history.body.data[0].new_stock);
    t.equal(
      racked.body.location,
      writtenBy(racked, 'rename').at(-1)?.body.name ?? before.racked.body.location,
    );
  }
});

await t.test('a projection that has fallen behind joins the others while events keep coming', async (t) => {
  const journal = journalOf(api.session.current_tenant.id);
  const revisionsApart = 'SELECT count(DISTINCT revision) AS count FROM checkpoints WHERE journal = $1';
  const { answers } = await whileWriting(async () => {
    await database.pool.query(`
      BEGIN; LOCK checkpoints IN EXCLUSIVE MODE;
      DELETE FROM checkpoints WHERE projection = 'settings'; DELETE FROM settings_changes;
      COMMIT`);
    return api.get('/reports/stock-summary');
  });
  t.strictSame(new Set(answers.map(({ status }) => status)), new Set([200]));
  await until(async () => (await database.pool.query(revisionsApart, [journal])).rows[0].count === 1);
});
