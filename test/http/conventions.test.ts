import { Validator } from '@seriousme/openapi-schema-validator';
import t from 'tap';
import { inlined } from '../contract/inline.ts';
import { apiAt, movement, productBody, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { tally, times } from '../support/waiting.ts';

const { api, url } = await startGudang(t);
const key = (value) => ({ 'idempotency-key': value });

t.test('a repeated key gets the first answer, byte for byte, and does nothing', async (t) => {
  const product = await stockedProduct(api, 10);
  const requests = [
    ['POST', '/stock/out', movement(product, 11)],
    ['POST', '/stock/out', movement(product, 1)],
    ['POST', '/stock/batch', { movements: [{ type: 'out', ...movement(product, 1) }] }],
    ['PUT', `/products/${product.id}`, { name: product.name }],
    ['PUT', `/products/${product.id}`, { price: 4 }],
    ['POST', '/products', productBody()],
  ];
  const sendAll = async () => {
    const answers = [];
    for (const [index, request] of requests.entries()) {
      const { status, text, headers } = await api.send(...request, key(`request ${index}`));
      answers.push({
        status,
        text,
        revision: headers.get('gudang-revision'),
        replayed: headers.get('idempotent-replayed'),
      });
    }
    return answers;
  };
  const first = await sendAll();
  t.strictSame(
    first.map(({ status, replayed }) => [status, replayed]),
    [422, 201, 201, 200, 200, 201].map((status) => [status, null]),
  );
  await api.create('/stock/in', movement(product, 100));
  await api.must('PUT', `/products/${product.id}`, { name: 'Changed since', price: 5 });
  t.strictSame(
    await sendAll(),
    first.map((answer) => ({ ...answer, replayed: 'true' })),
  );
  hasFields(t, await api.read(`/products/${product.id}`), {
    current_stock: 108,
    name: 'Changed since',
    price: 5,
  });
});

t.test('a key stands for one request', async (t) => {
  const product = await stockedProduct(api, 10);
  const responses = await times(10, () => api.post('/stock/out', movement(product, 1), key('one')));
  t.equal(new Set(responses.map(({ text }) => text)).size, 1);
  t.equal(
    verdict(await api.post('/stock/out', movement(product, 2), key('one'))),
    '422 IDEMPOTENCY_KEY_REUSED',
  );
  t.equal(
    verdict(await api.post('/stock/in', movement(product, 1), key('one'))),
    '422 IDEMPOTENCY_KEY_REUSED',
  );
  t.equal(
    verdict(await api.post('/stock/out', movement(product, 1), key('k'.repeat(256)))),
    '422 VALIDATION_ERROR',
  );
  t.equal(await stockOf(api, product), 9);
});

t.test('an unknown route is 404 in the usual envelope', async (t) => {
  t.strictSame((await api.get('/nothing?a=1')).body, {
    error: { code: 'NOT_FOUND', message: 'There is no route GET /api/v1/nothing', details: {} },
  });
});

t.test('the OpenAPI document is valid 3.1, and /docs loads nothing from elsewhere', async (t) => {
  const document = await (await fetch(`${url}/openapi.json`)).json();
  t.equal(document.openapi, '3.1.0');
  t.strictSame(await new Validator().validate(structuredClone(document)), { valid: true });
  const { requestBody, responses } = inlined(document).paths['/api/v1/products'].post;
  t.strictSame(requestBody.content['application/json'].schema.properties.price.type, ['number', 'string']);
  t.equal(responses[201].content['application/json'].schema.properties.price.type, 'number');

  const page = await fetch(`${url}/docs`);
  const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
    ([, link]) => new URL(link, page.url),
  );
  t.ok(links.length > 0);
  for (const link of links)
    t.equal(link.origin === url && (await fetch(link, { method: 'HEAD' })).status, 200, link.pathname);
});

t.test('health and metrics need no token by default', async (t) => {
  t.strictSame(await (await fetch(`${url}/health/live`)).json(), { status: 'ok' });
  t.strictSame(await (await fetch(`${url}/health/ready`)).json(), {
    status: 'ok',
    checks: { database: 'ok', journal: 'ok' },
    halted_projections: [],
    lost_revisions: [],
  });
  const metrics = await (await fetch(`${url}/metrics`)).text();
  t.match(metrics, /^gudang_writer_commands_total [1-9]/m);
  t.match(
    metrics,
    /^gudang_http_request_duration_seconds_count\{method="PUT",route="\/api\/v1\/products\/:id",status="200"\} 5$/m,
  );
});

t.test('CORS and proxy headers count only when configured', async (t) => {
  const open = await startGudang(t, {
    GUDANG_CORS_ORIGINS: 'https://app.example',
    GUDANG_TRUST_PROXY: '127.0.0.0/8',
    GUDANG_METRICS_TOKEN: 'scraper',
  });
  const allowed = async (base, origin) => {
    const headers = { origin, 'access-control-request-method': 'PUT' };
    return (await fetch(`${base}/api/v1/settings`, { method: 'OPTIONS', headers })).headers.get(
      'access-control-allow-origin',
    );
  };
  t.equal(await allowed(open.url, 'https://app.example'), 'https://app.example');
  t.equal(await allowed(open.url, 'https://other.example'), null);
  t.equal(await allowed(url, 'https://app.example'), null);

  const auditedAddress = async (client) => {
    const { id } = await client.must('POST', '/products', productBody(), {
      'x-forwarded-for': '203.0.113.9',
    });
    return (await client.read(`/audit-logs?entity_id=${id}`)).data[0].ip_address;
  };
  t.strictSame([await auditedAddress(api), await auditedAddress(open.api)], ['127.0.0.1', '203.0.113.9']);

  const scrape = async (token) =>
    (await fetch(`${open.url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).status;
  t.strictSame([await scrape('guess'), await scrape('scraper')], [401, 200]);
});

t.test('the rate limit counts by user, and by address without a token', async (t) => {
  const limited = await startGudang(t, { GUDANG_RATE_LIMIT: '3' });
  const responses = await times(5, (n) => limited.api.get(n % 2 ? '/products' : '/auth/me'));
  t.strictSame(tally(responses.map(verdict)), { 200: 3, '429 RATE_LIMIT_EXCEEDED': 2 });
  t.ok(Number(responses.find(({ status }) => status === 429).headers.get('retry-after')) > 0);
  const strangers = await times(4, () => apiAt(limited.url, 'guess').get('/products'));
  t.strictSame(tally(strangers.map(verdict)), { '401 UNAUTHORIZED': 3, '429 RATE_LIMIT_EXCEEDED': 1 });
});
