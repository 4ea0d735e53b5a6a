import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { eventTypes } from '@gudang/domain/events';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import t from 'tap';
import { RELEASES } from '../stored/releases.ts';
import { requireListed } from '../support/listed-codes.ts';
import { apiBreaks } from './breaking.ts';
import { inlined } from './inline.ts';

const document = JSON.parse(readFileSync('docs/openapi.json', 'utf8'));
const { schemas } = document.components;
const plain = inlined(document);
const ajv = addFormats(
  new Ajv({ strict: false, formats: { decimal: /^-?\d+(\.\d+)?$/ }, code: { optimize: false } }),
);
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([verb, operation]) => ({ ...operation, name: `${verb} ${path}` })),
);

/** The JSON that an operation takes, and that it gives when it succeeds. */
function jsonOf({ requestBody, responses }) {
  const media = [requestBody, responses[200], responses[201]].map(
    (one) => one?.content?.['application/json'],
  );
  return media.filter((one) => one && one.schema.format !== 'binary');
}

t.test('every body and answer is a named schema, and so are their parts', async (t) => {
  const unnamed = operations.filter((operation) => jsonOf(operation).some(({ schema }) => !schema.$ref));
  t.strictSame(
    unnamed.map(({ name }) => name),
    [],
  );
  t.strictSame(schemas.ProductPage.properties, {
    data: { type: 'array', items: ref('Product') },
    pagination: ref('Pagination'),
  });
  t.strictSame(schemas.Sale.properties.lines.items, ref('SaleLine'));
  t.strictSame(schemas.NewSale.properties.lines.items, ref('NewSaleLine'));
});

t.test('each has an example. A new route needs a request in test/examples', async (t) => {
  const bare = operations.filter((operation) => jsonOf(operation).some(({ example }) => !example));
  t.strictSame(
    bare.map(({ name }) => name),
    [],
  );
});

t.test('every example fits its schema, formats included', async (t) => {
  const faults = [];
  ajv.addSchema({ components: { schemas } }, 'gudang');
  for (const operation of operations) {
    for (const { schema, example } of jsonOf(operation)) {
      if (!ajv.validate(`gudang${schema.$ref}`, example))
        faults.push(`${operation.name}: ${ajv.errorsText()}`);
    }
  }
  t.strictSame(faults, []);
  const misdated = { sku: 'A', quantity: 1, transaction_date: '2899-' };
  t.notOk(ajv.validate(`gudang${ref('StockOutRequest').$ref}`, misdated));
});

t.test('no optional parameter is left for Postman to make up', async (t) => {
  const parameters = operations.flatMap(({ parameters = [] }) => parameters);
  const open = parameters.filter((one) => (one.example ?? one.examples ?? one.schema.default) === undefined);
  t.strictSame(open, []);
});

t.test('inventory comes first', async (t) => {
  t.strictSame(
    document.tags.slice(0, 2).map(({ name }) => name),
    ['Products', 'Stock'],
  );
  t.equal(operations[0].name, 'get /api/v1/products');
});

t.test("every stored event fits its type's schema, in the version in which it was stored", async (t) => {
  t.strictSame(
    Object.keys(schemas.JournalEvent.discriminator.mapping),
    eventTypes.map(({ type }) => type),
  );
  const faults = new Set();
  for (const folder of RELEASES) {
    const lines = gunzipSync(readFileSync(`${folder}/backup.gz`))
      .toString()
      .trimEnd()
      .split('\n');
    for (const event of lines.map((line) => JSON.parse(line)).filter(({ hash }) => hash)) {
      const fits = ajv.validate(plain.components.schemas[`${event.type}Event`], event);
      if (!fits) faults.add(`${event.type} version ${event.version}: ${ajv.errorsText()}`);
    }
  }
  t.strictSame([...faults], []);
  t.strictSame(schemas.ProductCreatedData.properties.price.type, 'string');
});

t.test('a route lists its own codes, and a test that meets another fails', async (t) => {
  const { responses } = plain.paths['/api/v1/stock/out'].post;
  t.strictSame(responses[422]['x-error-codes'], [
    'VALIDATION_ERROR',
    'IDEMPOTENCY_KEY_REUSED',
    'INSUFFICIENT_STOCK',
    'ARCHIVED_PRODUCT',
    'INVALID_STATE',
    'PERIOD_CLOSED',
  ]);
  t.doesNotThrow(() => requireListed('POST', '/stock/out', 422, 'INSUFFICIENT_STOCK'));
  t.throws(
    () => requireListed('POST', '/stock/in', 422, 'INSUFFICIENT_STOCK'),
    /stock\/in gave INSUFFICIENT_STOCK/,
  );
  t.throws(
    () => requireListed('GET', '/products/check-sku/A?x=1', 404, 'NOT_FOUND'),
    /check-sku\/{sku} gave/,
  );
});

t.test('the check of releases sees through references, and into each type of event', async (t) => {
  const changed = structuredClone(document);
  delete changed.components.schemas.SkuCheck.properties.exists;
  delete changed.components.schemas.WebhookDeletedData.properties.id;
  changed.components.schemas.JournalEvent.oneOf.reverse();
  changed.paths['/api/v1/periods'].get.operationId = 'other';
  t.strictSame(apiBreaks(document, changed), [
    'get /api/v1/products/check-sku/{sku} 200.exists is gone',
    'get /api/v1/periods has another operation id',
    'get /api/v1/events 200.data[]|WebhookDeleted.data.id is gone',
    'get /api/v1/events/latest 200.data[]|WebhookDeleted.data.id is gone',
  ]);
});
