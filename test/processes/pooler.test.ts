import { join } from 'node:path';
import t from 'tap';
import { movement, signIn, stockedProduct, stockOf } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startParts } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { NEEDS_PGBOUNCER, pgBouncer } from '../support/pgbouncer.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';
import { orderMail } from '../support/round-trip.ts';
import { tally, times } from '../support/waiting.ts';

const OPTIONS = String.raw`-c search_path=public -cTimeZone=Asia/Jakarta --work-mem=7MB -c site.name=a\ b`;
const SHOW = `SELECT current_setting('search_path') AS path, current_setting('TimeZone') AS zone,
  current_setting('work_mem') AS memory, current_setting('site.name') AS site,
  current_setting('lock_timeout') AS lock, current_setting('jit') AS jit`;

async function everythingWorks(t, reach) {
  const box = await mailServer(t);
  const direct = await newInstallation(t, { SMTP_URL: box.url });
  const url = await reach(direct.DATABASE_URL);
  const env = { ...direct, DATABASE_URL: `${url}?options=${encodeURIComponent(OPTIONS)}&lock_timeout=60000` };
  const running = await startParts(t, env);
  const { database } = running;
  t.strictSame((await database.pool.query(SHOW)).rows, [
    { path: 'gudang,read_models', zone: 'UTC', memory: '7MB', site: 'a b', lock: '1min', jit: 'off' },
  ]);

  const api = await signIn(running.url);
  const product = await stockedProduct(api, 100);
  await box.wait(await orderMail(running.url));
  // More connections at once than PgBouncer's 20, for longer than any of them may take to open.
  const [answers] = await Promise.all([
    times(60, async () => (await api.post('/stock/out', movement(product, 1))).status),
    times(48, () => database.pool.query('SELECT pg_sleep(0.1)')),
    times(16, () => database.lockPool.query('SELECT pg_sleep(0.1)')),
    times(32, (page) => api.read(`/products?page=${page + 1}`)),
  ]);
  t.strictSame([tally(answers), await stockOf(api, product)], [{ 201: 60 }, 40]);

  for (const args of [['rebuild'], ['verify'], ['backup', join(env.GUDANG_DATA_DIR, 'backup')]])
    hasFields(t, await runGudang(t, args, env), { code: 0 }, args[0]);
  const analyst = (await runGudang(t, ['analyst'], env)).stdout.trim();
  t.strictSame(await query(analyst, 'SELECT sku FROM products'), [{ sku: product.sku }]);
  hasFields(t, await runGudang(t, ['analyst', '--remove', new URL(analyst).username], env), { code: 0 });
}

t.test("the options of DATABASE_URL hold, beside Gudang's own", (t) => everythingWorks(t, (url) => url));

t.test('and so they do through PgBouncer with its defaults', NEEDS_PGBOUNCER, (t) =>
  everythingWorks(t, (url) => pgBouncer(t, url)),
);

t.test('pooling by transaction is refused, and so is a wrong password', NEEDS_PGBOUNCER, async (t) => {
  const env = await newInstallation(t);
  const url = await pgBouncer(t, env.DATABASE_URL, 'pool_mode = transaction');
  hasFields(t, await runGudang(t, ['serve'], { ...env, DATABASE_URL: url }), {
    code: 1,
    stderr: /DATABASE_URL names: .* needs pool_mode = session/,
  });
  const wrong = Object.assign(new URL(url), { password: 'wrong' }).href;
  hasFields(t, await runGudang(t, ['serve'], { ...env, DATABASE_URL: wrong }), {
    code: 1,
    stderr: /DATABASE_URL names: .*authentication failed/,
  });
});
