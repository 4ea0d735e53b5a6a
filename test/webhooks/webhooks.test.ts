import { isPrivateHost, isPublicAddress } from '@gudang/domain/webhooks/addresses';
import { Webhook } from 'standardwebhooks';
import t from 'tap';
import { movement, signIn, stockedProduct, verdict } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts, testClock } from '../support/gudang.ts';
import { newTenant } from '../support/people.ts';
import { startProcess } from '../support/process.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { NEEDS_REDIS, redisServer } from '../support/redis.ts';
import { until } from '../support/waiting.ts';

const PRIVATE_ALLOWED = { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' };
const logOf = async (api, { id }, query = '') => (await api.read(`/webhooks/${id}/deliveries?${query}`)).data;

t.test('only global unicast addresses are public', async (t) => {
  const special = `127.0.0.1 10.1.2.3 172.16.0.1 192.168.1.1 169.254.0.1 100.64.0.1 0.0.0.0 224.0.0.1 255.255.255.255
    198.18.0.1 :: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 ::7f00:1 64:ff9b::a00:1 2002:a00:1:: nonsense`;
  t.strictSame(special.split(/\s+/).filter(isPublicAddress), []);
  t.ok(['11.0.0.1', '172.32.0.1', '2a00::1', '::ffff:11.0.0.1'].every(isPublicAddress));
  const hosts = ['2130706433', '0x7f.1', '[::ffff:127.0.0.1]', 'LOCALHOST.', 'a.localhost', 'example.com'];
  t.strictSame(
    hosts.filter((host) => !isPrivateHost(new URL(`http://${host}`).hostname)),
    ['example.com'],
  );
});

t.test('a private address is refused when it is added, and again when it is delivered to', async (t) => {
  const receiver = await webhookReceiver(t);
  const { api, env } = await startGudang(t);
  const body = { url: receiver.url, event_types: ['*'] };
  for (const wrong of [{}, { url: 'ftp://localhost/' }, { url: 'hook' }, { event_types: ['Nothing'] }])
    t.equal(verdict(await api.post('/webhooks', { ...body, ...wrong })), '422 VALIDATION_ERROR');
  const lenient = await signIn((await startParts(t, { ...env, ...PRIVATE_ALLOWED }, ['gateway'])).url);
  const webhook = await lenient.create('/webhooks', body);
  await stockedProduct(api, 0);
  t.match(await until(async () => (await logOf(api, webhook))[0]?.error), /private/);
  t.strictSame(receiver.requests, []);
});

t.test('low stock and overdue loans arrive signed, after retries, and only for their tenant', async (t) => {
  const [receiver, clock] = [await webhookReceiver(t), testClock()];
  const { api } = await startGudang(t, PRIVATE_ALLOWED, clock);
  const product = await stockedProduct(api, 5, { min_stock: 2 });
  const { secret, ...webhook } = await api.create('/webhooks', {
    url: receiver.url,
    event_types: ['StockLow', 'LoanFellOverdue'],
  });
  t.strictSame((await api.read('/webhooks')).data, [webhook]);
  const { owner } = await newTenant(api);
  await owner.create('/stock/out', movement(await stockedProduct(owner, 5), 5));

  const statuses = [500, 302];
  receiver.answer = () => statuses.shift() ?? 200;
  for (const quantity of [2, 1, 1]) await api.create('/stock/out', movement(product, quantity));
  const attempts = [...(await receiver.wait(3))];
  t.equal(new Set(attempts.map(({ headers }) => headers['webhook-id'])).size, 1);
  hasFields(t, new Webhook(secret).verify(attempts[2].payload, attempts[2].headers), {
    type: 'StockLow',
    data: { product_id: product.id, sku: product.sku, current_stock: 2, min_stock: 2, status: 'low-stock' },
  });
  t.throws(() => new Webhook(secret).verify(`${attempts[2].payload} `, attempts[2].headers));
  const [entry] = await until(
    async () => (await logOf(api, webhook, 'status=delivered')).map((one) => [one])[0],
  );
  hasFields(t, entry, {
    id: attempts[0].headers['webhook-id'],
    attempts: 3,
    response_status: 200,
    error: null,
  });

  const category_id = (await api.create('/asset-categories', { name: 'Tools' })).id;
  const asset = await api.create('/assets', {
    asset_code: 'A',
    name: 'Drill',
    serial_number: '1',
    category_id,
  });
  const loan = await api.create('/loans', {
    asset_id: asset.id,
    due_date: new Date(Date.now() + 60_000).toISOString(),
  });
  for (const step of ['approve', 'start']) await api.create(`/loans/${loan.id}/${step}`);
  clock.set(Date.now() + 120_000);
  await api.create('/loans/check-overdue');
  t.strictSame((await receiver.wait(4))[3].body, (await api.read('/events?type=LoanFellOverdue')).data[0]);

  await api.must('DELETE', `/webhooks/${webhook.id}`);
  const second = await webhookReceiver(t);
  await api.create('/webhooks', { url: second.url, event_types: ['StockLow'] });
  await api.create('/stock/out', movement(product, 1));
  t.equal((await second.wait(1))[0].body.data.status, 'out-of-stock');

  const { id, sku } = await stockedProduct(api, 8, { min_stock: 2 });
  await api.must('PUT', `/products/${id}`, { min_stock: 10 });
  await api.create('/stock/out', movement({ id }, 7));
  t.strictSame((await second.wait(2))[1].body.data, {
    product_id: id,
    sku,
    current_stock: 8,
    min_stock: 10,
    status: 'low-stock',
    movement_id: null,
  });
  const last = await api.create('/stock/out', movement({ id }, 1));
  t.equal((await second.wait(3))[2].body.data.movement_id, last.id, 'taking 7 sent nothing');
  t.equal(receiver.requests.length, 4, 'a deleted webhook gets no more');
  for (const path of ['/events', '/audit-logs?limit=100'])
    t.notMatch((await api.get(path)).text, /whsec_|s3cret-path/);
});

t.test(
  'none is lost when the worker is killed in mid-delivery and Redis loses its jobs',
  NEEDS_REDIS,
  async (t) => {
    const [receiver, redis] = [await webhookReceiver(t), await redisServer(t)];
    const env = await newInstallation(t, PRIVATE_ALLOWED);
    const api = await signIn((await startParts(t, env, ['gateway'])).url);
    const startWorker = () => startProcess(t, 'worker', { ...env, REDIS_URL: redis.url });
    const worker = await startWorker();
    await api.create('/webhooks', { url: receiver.url, event_types: ['StockReceived'] });
    const product = await stockedProduct(api, 0);
    const receive = async (from, to) => {
      for (let quantity = from; quantity <= to; quantity++)
        await api.create('/stock/in', movement(product, quantity));
    };
    receiver.answer = () => undefined;
    await receive(1, 40);
    const healthy = await webhookReceiver(t);
    await api.create('/webhooks', { url: healthy.url, event_types: ['StockIssued'] });
    await api.create('/stock/out', movement(product, 1));
    await Promise.all([healthy.wait(1), receiver.wait(4)]);
    t.equal(receiver.requests.length, 4, 'an endpoint that hangs holds four slots, and no other up');
    await worker.stop('SIGKILL');
    await redis.kill();
    await receive(41, 50);
    receiver.answer = () => 204;
    await redis.start();
    await startWorker();
    const arrived = () =>
      new Set(receiver.requests.flatMap(({ status, body }) => (status ? body.data.quantity : [])));
    await until(() => arrived().size >= 50);
    await redis.kill();
    await receive(51, 60);
    await redis.start();
    await until(() => arrived().size >= 60);
    t.strictSame(
      [...arrived()].sort((a, b) => a - b),
      Array.from({ length: 60 }, (_, index) => index + 1),
    );
  },
);
