import { pauseMs } from '@gudang/domain/webhooks/answers';
import t from 'tap';
import { movement, stockedProduct } from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { times, until } from '../support/waiting.ts';

const { api: root, env, clock } = await startGudang(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
await startParts(t, env, ['worker'], clock);
const START = Math.floor(Date.now() / 1000) * 1000;
const at = (seconds) => new Date(START + seconds * 1000).toISOString();

/** A new tenant with a webhook, while the clock stands still. */
async function subscriber(t) {
  clock.set(at(0));
  const { owner: api } = await newTenant(root);
  const product = await stockedProduct(api, 0);
  const receiver = await webhookReceiver(t);
  const witness = await webhookReceiver(t);
  const subscribe = ({ url }) => api.create('/webhooks', { url, event_types: ['StockReceived'] });
  const { secret: _, ...webhook } = await subscribe(receiver);
  const witnessId = (await subscribe(witness)).id;
  const logOf = async (id) => (await api.read(`/webhooks/${id}/deliveries?sort=created_at&limit=100`)).data;
  let sent = 0;
  return {
    api,
    receiver,
    webhook,
    subscribe,
    log: () => logOf(webhook.id),
    shown: () => api.read(`/webhooks/${webhook.id}`),
    /** Records an event, and waits until the tenant's other webhook has been sent it. */
    async send() {
      const count = ++sent;
      await api.create('/stock/in', movement(product, count));
      await until(
        async () => (await logOf(witnessId)).filter(({ attempts }) => attempts > 0).length >= count,
      );
    },
  };
}

t.test('410 disables a webhook and settles what was pending, and a new one replaces it', async (t) => {
  const { api, receiver, webhook, subscribe, log, shown, send } = await subscriber(t);
  for (const [index, status] of [500, 410].entries()) {
    receiver.answer = () => status;
    await send();
    await until(async () => (await log())[index]?.attempts);
  }
  await until(async () => (await log()).every(({ status }) => status === 'failed'));
  t.strictSame(
    (await log()).map(({ attempts, error, next_attempt_at }) => [attempts, error, next_attempt_at]),
    [
      [1, 'The webhook is disabled', null],
      [1, 'It answered 410', null],
    ],
  );
  const disabled = {
    ...webhook,
    status: 'disabled',
    disabled_at: at(0),
    disabled_reason: 'It answered 410 Gone. Delete this webhook and add a new one.',
  };
  t.strictSame(await shown(), disabled);
  t.strictSame(
    (await api.read('/webhooks')).data.find(({ id }) => id === webhook.id),
    disabled,
  );
  clock.set(at(600));
  await send();
  t.equal(receiver.requests.length, 2);

  receiver.answer = () => 204;
  t.equal((await api.must('DELETE', `/webhooks/${webhook.id}`)).status, 'deleted');
  await subscribe(receiver);
  await send();
  t.strictSame(
    (await receiver.wait(3)).map(({ body }) => body.data.quantity),
    [1, 2, 4],
  );
});

for (const [status, header] of [
  [429, '120'],
  [503, new Date(at(120)).toUTCString()],
]) {
  t.test(`${status} with Retry-After pauses every message of the webhook, on both workers`, async (t) => {
    const { receiver, webhook, log, shown, send } = await subscriber(t);
    receiver.answer = () => status;
    receiver.headers = { 'retry-after': header };
    await send();
    await until(async () => (await log())[0]?.attempts);
    t.strictSame(await shown(), { ...webhook, status: 'paused', paused_until: at(120) });
    t.equal((await log())[0].next_attempt_at, at(120));
    receiver.answer = () => 204;
    clock.set(at(119));
    await send();
    await send();
    t.equal(receiver.requests.length, 1);
    clock.set(at(120));
    await send();
    await until(async () => (await log()).filter(({ status }) => status === 'delivered').length === 4);
    t.strictSame(
      (await log()).map(({ attempts }) => attempts),
      [2, 1, 1, 1],
    );
    t.strictSame(await shown(), webhook);
  });
}

t.test('502 pauses a webhook briefly, and it then gets one call at a time', async (t) => {
  const { receiver, log, shown, send } = await subscriber(t);
  receiver.answer = () => 502;
  await send();
  await until(async () => (await log())[0]?.attempts);
  t.equal((await shown()).status, 'paused');
  receiver.answer = () => undefined;
  await times(3, send);
  t.equal(receiver.requests.length, 1);
  clock.set(at(2));
  await send();
  await receiver.wait(2);
  await send();
  t.equal(receiver.requests.length, 2);
});

t.test('a pause is bounded, and a header that cannot be read is ignored', async (t) => {
  const cases = [
    [429, undefined, 0, 1000],
    [502, undefined, 3, 8000],
    [504, undefined, 5000, 60_000],
    [429, '0', 0, 1000],
    [429, '9'.repeat(400), 0, 86_400_000],
    [500, '7', 0, 7000],
    [503, undefined, 0, 0],
    [503, '-5', 0, 0],
    [503, 'soon', 0, 0],
    [503, new Date(at(-9)).toUTCString(), 0, 0],
    [200, '7', 0, 0],
  ];
  t.strictSame(
    cases.map(([status, retry_after, pauses]) => pauseMs({ status, retry_after }, pauses, at(0), 0.5)),
    cases.map((one) => one.at(-1)),
  );
});

t.test('messages that fail together are tried again at different times', async (t) => {
  const { receiver, log, send } = await subscriber(t);
  receiver.answer = () => 500;
  await times(8, send);
  await until(async () => (await log()).filter(({ attempts }) => attempts === 1).length === 8);
  const delays = (await log()).map(({ next_attempt_at }) => Date.parse(next_attempt_at) - START);
  t.ok(new Set(delays).size > 1);
  t.strictSame(
    delays.filter((delay) => delay < 750 || delay > 1250),
    [],
  );
});

t.test('a webhook whose row Postgres has lost shows as disabled', async (t) => {
  const { webhook, shown } = await subscriber(t);
  await query(env.DATABASE_URL, 'DELETE FROM gudang.webhook_endpoints WHERE id = $1', [webhook.id]);
  t.strictSame(await shown(), {
    ...webhook,
    url: new URL(webhook.url).origin,
    status: 'disabled',
    disabled_reason:
      'Its URL and secret were lost when a store went back. Delete this webhook and add a new one.',
  });
});
