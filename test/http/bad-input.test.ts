import { parseExact, stringifyExact } from '@gudang/domain/values/exact-json';
import fc from 'fast-check';
import t from 'tap';
import { movement, productBody, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';

const { api, url } = await startGudang(t);
const product = await stockedProduct(api, 10);
const withRaw = (body, field, json) => JSON.stringify({ ...body, [field]: '@' }).replace('"@"', () => json);

t.test('what cannot be read is 400', async (t) => {
  const bodies = {
    'cut short': '{"sku": "AB',
    'trailing comma': '{"sku": "ABC",}',
    'an object that poses as a number': withRaw(productBody(), 'price', '{"$decimal":"5"}'),
    'raw NUL': '{"sku": "A\0B"}',
    'not UTF-8': Buffer.from('{"name": "K\xe4se"}', 'latin1'),
    'deep lists': `${'['.repeat(200_000)}${']'.repeat(200_000)}`,
    'deep objects in a read-only field': withRaw(
      productBody(),
      'id',
      `${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)}`,
    ),
  };
  for (const [name, body] of Object.entries(bodies))
    t.equal(verdict(await api.post('/products', body)), '400 INVALID_REQUEST', name);
  for (const type of [
    'text/plain',
    'application/x-www-form-urlencoded',
    'multipart/form-data',
    'multipart/form-data; boundary=x',
    ';',
  ]) {
    t.equal(
      verdict(await api.post('/products', '--x\r\nbroken', { 'content-type': type })),
      '400 INVALID_REQUEST',
      type,
    );
  }
  t.equal(verdict(await api.post('/stock/in', new FormData())), '400 INVALID_REQUEST');
  t.equal(verdict(await api.get('/products/%E0%A4%A')), '400 INVALID_REQUEST');
});

t.test('a bad value is 422, and its field is named', async (t) => {
  const text = [
    '"a\\u0000b"',
    '"ab\\ud800"',
    '"\\udc00ab"',
    '123',
    'true',
    '["abc"]',
    '{}',
    `"${'x'.repeat(20_000)}"`,
  ];
  const numbers = [
    '1e30',
    '1e999',
    '-1',
    '1e-30',
    '"NaN"',
    '"0x10"',
    '""',
    'null',
    'true',
    '[1]',
    '{"value":1}',
    '9'.repeat(5000),
  ];
  const days = [
    '"2026-02-30"',
    '"2025-02-29"',
    '"2026-13-01"',
    '"0000-01-01"',
    '"10/05/2026"',
    '"+12026-01-01"',
    '20260510',
  ];
  const cases = [
    [
      '/products',
      productBody(),
      { name: text, description: text, price: [...numbers, '0.100000000000000001'] },
    ],
    ['/products', productBody(), { min_stock: [...numbers, '2147483648'] }],
    ['/stock/in', movement(product, 1), { notes: text, transaction_date: days, product_id: ['"7"', '7'] }],
    ['/stock/out', movement(product, 1), { quantity: [...numbers, '0', '1.5', '1.0000000000000000001'] }],
  ];
  for (const [path, body, badValues] of cases) {
    for (const [field, values] of Object.entries(badValues)) {
      for (const json of values) {
        const response = await api.post(path, withRaw(body, field, json));
        t.strictSame(
          [response.status, Object.keys(response.body.error.details)],
          [422, [field]],
          `${field} ${json.slice(0, 30)}`,
        );
      }
    }
  }
  for (const body of ['[]', '"text"', '7', '{"__proto__": {"sku": "ABC"}}', '{"constructor": 1}']) {
    t.equal(verdict(await api.post('/products', body)), '422 VALIDATION_ERROR', body);
  }
  for (const path of [
    '/products?search=%00',
    '/products/check-sku/a%00b',
    '/products?page=1e30',
    '/audit-logs?end_date=2026-02-30',
  ]) {
    t.equal(verdict(await api.get(path)), '422 VALIDATION_ERROR', path);
  }
});

t.test('a 50 MB body is 413, whether or not it states its length', async (t) => {
  const body = withRaw(productBody(), 'description', `"${'x'.repeat(50_000_000)}"`);
  t.equal(verdict(await api.post('/products', body)), '413 PAYLOAD_TOO_LARGE');
  const streamed = await fetch(`${url}/api/v1/products`, {
    method: 'POST',
    headers: { authorization: `Bearer ${api.token}`, 'content-type': 'application/json' },
    body: new Blob([body]).stream(),
    duplex: 'half',
  });
  t.equal(streamed.status, 413);
});

t.test('odd but valid text is kept as it is', async (t) => {
  const description = `'); DROP TABLE products; -- \\u0000 {"$decimal":"1"} :12345678901234567890 燕窝 😀 \u0001\u2028.`;
  const { id } = await api.create('/products', `\ufeff${JSON.stringify(productBody({ description }))}`);
  t.equal((await api.read(`/products/${id}`)).description, description);
  t.equal((await api.read(`/audit-logs?entity_id=${id}`)).data[0].new_values.description, description);
});

t.test('any JSON keeps its digits through reading and writing', async (t) => {
  const numeral = fc.stringMatching(/^-?[1-9]\d{0,24}(\.\d{0,8}[1-9])?$/);
  const property = fc.property(
    numeral,
    fc.string({ unit: fc.constantFrom(...'"\\:,[{1e.$') }),
    (digits, text) => {
      const json = `{"text":${JSON.stringify(text)},"numbers":[${digits},${digits}]}`;
      return stringifyExact(parseExact(json)) === json;
    },
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 6, numRuns: 2000 }));
});

t.test('after all that, the projections are running and nothing has moved', async (t) => {
  await api.create('/stock/out', movement(product, 1));
  t.equal(await stockOf(api, product), 9);
  t.equal((await (await fetch(`${url}/health/ready`)).json()).status, 'ok');
});
