import { once } from 'node:events';
import { createServer } from 'node:http';
import { createClient } from '@gudang/client/client';
import t from 'tap';
import { movement, signIn, stockedProduct } from '../support/api.ts';
import { restorableInstallation, tenantJournal } from '../support/going-back.ts';
import { startParts } from '../support/gudang.ts';
import { collect } from './collect.ts';

const placeOf = ({ revision, hash }) => ({ after: revision, after_hash: hash });
const messageOf = (event) => ({ kind: 'event', event, place: placeOf(event) });
const next = async (iterator) => (await iterator.next()).value;

t.test('the feed and the stream give the journal, and tell of a loss', async (t) => {
  const { env, copyJournals } = await restorableInstallation(t, {});
  const { url } = await startParts(t, env);
  const api = await signIn(url);
  const gudang = createClient({ url, token: api.token });
  const product = await stockedProduct(api, 10);
  const restore = await copyJournals();
  const stream = gudang.follow({ after: 2 });
  const waiting = next(stream);
  await api.create('/stock/in', movement(product, 100));
  const { data: before } = await api.read('/events');
  t.strictSame(await waiting, messageOf(before[2]));
  t.strictSame(await collect(gudang.events({ limit: 2 })), before);
  t.strictSame(await collect(gudang.events({ type: before[0].type, limit: 1 })), [before[0]]);

  await api.create('/stock/in', movement(product, 200));
  await next(stream);
  const feed = gudang.events({ after: 2, limit: 1 });
  await next(feed);
  await restore();
  await api.create('/stock/out', movement(product, 1));

  const { data: after } = await api.read('/events');
  const rewind = { journal: tenantJournal(api), from_revision: 3, to_revision: 4, after: 2 };
  const told = [{ kind: 'rewind', rewind, place: placeOf(after[1]) }, messageOf(after[2])];
  for (const follower of [stream, gudang.follow(placeOf(before[2]))]) {
    t.strictSame([await next(follower), await next(follower)], told);
    await follower.return();
  }
  await t.rejects(next(feed), { status: 422, message: /after_hash .* lost revisions 3 to 4/ });
  await t.rejects(next(createClient({ url, token: 'wrong' }).follow()), { code: 'UNAUTHORIZED' });
});

const event = (revision) => ({ revision, hash: `hash-${revision}` });
const sent = (revision) => `id: ${revision}\ndata: ${JSON.stringify(event(revision))}\n\n`;
const opened = (response) => response.writeHead(200, { 'content-type': 'text/event-stream' });

/** Answers each request by the next step. */
async function scriptedServer(t, steps) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.headers.authorization} ${request.url.split('?')[1]}`);
    steps.shift()(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

t.test(
  'a stream goes on after its last whole message, with a fresh token, until it is refused',
  async (t) => {
    const { url, requests } = await scriptedServer(t, [
      (response) => opened(response).write(`${sent(1)}id: 2\ndata: {"rev`, () => response.socket.end()),
      (response) => response.writeHead(503).end(),
      (response) => opened(response).write(sent(2)),
      (response) => opened(response).end(`:\n\nevent: unknown\ndata: 1\n\n${sent(3)}`),
      (response) => response.writeHead(403).end('{"error":{"code":"FORBIDDEN","message":"No"}}'),
    ]);
    let tokens = 0;
    const client = createClient({ url, token: () => `token-${++tokens}`, attempts: 1 });
    const reasons = [];
    const stream = client.follow({
      silence_ms: 500,
      onRetry: (reason) => reasons.push(reason.status ?? reason.message),
    });
    for (const revision of [1, 2, 3]) t.strictSame(await next(stream), messageOf(event(revision)));
    await t.rejects(next(stream), { status: 403, code: 'FORBIDDEN' });
    t.strictSame(requests, [
      `Bearer token-1 after=0&after_hash=${'0'.repeat(64)}`,
      'Bearer token-2 after=1&after_hash=hash-1',
      'Bearer token-3 after=1&after_hash=hash-1',
      'Bearer token-4 after=2&after_hash=hash-2',
      'Bearer token-5 after=3&after_hash=hash-3',
    ]);
    t.strictSame(reasons, ['terminated', 503, 'No heartbeat in 500 ms', 'The server ended the stream']);
  },
);

t.test('an abort, or leaving the loop, closes the connection', async (t) => {
  const closings = [];
  const step = (response) => {
    closings.push(once(response, 'close'));
    opened(response).write(sent(1));
  };
  const { url } = await scriptedServer(t, [step, step]);
  const controller = new AbortController();
  const stream = createClient({ url }).follow({ signal: controller.signal });
  await next(stream);
  const waiting = stream.next();
  controller.abort();
  t.strictSame(await waiting, { done: true, value: undefined });
  for await (const _message of createClient({ url }).follow()) break;
  t.equal((await Promise.all(closings)).length, 2);
});

t.test('a stream that never connects gives up, as does one that gets a web page', async (t) => {
  const busy = (response) => response.writeHead(503).end();
  const page = (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>');
  const { url, requests } = await scriptedServer(t, [busy, busy, page]);
  const client = createClient({ url, attempts: 2 });
  await t.rejects(next(client.follow()), { status: 503 });
  await t.rejects(next(client.follow()), { status: 200 });
  t.equal(requests.length, 3);
});
