import t from 'tap';
import { apiAt, movement, productBody, signIn, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startProcess } from '../support/process.ts';
import { tally, times } from '../support/waiting.ts';

// All three start together on an empty database, so they also race to migrate it and to found it.
const env = await newInstallation(t);
const [first, second] = await Promise.all(
  ['gateway', 'gateway', 'worker'].map((command) => startProcess(t, command, env)),
);
const api = await signIn(first.url);
const gateways = [api, apiAt(second.url, api.token)];

t.test('of twenty simultaneous requests for one of five, five succeed', async (t) => {
  for (let round = 0; round < 5; round++) {
    const product = await stockedProduct(api, 5);
    const responses = await times(20, (n) => gateways[n % 2].post('/stock/out', movement(product, 1)));
    t.strictSame(tally(responses.map(verdict)), { 201: 5, '422 INSUFFICIENT_STOCK': 15 });
    t.strictSame(await Promise.all(gateways.map((gateway) => stockOf(gateway, product))), [0, 0]);
  }
});

t.test('of ten simultaneous creates of one SKU, one succeeds', async (t) => {
  const body = productBody();
  const responses = await times(10, (n) => gateways[n % 2].post('/products', body));
  t.strictSame(tally(responses.map(verdict)), { 201: 1, '409 DUPLICATE_ENTRY': 9 });
});

t.test('ten simultaneous movements get ten distinct ids and revisions', async (t) => {
  const product = await stockedProduct(api, 0);
  const responses = await times(10, (n) => gateways[n % 2].post('/stock/in', movement(product, 1)));
  t.equal(new Set(responses.map(({ body }) => body.id)).size, 10);
  t.equal(new Set(responses.map(({ headers }) => headers.get('gudang-revision'))).size, 10);
  t.strictSame(
    responses.map(({ body }) => body.new_stock).sort((a, b) => a - b),
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
  );
});

t.test('one idempotency key sent to both at once counts once', async (t) => {
  const product = await stockedProduct(api, 10);
  const responses = await times(10, (n) =>
    gateways[n % 2].post('/stock/out', movement(product, 1), { 'idempotency-key': 'k' }),
  );
  t.equal(new Set(responses.map(({ text }) => text)).size, 1);
  t.equal(await stockOf(api, product), 9);
});
