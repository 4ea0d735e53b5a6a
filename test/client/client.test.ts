import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join, resolve } from 'node:path';
import { createClient } from '@gudang/client/client';
import t from 'tap';
import { movement, stockedProduct, stockOf } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { startGudang } from '../support/gudang.ts';

const { api, url } = await startGudang(t);

/** Passes each request on, and does to its answer what the next fault says. */
async function faultyProxy(t, faults) {
  const keys = [];
  const server = createServer((incoming, outgoing) => {
    keys.push(incoming.headers['idempotency-key']);
    const { method, headers } = incoming;
    incoming.pipe(
      request(url + incoming.url, { method, headers }, (answer) => {
        const fault = faults.shift();
        if (!fault) return answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
        answer.resume();
        if (fault === 'cut') outgoing.destroy();
        if (fault === 'half')
          outgoing.writeHead(201, answer.headers).write('{"id"', () => outgoing.destroy());
        if (fault === 503) outgoing.writeHead(503).end();
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, keys };
}

t.test('a command whose answers are lost takes effect once, and a refusal is not sent again', async (t) => {
  const product = await stockedProduct(api, 10);
  const proxy = await faultyProxy(t, ['cut', 'half', 503, 'silence']);
  const client = createClient({ url: proxy.url, token: async () => api.token, timeout_ms: 2000 });
  const takeSix = () => client.POST('/api/v1/stock/out', { body: movement(product, 6) });
  t.equal((await takeSix()).data.new_stock, 4);
  t.equal((await takeSix()).error.error.code, 'INSUFFICIENT_STOCK');
  t.strictSame([proxy.keys.length, new Set(proxy.keys).size, await stockOf(api, product)], [6, 2, 4]);
});

t.test('a cart whose answers are lost is reserved once and sold once', async (t) => {
  const product = await stockedProduct(api, 5);
  const proxy = await faultyProxy(t, ['cut', undefined, undefined, 'cut']);
  const client = createClient({ url: proxy.url, token: api.token });
  const reserve = () =>
    client.POST('/api/v1/reservations', { body: { lines: [{ sku: product.sku, quantity: 3 }] } });
  const { data: cart } = await reserve();
  const { error: refusal } = await reserve();
  const params = { path: { id: cart.id } };
  const { data: sold } = await client.POST('/api/v1/reservations/{id}/commit', { params, body: {} });
  t.strictSame(
    [cart.status, refusal.error.code, sold.status, await stockOf(api, product)],
    ['ACTIVE', 'INSUFFICIENT_STOCK', 'COMMITTED', 2],
  );
  t.strictSame([proxy.keys.length, new Set(proxy.keys).size], [5, 3]);
});

t.test('it gives up after its attempts', async (t) => {
  const proxy = await faultyProxy(t, [503, 503, 503]);
  const { response } = await createClient({ url: proxy.url, token: api.token, attempts: 2 }).GET(
    '/api/v1/products',
  );
  t.strictSame([response.status, proxy.keys.length], [503, 2]);
});

t.test('gudang/client is exported, with types that catch a wrong field', async (t) => {
  const folder = scratchFolder(t);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/gudang'));
  writeFileSync(
    join(folder, 'use.mts'),
    `import { createClient } from 'gudang/client';
     const client = createClient({ url: '' });
     const body = { product_id: '', quantity: 1, transaction_date: '' };
     export const stock: number | undefined = (await client.POST('/api/v1/stock/in', { body })).data?.new_stock;
     await client.POST('/api/v1/stock/in', { body: { ...body, quantity: 'one' } });
     const cart = await client.POST('/api/v1/reservations', { body: { lines: [{ sku: 'TEA', quantity: 1 }] } });
     const params = { path: { id: cart.data?.id ?? '' } };
     const sold = await client.POST('/api/v1/reservations/{id}/commit', { params, body: {} });
     export const isSold = sold.data?.status === 'COMMITTED';
     export const isPaid = sold.data?.status === 'PAID';`,
  );
  const run = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).stdout;
  const tsc = resolve('scripts/node_modules/typescript/bin/tsc');
  const output = run(tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.mts');
  t.strictSame(output.match(/^use.mts\(\d+/gm), ['use.mts(5', 'use.mts(10']);
  t.equal(
    run('--input-type=module', '-e', "console.log(Object.keys(await import('gudang/client')))"),
    "[ 'createClient' ]\n",
  );
});
