// The explorer's sentences, on the events that the stored releases hold. It needs no browser.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { eventTypes } from '@gudang/domain/events';
import { identityEvents } from '@gudang/domain/identity/events';
import { TOPICS, tell } from '@gudang/explorer/sentences/tell';
import t from 'tap';

const events = ['0.1.0', '0.2.0']
  .flatMap((release) =>
    gunzipSync(readFileSync(`test/stored/${release}/backup.gz`))
      .toString()
      .trimEnd()
      .split('\n'),
  )
  .map((line) => JSON.parse(line))
  .filter(({ hash, journal }) => hash && journal?.startsWith('tenant-'));

/** A record without a name of its own is `@`. */
function written(part) {
  if (typeof part !== 'object') return String(part);
  return 'id' in part
    ? (part.name ?? (part.id ? '@' : 'undefined'))
    : String(part.figure ?? part.date ?? part.text);
}

function told(event, scene = {}) {
  const {
    deed,
    changes = [],
    tone,
  } = tell(event, { recordedDay: event.recorded_at?.slice(0, 10), ...scene });
  const values = changes.map(({ label, from, to }) => {
    const ends = [from, to].filter((end) => end !== undefined).map(written);
    return `${label.map(written).join('')} ${ends.join(' → ')}`.trim();
  });
  return [`${tone ? `[${tone}] ` : ''}${deed.map(written).join('')}`, ...values].join('; ');
}

t.test("every type of a tenant's event has a topic, and so a sentence", async (t) => {
  const types = eventTypes.filter((kind) => !identityEvents.includes(kind)).map(({ type }) => type);
  t.strictSame([...new Set(Object.values(TOPICS).flat())].sort(), types.sort());
  t.ok(
    Object.values(TOPICS).every((ofTopic) => ofTopic.join().length <= 2000),
    'and the feed takes each topic as a filter',
  );
});

t.test('every stored event is told in whole words', async (t) => {
  const sentences = events.map((event) => told(event));
  t.ok(sentences.length > 300);
  t.strictSame(
    sentences.filter((sentence) => /^recorded [A-Z]|undefined|null|NaN|\[object/.test(sentence)),
    [],
  );
});

const movement = (product_id, quantity, new_stock) => ({
  product_id,
  quantity,
  new_stock,
  transaction_type: 'out',
  transaction_date: '2026-05-01',
  reference: 'R-1',
});

t.test(
  'a movement says how much, where to, the stock before and after, and a day that is not today',
  async (t) => {
    const event = { type: 'StockIssued', recorded_at: '2026-05-10T08:00:00Z', data: movement('a', 3, 7) };
    t.equal(told(event), 'booked 3 of @ out of stock for R-1, dated 2026-05-01; Total stock of @ 10 → 7');
    t.equal(
      told(event, { recordedDay: '2026-05-01' }),
      'booked 3 of @ out of stock for R-1; Total stock of @ 10 → 7',
    );
  },
);

t.test("a long batch is summed up, or told as it concerns the reader's product", async (t) => {
  const movements = Array.from({ length: 50 }, (_, n) => movement(`product-${n}.`, n + 1, 100));
  const event = { type: 'StockBatchRecorded', recorded_at: '2026-05-01T08:00:00Z', data: { movements } };
  t.match(told(event), /^booked 1 of .* and 47 more lines for R-1; .*; and 43 more changes$/);
  t.equal(
    told(event, { aboutId: 'product-41.' }),
    'booked 42 of @ out of stock and 49 more lines for R-1; Total stock of @ 142 → 100',
  );
});

t.test('a code that is all digits stays text, and a price is a figure', async (t) => {
  const data = {
    product_id: 'a',
    old_values: { name: '1000', price: '1000' },
    new_values: { name: '007', price: '2.5' },
  };
  t.strictSame(tell({ type: 'ProductUpdated', data }).changes, [
    { label: ['Name'], from: { text: '1000' }, to: { text: '007' } },
    { label: ['Price'], from: { figure: '1000' }, to: { figure: '2.5' } },
  ]);
});

t.test('an event that cannot be read is still listed', async (t) => {
  t.equal(told({ type: 'LotSorted', data: null }), 'recorded LotSorted');
  t.equal(told({ type: 'constructor', data: {} }), 'recorded constructor');
  t.match(told({ type: 'SalePicked', data: { packed: 'H4sI' } }), /stored compressed$/);
});
