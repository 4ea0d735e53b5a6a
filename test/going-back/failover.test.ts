// Postgres fails over to a real standby, so the journals and all that was derived from them go back together.
import t from 'tap';
import { ReplicatedPostgres } from '../../scripts/faults/replicated-postgres.ts';
import { apiAt, movement, signIn, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { newInstallation, scratchFolder } from '../support/environment.ts';
import { containing, hasFields } from '../support/fields.ts';
import { readiness, reportedLosses, tenantJournal, untilReported } from '../support/going-back.ts';
import { query } from '../support/postgres.ts';
import { runGudang, startProcess } from '../support/process.ts';
import { until } from '../support/waiting.ts';

const folder = scratchFolder(t);
const postgres = await ReplicatedPostgres.create(folder);
t.teardown(() => postgres.destroy());
const env = await newInstallation(t, { DATABASE_URL: (await postgres.newAddress()).url, EVENTSTORE_URL: '' });
const first = await startProcess(t, 'gateway', env);
const second = await startProcess(t, 'serve', env);
const one = await signIn(first.url);
const other = apiAt(second.url, one.token);
const journal = tenantJournal(one);

let keys = 0;
/** Sends a command until it has an answer, as a client does while a store is away. */
function insist(api, path, body) {
  const headers = { 'idempotency-key': `key-${keys++}` };
  return until(async () => {
    const response = await api.post(path, body, headers);
    return response.status !== 503 && response;
  });
}

await t.test('a synchronous standby takes over with nothing lost', async (t) => {
  await postgres.addSynchronousStandby();
  const product = await stockedProduct(one, 10);
  await postgres.failOver();
  t.equal((await insist(one, '/stock/out', movement(product, 10))).body.new_stock, 0);
  t.strictSame(await reportedLosses(one), []);
});

await t.test(
  'a gateway that knows lost events builds nothing on them, though their revision is in use again',
  async (t) => {
    const product = await stockedProduct(one, 10);
    const unrelated = await stockedProduct(other, 0);
    await postgres.addSynchronousStandby();
    await postgres.letStandbyLag();
    const lost = Number((await one.post('/stock/in', movement(product, 100))).headers.get('gudang-revision'));

    // Frozen, so that it cannot find the journal short before the other gateway has filled it.
    first.child.kill('SIGSTOP');
    try {
      await postgres.failOver();
      const filler = await insist(other, '/stock/in', movement(unrelated, 1));
      t.equal(Number(filler.headers.get('gudang-revision')), lost);
    } finally {
      first.child.kill('SIGCONT');
    }
    t.equal(verdict(await insist(one, '/stock/out', movement(product, 50))), '422 INSUFFICIENT_STOCK');
    t.strictSame([await stockOf(one, product), await stockOf(other, unrelated)], [10, 1]);

    t.strictSame(await untilReported(other), [[journal, lost, lost]]);
    t.equal((await readiness(other)).status, 'degraded');
    const metrics = await (await fetch(`${other.url}/metrics`)).text();
    t.match(
      metrics,
      `gudang_journal_lost_revisions{journal="${journal}",from_revision="${lost}",to_revision="${lost}"} 1\n`,
    );
    t.match(first.output.stdout, `${journal} lost revision ${lost} when its store went back`);
    hasFields(t, await runGudang(t, ['verify'], env), {
      code: 0,
      stdout: containing(`${journal} lost revision ${lost} `),
    });
    t.equal((await runGudang(t, ['backup', `${folder}/backup`], env)).code, 0);

    hasFields(t, await runGudang(t, ['losses', '--acknowledge'], env), {
      code: 0,
      stdout: /lost revision .* acknowledged/,
    });
    hasFields(t, await readiness(one), { status: 'ok' });
    t.strictSame(await reportedLosses(one), []);
  },
);

await t.test(
  'a loss is reported with no request to show it, and leaves no snapshot for the next start',
  async (t) => {
    const product = await stockedProduct(one, 10);
    await postgres.addSynchronousStandby();
    await postgres.letStandbyLag();
    await one.create('/stock/in', movement(product, 60));
    const last = Number((await one.post('/stock/in', movement(product, 40))).headers.get('gudang-revision'));
    await postgres.failOver();
    // The worker may have seen only the first of the two, and may be the first to say so.
    const wholeLoss = () => until(async () => (await reportedLosses(one)).find(([, , to]) => to === last));
    t.strictSame(await wholeLoss(), [journal, last - 1, last]);

    await postgres.addSynchronousStandby();
    await query(env.DATABASE_URL, 'DELETE FROM gudang.journal_losses WHERE acknowledged_at IS NULL');
    await postgres.failOver();
    t.strictSame(await wholeLoss(), [journal, last - 1, last], 'again, if Postgres loses the record');

    await Promise.all([first.stop(), second.stop()]);
    const api = apiAt((await startProcess(t, 'serve', env)).url, one.token);
    t.equal(verdict(await api.post('/stock/out', movement(product, 50))), '422 INSUFFICIENT_STOCK');
    t.equal((await api.create('/stock/out', movement(product, 10))).new_stock, 0);
  },
);
