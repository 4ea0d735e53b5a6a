import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import t from 'tap';
import { recordsOf } from '../access/records.ts';
import { apiAt, movement, signIn, stockedProduct, stockOf } from '../support/api.ts';
import { newInstallation, scratchFolder, storeSettings } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';
import { allReports } from '../support/reports.ts';

const path = join(scratchFolder(t), 'backup');
const { api, env } = await startGudang(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });
const tenant = await newTenant(api);
const ids = await recordsOf(tenant);
const { key } = await tenant.owner.create('/api-keys', { name: 'Reader', role: 'auditor' });

async function stateOf(client) {
  // Not the platform's head, which each sign-in moves.
  const { journal, revision, hash, public_key, rights } = await client.read('/events/checkpoint');
  return {
    head: { journal, revision, hash, public_key, rights },
    reports: await allReports(client),
    image: (await client.get(`/images/${ids.images}`)).bytes,
  };
}
const before = await stateOf(tenant.owner);

const busy = await stockedProduct(api, 1);
let isBackingUp = true;
const writing = (async () => {
  while (isBackingUp) await api.create('/stock/in', movement(busy, 1));
})();
const backup = await runGudang(t, ['backup', path], env);
isBackingUp = false;
await writing;

for (const [name, settings] of [
  ['an empty folder', async () => ({ DATABASE_URL: '', EVENTSTORE_URL: '' })],
  ['the EventStoreDB store', (t) => storeSettings(t, 'eventstore')],
]) {
  t.test(`a backup taken while running restores into ${name}`, async (t) => {
    t.equal(backup.code, 0);
    const target = await newInstallation(t, await settings(t));
    hasFields(t, await runGudang(t, ['restore', path], target), { code: 0, stdout: /^Restored/ });
    const { url } = await startParts(t, target);
    t.strictSame(await stateOf(await signIn(url, tenant.owner.user.username)), before);
    t.equal((await apiAt(url, key).get('/events')).status, 200, 'API keys work');
    const root = await signIn(url);
    const stock = await stockOf(root, busy);
    t.equal((await root.create('/stock/out', movement(busy, stock))).new_stock, 0);
    t.equal((await runGudang(t, ['verify'], target)).code, 0);
    hasFields(t, await runGudang(t, ['restore', path], target), { code: 1, stderr: /not empty/ });
  });
}

t.test(
  'a damaged backup is refused before anything is written, and a broken-off restore can be finished',
  async (t) => {
    const target = await newInstallation(t);
    hasFields(
      t,
      await runGudang(t, ['backup', path], target),
      { code: 1, stderr: /no events/ },
      'an empty store replaces no backup',
    );
    const zipped = readFileSync(path);
    const text = gunzipSync(zipped).toString();
    for (const [content, message] of [
      [zipped.subarray(0, -2000), /unexpected end/],
      [text.slice(0, text.lastIndexOf('{"sha256')), /cut short/],
      [text.replace('argon2id', 'argon2ie'), /checksum/],
      [text.replace('Hex bolt', 'Hex belt'), /fails at revision/],
      [text.replace('"ip_address":null', '"ip_address":1e999'), /revision 1: it has 1e999/],
      [text.replace('"version":1', '"version":2'), /later release/],
      ['sku,name\n', /not a Gudang backup/],
    ]) {
      writeFileSync(`${path}.bad`, content);
      hasFields(t, await runGudang(t, ['restore', `${path}.bad`], target), { code: 1, stderr: message });
    }
    const sql = (statement) => query(target.DATABASE_URL, statement);
    t.strictSame(await sql('TABLE gudang.credentials'), []);

    await sql('ALTER TABLE gudang.webhook_endpoints ADD CONSTRAINT broken CHECK (false)');
    t.equal((await runGudang(t, ['restore', path], target)).code, 1);
    await t.rejects(startParts(t, target), /restore has not finished/);
    await sql('ALTER TABLE gudang.webhook_endpoints DROP CONSTRAINT broken');
    t.equal((await runGudang(t, ['restore', path], target)).code, 0);
    t.strictSame(
      await stateOf(await signIn((await startParts(t, target)).url, tenant.owner.user.username)),
      before,
    );
  },
);
