import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { drawGenealogy } from '@gudang/files/printing/genealogy';
import { renderLabel } from '@gudang/files/printing/labels';
import { money, text } from '@gudang/files/writing/columns';
import { pdfOf } from '@gudang/files/writing/pdf';
import { FairQueue } from '@gudang/gateway/threads/fair-queue';
import { FileThreads } from '@gudang/gateway/threads/file-threads';
import t from 'tap';
import { hasFields } from '../support/fields.ts';
import { sheetsOf } from '../support/workbook.ts';

const tenant = { tenant_id: 'a' };
const label = { code: 'LOT-1', title: '燕窝 A', lines: ['Käse'] };
const drawing = { focus: 'a', nodes: [{ id: 'a', kind: 'lot', lines: ['A'] }], edges: [] };
const columns = [text('name'), money('price')];
const printed = { heading: ['Shop'], timezone: 'UTC', row_count: 300, totals: {}, chart: undefined };

/** Every thread that this process has started. One that has ended has the id -1. */
const workers = [];
process.on('worker', (worker) => workers.push(worker));
const living = () => workers.filter(({ threadId }) => threadId !== -1);

function newThreads(t) {
  const threads = new FileThreads();
  t.teardown(() => threads.close());
  return threads;
}

function sheetOf(batchCount, onBatch = () => {}) {
  async function* batches() {
    for (let batch = 0; batch < batchCount; batch++) {
      await onBatch();
      yield Array.from({ length: 100 }, (_, n) => ({ name: `Row ${batch}.${n}`, price: `${n}.5` }));
    }
  }
  return { title: 'Prices', columns, batches: batches(), ...printed };
}

const failureOf = (promise) => promise.catch((error) => error);

t.test('threads start when needed, make the same bytes, and end with the pool', async (t) => {
  const threads = newThreads(t);
  await nextTurn();
  t.equal(living().length, 0);
  for (const format of ['png', 'zpl']) {
    const file = await threads.run(tenant, 'label', label, format, 1);
    t.strictSame(Buffer.from(file), await renderLabel(label, format, 1));
  }
  t.equal(await threads.run(tenant, 'genealogy', drawing), await drawGenealogy(drawing));

  // A PDF holds the time at which it was made, and an id that follows from that.
  const timeless = async (chunks) =>
    (await buffer(chunks)).toString('latin1').replace(/\(D:\d+Z\)|\/ID \[.*\]/g, '');
  t.ok((await timeless(threads.write(tenant, 'pdf', sheetOf(3)))) === (await timeless(pdfOf(sheetOf(3)))));
  const [lines] = await sheetsOf(await buffer(threads.write(tenant, 'xlsx', sheetOf(3))));
  t.strictSame([lines.length, lines.at(-1).cells[0]], [301, 'Row 2.99']);

  await threads.close();
  t.equal(living().length, 0);
  await t.rejects(threads.run(tenant, 'genealogy', drawing), { code: 'SERVICE_UNAVAILABLE' });
});

const cannotLower = process.platform !== 'linux' || getPriority() >= 5;
t.test('a thread has a lower priority than the gateway', { skip: cannotLower }, async (t) => {
  const before = getPriority();
  await newThreads(t).run(tenant, 'label', label, 'png', 1);
  const priorities = readdirSync('/proc/self/task').map((id) => getPriority(Number(id)));
  t.strictSame([getPriority(), Math.max(...priorities)], [before, 5]);
});

t.test('a refusal keeps its code and details, and a fault its stack', async (t) => {
  const threads = newThreads(t);
  const tooLarge = { ...drawing, nodes: Array(301).fill(drawing.nodes[0]) };
  t.strictSame(
    await failureOf(threads.run(tenant, 'genealogy', tooLarge)),
    await failureOf(drawGenealogy(tooLarge)),
  );
  hasFields(t, await failureOf(threads.run(tenant, 'genealogy', {})), {
    name: 'TypeError',
    stack: /at isTooLarge/,
  });
  t.match(await threads.run(tenant, 'genealogy', drawing), '<svg');
});

t.test('a thread that dies fails its own job and no other', async (t) => {
  const threads = newThreads(t);
  const doomed = threads.write(tenant, 'pdf', sheetOf(3));
  await doomed.next();
  const [worker] = living();
  const other = threads.run(tenant, 'genealogy', drawing);
  await worker.terminate();
  await t.rejects(buffer(doomed), { message: /A file thread ended/ });
  t.match(await other, '<svg');
});

t.test('an export takes rows only as its bytes are read, and stops when its client leaves', async (t) => {
  const threads = newThreads(t);
  const leaving = new AbortController();
  let taken = 0;
  const sheet = sheetOf(Number.POSITIVE_INFINITY, () => taken++);
  const chunks = threads.write({ ...tenant, signal: leaving.signal }, 'pdf', sheet);
  await chunks.next();
  const [worker] = living();
  // Another job runs to its end while the export is not read.
  await threads.run(tenant, 'genealogy', drawing);
  t.equal(taken, 1);
  leaving.abort(new Error('Gone'));
  await t.rejects(buffer(chunks), { message: 'Gone' });
  t.equal(worker.threadId, -1);
});

t.test('an export fails with the error of its rows', async (t) => {
  const sheet = sheetOf(1, () => Promise.reject(new Error('No database')));
  await t.rejects(buffer(newThreads(t).write(tenant, 'xlsx', sheet)), { message: 'No database' });
  t.equal(living().length, 0);
});

t.test('tenants take turns, within the bounds of the queue', async (t) => {
  const queue = new FairQueue({ running: 2, running_per_tenant: 1, waiting: 5, waiting_per_tenant: 3 });
  const begun = [];
  const endings = new Map();
  const refused = [];
  const leaving = new AbortController();
  for (const job of ['a1', 'a2', 'a3', 'a4', 'a5', 'b1', 'c1', 'd1', 'e1']) {
    queue.enter({ tenant_id: job[0], signal: job === 'a3' ? leaving.signal : undefined }).then(
      (endTurn) => endings.set(job, endTurn) && begun.push(job),
      (error) => refused.push([job, error.code]),
    );
  }
  await nextTurn();
  t.strictSame(begun, ['a1', 'b1']);
  leaving.abort({ code: 'LEFT' });
  for (const job of begun) {
    endings.get(job)();
    await nextTurn();
  }
  t.strictSame(begun, ['a1', 'b1', 'a2', 'c1', 'd1', 'a4']);
  t.strictSame(refused, [
    ['a5', 'SERVICE_UNAVAILABLE'],
    ['e1', 'SERVICE_UNAVAILABLE'],
    ['a3', 'LEFT'],
  ]);
});

t.test('from source, a thread runs too, and its stack names source lines', async (t) => {
  const script = `
    import { FileThreads } from './services/gateway/src/threads/file-threads.ts';
    await new FileThreads().run({ tenant_id: 'a' }, 'genealogy', {}).catch(({ stack }) => console.log(stack));`;
  const args = ['--import', 'tsx', '--input-type=module', '-e', script];
  const stack = execFileSync(process.execPath, args, { encoding: 'utf8' });
  t.match(stack, /at isTooLarge \(.*packages\/files\/src\/printing\/genealogy\.ts:[1-9]\d+:/);
});
