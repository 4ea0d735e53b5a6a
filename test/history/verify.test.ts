import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { EMPTY_HEAD, seal } from '@gudang/journal/envelope';
import { NodeClient } from '@gudang/journal/stores/eventstore/client';
import { readUrl } from '@gudang/journal/stores/eventstore/url';
import t from 'tap';
import { movement, stockedProduct, stockOf } from '../support/api.ts';
import { scratchFolder, storeSettings } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { log, query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';

const folder = scratchFolder(t);
const file = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};

// On Postgres whatever the test store, since these tests tamper with its table.
const { api, env, close } = await startGudang(t, { EVENTSTORE_URL: '' });
const product = await stockedProduct(api, 50, { sku: 'NEST-1', name: 'Sarang\u2028burung' });
for (const quantity of [1, 2, 3, 4]) await api.create('/stock/out', movement(product, quantity));
await stockOf(api, product);
await api.read('/audit-logs');
const signed = await api.read('/events/checkpoint');
const checkpoint = ['--checkpoint', file('checkpoint.json', JSON.stringify(signed, null, 2))];
const { data: events } = await api.read('/events');
await close();
await runGudang(t, ['export', '--tenant', 'core', '--out', join(folder, 'journal')], env);
const lines = readFileSync(join(folder, 'journal'), 'utf8').trimEnd().split('\n');

function rechained(edit) {
  let previous = EMPTY_HEAD;
  return structuredClone(events).map(({ hash: _, ...event }) => {
    edit(event);
    const { envelope, json } = seal(previous.hash, event);
    previous = envelope;
    return json;
  });
}

const REWRITTEN = rechained(
  (event) => event.revision === 3 && Object.assign(event.data, { notes: 'Never mind' }),
);
const DAMAGE = [
  ['one changed byte', lines.with(3, lines[3].replace('"quantity":2', '"quantity":3')), 4],
  ['a byte that breaks the JSON', lines.with(3, lines[3].slice(1)), 4],
  ['null as 1e999', lines.with(3, lines[3].replace(':null', ':1e999')), 4],
  ['a field given twice', lines.with(3, lines[3].replace('"quantity"', '"quantity":5000,"quantity"')), 4],
  ['a removed event', lines.toSpliced(2, 1), 3],
  ['two swapped events', lines.with(3, lines[4]).with(4, lines[3]), 4],
  ['a cut-off tail', lines.slice(0, 4), 5],
  ['a recomputed chain', REWRITTEN, 6],
  [
    'a recomputed chain that does not add up',
    rechained((event) => event.revision === 4 && event.data.quantity++),
    4,
  ],
];
const failure = ({ code, stderr }) => [code, Number(/fails at revision (\d+)/.exec(stderr)?.[1])];
const verifyFile = (t, content, more = checkpoint) =>
  runGudang(t, ['verify', '--file', file('copy', content), ...more]);

t.test('an export is the feed, and gives the stock without a database, however it was saved', async (t) => {
  t.strictSame(
    lines.map((line) => JSON.parse(line)),
    events,
  );
  const windows = `\ufeff${lines.join('\r\n')}\r\n\r\n`;
  for (const content of [
    lines.join('\n'),
    windows,
    Buffer.from(windows, 'utf16le'),
    gzipSync(lines.join('\n')),
  ])
    hasFields(t, await verifyFile(t, content), {
      code: 0,
      stdout: /6 events.*\nThe checkpoint.*\nNEST-1\t40\tpcs/s,
    });
});

t.test('damage to a file is named by its first bad revision', async (t) => {
  for (const [name, damaged, revision] of DAMAGE)
    t.strictSame(failure(await verifyFile(t, damaged.join('\n'))), [1, revision], name);
  t.equal(
    (await verifyFile(t, REWRITTEN.join('\n'), [])).code,
    0,
    'only a checkpoint can tell a recomputed chain',
  );
  hasFields(t, await verifyFile(t, '', []), { code: 1, stderr: /no events/ });
  const forged = file('forged.json', JSON.stringify({ ...signed, hash: JSON.parse(REWRITTEN.at(-1)).hash }));
  hasFields(t, await verifyFile(t, REWRITTEN.join('\n'), ['--checkpoint', forged]), {
    code: 1,
    stderr: /signature/,
  });
});

t.test(
  'what follows the checkpoint is marked as unsigned, and the stock is that at the checkpoint',
  async (t) => {
    const { hash: previous, ...last } = events.at(-1);
    const data = { ...last.data, quantity: 33, previous_stock: 40, new_stock: 7 };
    const { json, envelope } = seal(previous, { ...last, revision: 7, data });
    hasFields(t, await verifyFile(t, [...lines, json].join('\n')), {
      code: 0,
      stdout: [
        `${signed.journal} is proved only up to revision 6: 7 events, head ${envelope.hash}.`,
        `The checkpoint of ${signed.signed_at}, at revision 6, is part of ${signed.journal}.`,
        `Revisions 7 to 7 of ${signed.journal} are unsigned: they could have been rewritten. A later checkpoint would cover them.`,
        '',
        `The stock of ${signed.journal} at the checkpoint, revision 6:`,
        '',
        'sku\tstock\tunit\tname',
        'NEST-1\t40\tpcs\tSarang\u2028burung\n',
      ].join('\n'),
    });
  },
);

t.test('damage to the store is named by its first bad revision', async (t) => {
  const sql = (text, values) => query(env.DATABASE_URL, text, values);
  async function store(stored) {
    await sql('DELETE FROM gudang.journal_events WHERE journal = $1', [signed.journal]);
    await sql(
      'INSERT INTO gudang.journal_events SELECT $1, n, event FROM unnest($2::text[]) WITH ORDINALITY AS e(event, n)',
      [signed.journal, stored],
    );
  }
  await sql('ALTER TABLE gudang.journal_events DISABLE TRIGGER append_only');
  for (const [name, damaged, revision] of DAMAGE) {
    await store(damaged);
    t.strictSame(failure(await runGudang(t, ['verify', ...checkpoint], env)), [1, revision], name);
  }
  await store(lines);
  hasFields(t, await runGudang(t, ['verify', ...checkpoint], env), { code: 0, stderr: '' });
});

t.test('a hand-edited row is caught, and the rebuild that the message names mends it', async (t) => {
  for (const [edit, revision, message] of [
    ['UPDATE read_models.products SET current_stock = 41', 6, /current_stock 41 where the journal gives 40/],
    ['DELETE FROM read_models.stock_movements WHERE quantity = 2', 4, /is missing/],
    [
      "UPDATE read_models.snapshots SET value = replace(value, 'stock\":40', 'stock\":99')",
      6,
      /snapshot differs/,
    ],
  ]) {
    await query(env.DATABASE_URL, edit);
    const result = await runGudang(t, ['verify'], env);
    t.strictSame(failure(result), [1, revision], edit);
    t.match(result.stderr, message);
    await runGudang(t, /`gudang (.*)`/.exec(result.stderr)[1].split(' '), env);
  }
  t.equal((await runGudang(t, ['verify'], env)).code, 0);
});

t.test(
  'an edited, dropped or replaced view is caught, and the rebuild that the message names mends it',
  async (t) => {
    const sql = (text) => query(env.DATABASE_URL, text);
    const [{ definition }] = await sql("SELECT rtrim(pg_get_viewdef('analytics.sales'), ';') AS definition");
    await sql('CREATE VIEW public.mine AS TABLE analytics.sales');
    const altered = 'is not the view that Gudang defines';
    for (const [edit, problem] of [
      [`CREATE OR REPLACE VIEW analytics.sales WITH (security_barrier) AS ${definition} AND false`, altered],
      ['ALTER VIEW analytics.sales RESET (security_barrier)', altered],
      ['DROP VIEW public.mine; ALTER VIEW analytics.sales RENAME tenant_id TO other', altered],
      ['DROP VIEW analytics.sales; CREATE TABLE analytics.sales (total numeric)', altered],
      ['DROP VIEW analytics.sales', 'is missing'],
    ]) {
      await sql(edit);
      const stderr = `gudang: analytics.sales ${problem}. Run \`gudang rebuild views\`.\n`;
      hasFields(t, await runGudang(t, ['verify'], env), { code: 1, stderr }, edit);
      t.equal((await runGudang(t, ['rebuild', 'views'], env)).code, 0);
    }
    t.equal((await runGudang(t, ['verify'], env)).code, 0);
  },
);

t.test('an event in EventStoreDB is held to its spelling too', async (t) => {
  const other = await startGudang(t, await storeSettings(t, 'eventstore'));
  await stockedProduct(other.api, 5);
  const { hash, ...last } = (await other.api.read('/events')).data.at(-1);
  await other.close();
  t.equal((await runGudang(t, ['verify'], other.env)).code, 0);

  const { json } = seal(hash, {
    ...last,
    revision: 3,
    type: 'NothingChanged',
    version: 1,
    data: { answer: null },
  });
  const url = new URL(other.env.EVENTSTORE_URL);
  const client = NodeClient.to(
    { address: url.hostname, port: Number(url.port) },
    readUrl(other.env.EVENTSTORE_URL, log),
  );
  await client.appendToStream(
    `${other.env.GUDANG_EVENTSTORE_PREFIX}.${last.journal}`,
    {
      id: crypto.randomUUID(),
      type: 'NothingChanged',
      contentType: 'application/octet-stream',
      data: Buffer.from(json.replace('"answer":null', '"answer":1e999')),
    },
    { expectedRevision: 1n },
  );
  await client.close();
  hasFields(t, await runGudang(t, ['verify'], other.env), { code: 1, stderr: /revision 3: it has 1e999/ });
});
