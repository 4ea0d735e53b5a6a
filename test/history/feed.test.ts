import { createHash, verify } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import canonicalize from 'canonicalize';
import t from 'tap';
import { movement, signIn, stockedProduct, verdict } from '../support/api.ts';
import { openStream } from '../support/event-stream.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newMember } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const { api, env } = await startGudang(t);
const [product, other] = [await stockedProduct(api, 5), await stockedProduct(api, 7)];
const trade = await newTrade(api);
const [lot] = await trade.receive({ qty: '0.300001' });
await api.post('/stock-adjustments', trade.adjustBody(lot, -1));
const whole = async () => (await api.read('/events?limit=1000')).data;

t.test(
  'the documented method, with another RFC 8785 library, gives every hash and accepts the checkpoint',
  async (t) => {
    let previous = '0'.repeat(64);
    const events = await whole();
    const hashes = events.map(({ hash: _, ...rest }) => {
      previous = createHash('sha256')
        .update(previous + canonicalize(rest))
        .digest('hex');
      return previous;
    });
    t.strictSame(
      hashes,
      events.map(({ hash }) => hash),
    );
    t.equal(events.at(-1).type, 'CommandRefused');

    const checkpoint = await api.read('/events/checkpoint');
    const { journal, revision, hash, signed_at, platform, rights, public_key } = checkpoint;
    const claim = { journal, revision, hash, signed_at };
    const isSigned = (fields, signature) =>
      verify(null, Buffer.from(canonicalize(fields)), public_key, Buffer.from(signature, 'base64'));
    hasFields(t, claim, { revision: events.length, hash: previous });
    t.ok(isSigned(claim, checkpoint.signature));
    t.ok(isSigned({ ...claim, platform, rights }, checkpoint.full_signature));
  },
);

t.test('pages and filters give each event once, in order', async (t) => {
  const events = await whole();
  const paged = async (query) => {
    const all = [];
    for (let page = { next: 0, has_more: true }; page.has_more; all.push(...page.data))
      page = await api.read(`/events?limit=2&after=${page.next}&${query}`);
    return all;
  };
  t.strictSame(await paged(''), events);
  t.strictSame(await paged('type=StockReceived,productcreated'), events.slice(0, 4));
  t.strictSame(await paged(`entity_id=${other.id}`), events.slice(2, 4));
  t.strictSame(await api.read(`/events?after=${events.length}`), {
    data: [],
    has_more: false,
    next: events.length,
  });
  for (const query of ['type=Nothing', 'after=99999', 'after=-1', 'limit=1001'])
    t.equal(verdict(await api.get(`/events?${query}`)), '422 VALIDATION_ERROR', query);
});

t.test("the stream resumes, brings another gateway's events, and ends when its gateway stops", async (t) => {
  const second = await startParts(t, env, ['gateway']);
  const before = await whole();
  const stream = await openStream(t, await signIn(second.url), '?after=1', {
    'last-event-id': String(before.length - 2),
  });
  t.strictSame(await stream.events(2), before.slice(-2));
  await api.create('/stock/out', movement(product, 1));
  t.strictSame(await stream.events(3), (await whole()).slice(-3));
  await second.close();
  t.equal((await stream.events(4)).length, 3);
});

t.test('a stream gives nothing more once its token is revoked', async (t) => {
  const auditor = await newMember(api, 'auditor');
  const stream = await openStream(t, auditor, '?type=StockIssued');
  t.equal((await stream.events(1)).length, 1);
  await auditor.create('/auth/logout');
  await api.create('/stock/out', movement(product, 1));
  t.equal((await stream.events(2)).length, 1);
});

t.test('a stream whose filter drops every event still has a heartbeat', async (t) => {
  const stream = await openStream(t, api, '?type=WebhookDeleted');
  let isListening = true;
  const trading = (async () => {
    for (; isListening; await sleep(500)) await api.create('/stock/in', movement(other, 1));
  })();
  t.strictSame(await stream.heartbeats(1), [':\n\n']);
  isListening = false;
  await trading;
});
