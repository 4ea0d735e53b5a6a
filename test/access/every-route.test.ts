import { features } from '@gudang/gateway/features';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import t from 'tap';
import { apiAt, productBody, UNKNOWN_ID, verdict } from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { wholeJournal } from '../support/journal.ts';
import { operationsAt, sampleOf } from '../support/openapi.ts';
import { newMember, newTenant } from '../support/people.ts';
import { recordsOf } from './records.ts';
import { ROLES, WHO_MAY } from './who-may.ts';

const { api, url, store, env } = await startGudang(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
const operations = await operationsAt(url);
const [ours, theirs] = [await newTenant(api), await newTenant(api)];

/** What `recordsOf` calls the `id` of a line that an edit sends back. */
const EDITED_LINES = { 'PUT /purchases/{id}': 'purchase_line_id', 'PUT /sales/{id}': 'sales_line_id' };

/** A line that names both kinds of goods is refused early, so it is also sent without this product. */
function alsoWithoutProduct(sample, productId) {
  const isMixed = (line) => line.product_id === productId && (line.item_type_id || line.inventory_lot_id);
  if (!sample?.lines?.some(isMixed)) return [sample];
  return [sample, { ...sample, lines: sample.lines.map((line) => ({ ...line, product_id: undefined })) }];
}

t.test('every route, as every role and with no token', async (t) => {
  const callers = { nobody: apiAt(url) };
  for (const role of ROLES) callers[role] = await newMember(ours.root, role);
  for (const { name, method, path } of operations) {
    const admitted = [];
    for (const [role, caller] of Object.entries(callers)) {
      // The unknown parameter stops a request that got past the guard from doing anything.
      const { status } = await caller.send(method, `${path.replace(/\{\w+\}/g, UNKNOWN_ID)}?probe=1`);
      if (status === 422) admitted.push(role);
      else if (status !== (role === 'nobody' ? 401 : 403)) admitted.push(`${role} got ${status}`);
    }
    const [, expected = 'a line in WHO_MAY'] = WHO_MAY.find(([pattern]) => pattern.test(name)) ?? [];
    t.strictSame(admitted.sort(), expected.split(' ').sort(), name);
  }
});

t.test("another tenant's id, anywhere in a path or a body, is 404 and changes nothing", async (t) => {
  const [own, foreign] = [await recordsOf(ours), await recordsOf(theirs)];
  const changes = async () => {
    const journals = await Promise.all(
      [PLATFORM, journalOf(ours.id), journalOf(theirs.id)].map((one) => wholeJournal(store, one)),
    );
    return journals.map(
      (events) => events.filter(({ type }) => !['CommandRefused', 'AttemptsCounted'].includes(type)).length,
    );
  };
  for (const { name, path } of operations.filter(
    ({ method, path }) => method === 'GET' && !path.includes('{') && path !== '/events/stream',
  )) {
    const { text } = await ours.owner.get(path);
    t.strictSame(
      Object.values(foreign).filter((id) => text.includes(id)),
      [],
      `${name} shows nothing of theirs`,
    );
  }

  const before = await changes();
  for (const { name, method, path, body } of operations) {
    for (let target = 0, isDone = false; !isDone; target++) {
      const fields = [];
      const idFor = (field) => {
        const ids = fields.push(field) - 1 === target ? foreign : own;
        return ids[field === 'id' ? EDITED_LINES[name] : field] ?? t.fail(`recordsOf has no ${field}`);
      };
      const filled = path.replace(
        /([\w-]+)\/\{(\w+)\}/g,
        (_, kind, param) => `${kind}/${param.endsWith('id') ? idFor(kind) : 'text'}`,
      );
      const sample = body && sampleOf(body, idFor);
      isDone = target >= fields.length;
      for (const sent of isDone ? [] : alsoWithoutProduct(sample, own.product_id))
        t.equal(
          verdict(await ours.owner.send(method, filled, sent)),
          '404 NOT_FOUND',
          `${name}: ${fields[target]}`,
        );
    }
  }
  t.strictSame(await changes(), before);
});

t.test('two tenants each have their own T-100', async (t) => {
  const [mine, yours] = await Promise.all(
    [ours, theirs].map(({ owner }) => owner.create('/products', productBody({ sku: 'T-100' }))),
  );
  await ours.owner.must('PUT', `/products/${mine.id}`, { name: 'Ours' });
  t.strictSame((await theirs.owner.read('/products?sku=T-100')).data, [yours]);
  t.strictSame(
    (await ours.owner.read('/products?sku=T-100')).data.map(({ id, name }) => [id, name]),
    [[mine.id, 'Ours']],
  );
});

t.test('a route that declares no access stops the gateway from starting', async (t) => {
  features[0].routes.push({ method: 'GET', url: '/forgotten', summary: 'Unguarded', handle: async () => {} });
  t.teardown(() => features[0].routes.pop());
  await t.rejects(startParts(t, env, ['gateway']), /GET \/api\/v1\/forgotten declares no permission/);
});
