import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join, resolve } from 'node:path';
import { createClient } from '@gudang/client/client';
import sharp from 'sharp';
import t from 'tap';
import { movement, productBody, readAll, stockedProduct, stockOf, UNKNOWN_ID } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { startGudang } from '../support/gudang.ts';
import { collect } from './collect.ts';

const { api, url } = await startGudang(t);
const gudang = createClient({ url, token: api.token });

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
          outgoing.writeHead(answer.statusCode, answer.headers).write('{"id"', () => outgoing.destroy());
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

t.test(
  'an import takes each kind of file with its options, and loads once when answers are lost',
  async (t) => {
    const csv = (sku) => `Item,name,category,price,min_stock\n${sku},Crème,Imported,2.50,0\n`;
    const bytes = (sku) => new TextEncoder().encode(csv(sku));
    const params = { query: { 'map[sku]': 'Item', 'default[unit]': 'jar' } };
    const files = [
      csv('IMP-1'),
      new Blob([csv('IMP-2')]),
      new File([csv('IMP-3')], 'products.csv'),
      Buffer.from(`xx${csv('IMP-4')}`).subarray(2),
      bytes('IMP-5').buffer,
    ];
    const proxy = await faultyProxy(t, ['cut', 'half']);
    const client = createClient({ url: proxy.url, token: api.token });
    for (const file of files)
      t.equal((await client.importFile('products', file, { params })).data.created, 1);
    t.strictSame([proxy.keys.length, new Set(proxy.keys).size], [7, 5]);
    t.strictSame(
      (await readAll(api, '/products?category=Imported&sort=sku')).map(({ sku, name, unit }) => [
        sku,
        name,
        unit,
      ]),
      [1, 2, 3, 4, 5].map((number) => [`IMP-${number}`, 'Crème', 'jar']),
    );
    t.equal((await gudang.importFile('products', '')).response.status, 422);
    await t.rejects(gudang.importFile('products', { path: 'products.csv' }), TypeError);
  },
);

t.test('an image goes up and comes down unchanged, though answers are lost', async (t) => {
  const product = await stockedProduct(api, 0);
  const image = await sharp({ create: { width: 4, height: 4, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const proxy = await faultyProxy(t, ['cut', undefined, 'half']);
  const client = createClient({ url: proxy.url, token: api.token });
  const { data: pictured } = await client.setProductImage(product.id, image);
  const id = pictured.image_url.split('/').pop();
  const { data: file } = await client.download('/api/v1/images/{id}', { params: { path: { id } } });
  t.strictSame([file.type, Buffer.from(await file.arrayBuffer())], ['image/png', image]);
  t.strictSame([proxy.keys.length, proxy.keys[0]], [4, proxy.keys[1]]);
});

t.test("a download has the server's name, and a refused one has its error", async (t) => {
  const { data: file } = await gudang.download('/api/v1/events/export');
  t.strictSame(
    [file.name, await file.text()],
    ['journal.ndjson', String((await api.get('/events/export')).bytes)],
  );
  const params = { path: { id: UNKNOWN_ID } };
  const { data, error } = await gudang.download('/api/v1/sales/{id}/print', { params });
  t.strictSame([data, error.error.code], [undefined, 'NOT_FOUND']);
});

t.test('a list gives each row of every page, and throws a refusal', async (t) => {
  for (const sku of ['ROW-1', 'ROW-2', 'ROW-3', 'ROW-4', 'ROW-5'])
    await stockedProduct(api, 1, { sku, category: 'Rows' });
  const skus = async (path, query) => {
    const rows = await collect(
      gudang.list(path, { params: { query: { category: 'Rows', limit: 2, ...query } } }),
    );
    return rows.map(({ sku }) => sku).join(' ');
  };
  t.equal(await skus('/api/v1/products', { sort: '-sku' }), 'ROW-5 ROW-4 ROW-3 ROW-2 ROW-1');
  t.equal(await skus('/api/v1/products', { sort: 'sku', page: 2 }), 'ROW-3 ROW-4 ROW-5');
  t.equal(await skus('/api/v1/products', { sort: 'sku', skip: 1 }), 'ROW-2 ROW-3 ROW-4 ROW-5');
  t.equal(await skus('/api/v1/products', { category: 'None' }), '');
  t.equal(await skus('/api/v1/reports/stock'), 'ROW-1 ROW-2 ROW-3 ROW-4 ROW-5');
  t.equal(await skus('/api/v1/reports/inventory-value'), 'ROW-1 ROW-2 ROW-3 ROW-4 ROW-5');
  const pages = await collect(
    gudang.pages('/api/v1/products', { params: { query: { category: 'Rows', limit: 2 } } }),
  );
  t.strictSame(
    pages.map(({ data }) => data.data.length),
    [2, 2, 1],
  );
  await t.rejects(skus('/api/v1/products', { limit: 0 }), {
    name: 'ApiError',
    status: 422,
    code: 'VALIDATION_ERROR',
  });
});

t.test('getExact keeps the digits that a double loses, and leaves text alone', async (t) => {
  const name = 'Bolt "8" 1.50 \\';
  const { id } = await api.create('/products', productBody({ name, price: '999999999999999.99' }));
  const params = { path: { id } };
  const { data: exact } = await gudang.getExact('/api/v1/products/{id}', { params });
  const { data: rounded } = await gudang.GET('/api/v1/products/{id}', { params });
  t.strictSame(
    [exact.price, exact.min_stock, exact.name, rounded.price],
    ['999999999999999.99', '2', name, 1e15],
  );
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
    "[ 'ApiError', 'createClient' ]\n",
  );
});
