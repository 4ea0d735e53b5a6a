import t from 'tap';
import { recordsOf } from '../access/records.ts';
import { movement, signIn, stockedProduct, stockOf } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { times, until } from '../support/waiting.ts';

t.test(
  'after every read model and snapshot is dropped, a rebuild gives the same rows and sends nothing',
  async (t) => {
    const [box, receiver] = [await mailServer(t), await webhookReceiver(t)];
    const { api, env, close } = await startGudang(t, {
      SMTP_URL: box.url,
      GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
    });
    const sql = (text) => query(env.DATABASE_URL, text);
    const tenant = await newTenant(api);
    const { owner } = tenant;
    await owner.create('/webhooks', { url: receiver.url, event_types: ['LoanApproved'] });
    const ids = await recordsOf(tenant);
    await owner.create(`/loans/${ids.loans}/approve`);
    await Promise.all([
      box.wait(owner.user.email),
      receiver.wait(1),
      owner.read('/audit-logs'),
      owner.read('/lots'),
    ]);
    await until(
      async () => (await sql("SELECT FROM gudang.webhook_deliveries WHERE status = 'delivered'")).length > 0,
    );
    await close();

    async function everyRow() {
      const tables = await sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'read_models'
      AND tablename NOT IN ('checkpoints', 'snapshots') ORDER BY 1`);
      return Promise.all(
        tables.map(({ tablename }) => sql(`SELECT r::text FROM read_models.${tablename} r ORDER BY 1`)),
      );
    }
    const before = await everyRow();
    await sql('DROP SCHEMA read_models CASCADE');
    hasFields(t, await runGudang(t, ['rebuild'], env), { code: 0, stderr: /100%/ });
    t.strictSame(await everyRow(), before);

    const again = await signIn((await startParts(t, env)).url, owner.user.username);
    await again.create(`/loans/${ids.loans}/cancel`);
    const { id } = await again.create('/loans', { asset_id: ids.assets });
    await again.create(`/loans/${id}/approve`);
    await Promise.all([box.wait(owner.user.email, 2), receiver.wait(2)]);
    t.strictSame(
      receiver.requests.map(({ body }) => body.data.id),
      [ids.loans, id],
      'only what is new is sent',
    );
    t.strictSame([box.to(owner.user.email).length, (await sql('SELECT FROM gudang.mails')).length], [2, 2]);
  },
);

t.test('commands and queries are served correctly all through a rebuild', async (t) => {
  const { api, env } = await startGudang(t);
  const filler = await stockedProduct(api, 0);
  await times(5, () =>
    api.create('/stock/batch', { movements: Array(1000).fill(movement(filler, 1, { type: 'in' })) }),
  );
  await query(env.DATABASE_URL, 'CREATE VIEW public.mine AS SELECT sku FROM analytics.products');
  let isRebuilding = true;
  const clients = times(4, async () => {
    const product = await stockedProduct(api, 0);
    const wrong = [];
    for (let n = 1; isRebuilding; n++) {
      await api.create('/stock/in', movement(product, 1));
      const seen = [
        await stockOf(api, product),
        (await api.read(`/stock/history/${product.id}`)).pagination.total,
      ];
      if (seen.some((one) => one !== n)) wrong.push([n, seen]);
    }
    return wrong;
  });
  for (const args of [[], ['products']]) t.equal((await runGudang(t, ['rebuild', ...args], env)).code, 0);
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' }, 'and verify holds under load');
  isRebuilding = false;
  t.strictSame((await clients).flat(), []);
  t.equal((await query(env.DATABASE_URL, 'TABLE public.mine')).length, 5, "an analyst's own view survives");
});

t.test('a projection whose version has changed is built again by itself', async (t) => {
  const { api, env, close } = await startGudang(t);
  const product = await stockedProduct(api, 9);
  await stockOf(api, product);
  await close();
  await query(
    env.DATABASE_URL,
    "UPDATE read_models.projection_versions SET version = 0 WHERE projection = 'products'; UPDATE read_models.products SET current_stock = 1",
  );
  t.equal(await stockOf(await signIn((await startParts(t, env)).url), product), 9);
  t.strictSame(await query(env.DATABASE_URL, 'SELECT quantity FROM analytics.current_stock'), [
    { quantity: '9' },
  ]);
});
