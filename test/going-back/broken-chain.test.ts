// Release 0.1.0 could append to a head that the store had lost. These are the journals that it left.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seal } from '@gudang/journal/envelope';
import t from 'tap';
import { apiAt, movement, productBody, stockedProduct, stockOf } from '../support/api.ts';
import { newInstallation, scratchFolder } from '../support/environment.ts';
import { containing, hasFields } from '../support/fields.ts';
import { tenantJournal } from '../support/going-back.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';

const folder = scratchFolder(t);
const { api: earlier, env, close } = await startGudang(t, { EVENTSTORE_URL: '' });
const journal = tenantJournal(earlier);
const product = await stockedProduct(earlier, 10, { sku: 'KEPT' });
await earlier.create('/stock/in', movement(product, 100));
const phantom = await earlier.create('/products', productBody());
await earlier.create('/stock/out', movement(product, 50));
await earlier.create('/stock/in', movement(phantom, 5));
await earlier.create('/stock/out', movement(product, 1));
const { data: events } = await earlier.read('/events');
await close();

// Revisions 3 and 4 were lost and used again, and a gateway that still knew them wrote the rest.
let previous = events[1];
for (const { hash: _, ...lost } of events.slice(2, 4)) {
  const filler = seal(previous.hash, { ...lost, type: 'NothingChanged', version: 1, data: { answer: null } });
  previous = filler.envelope;
  await query(env.DATABASE_URL, 'ALTER TABLE gudang.journal_events DISABLE TRIGGER append_only');
  await query(
    env.DATABASE_URL,
    'UPDATE gudang.journal_events SET event = $1 WHERE journal = $2 AND revision = $3',
    [filler.json, journal, lost.revision],
  );
}
const storedEvents = ({ DATABASE_URL }) =>
  query(
    DATABASE_URL,
    'SELECT event FROM gudang.journal_events WHERE journal = $1 AND revision <= 7 ORDER BY revision',
    [journal],
  );
const stored = await storedEvents(env);
const BREAK = `${journal} is broken at revision 5`;
const backup = join(folder, 'backup');

await t.test('unasked, verify and backup stop at the break and say how to go on', async (t) => {
  for (const args of [['verify'], ['backup', backup]])
    hasFields(t, await runGudang(t, args, env), { code: 1, stderr: /fails at revision 5: .*--past-breaks/s });
});

await t.test('rebuild mends what was derived, and verify then lists all that is wrong', async (t) => {
  hasFields(t, await runGudang(t, ['verify', '--past-breaks'], env), {
    code: 1,
    stderr: /gudang rebuild --past-breaks/,
  });
  hasFields(t, await runGudang(t, ['rebuild', '--past-breaks'], env), { code: 0, stdout: containing(BREAK) });
  const { code, stdout } = await runGudang(t, ['verify', '--past-breaks'], env);
  t.equal(code, 0);
  t.match(
    stdout,
    /is NOT whole: 7 events.*\n.*broken at revision 5.*\n.*does not add up at revision 5.*come to -40.*\n.*StockReceived at revision 6 that is passed over/,
  );
  t.strictSame(await storedEvents(env), stored);
});

await t.test('a backup keeps the break, and its restore serves', async (t) => {
  hasFields(t, await runGudang(t, ['backup', '--past-breaks', backup], env), {
    code: 0,
    stdout: containing(BREAK),
  });
  const target = await newInstallation(t, { EVENTSTORE_URL: '' });
  hasFields(t, await runGudang(t, ['restore', backup], target), { code: 0, stdout: containing(BREAK) });
  t.strictSame(await storedEvents(target), stored);
  const api = apiAt((await startParts(t, target)).url, earlier.token);
  t.equal((await api.create('/stock/out', movement(product, 9))).new_stock, 50);
  t.equal(await stockOf(api, product), 50);

  const file = join(folder, 'journal');
  const checkpoint = join(folder, 'checkpoint');
  writeFileSync(checkpoint, (await api.get('/events/checkpoint')).text);
  await runGudang(t, ['export', '--out', file], target);
  const verify = ['verify', '--file', file, '--checkpoint', checkpoint];
  hasFields(t, await runGudang(t, verify), { code: 1, stderr: /fails at revision 5/ });
  hasFields(t, await runGudang(t, [...verify, '--past-breaks']), {
    code: 0,
    stdout: /NOT whole.*broken at revision 5.*proves nothing of revision 5 or those before.*KEPT\t50/s,
  });
});
