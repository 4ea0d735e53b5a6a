import { splitMarks } from '@gudang/imports/cells/notation';
import { DAYS, NUMBERS, notationReader } from '@gudang/imports/cells/read-notation';
import fc from 'fast-check';
import t from 'tap';
import { stockedProduct } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { operationsAt } from '../support/openapi.ts';
import { newTrade } from '../support/trade.ts';

const seed = Number(process.env.GUDANG_TEST_SEED ?? 1);
const { api, url } = await startGudang(t);
await stockedProduct(api, 5);
const trade = await newTrade(api);
await trade.receive({ qty: 5 });

const soup = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((some) => some.join(''));
const NOISE = [
  '-',
  '+',
  ',',
  ' ',
  ';',
  "'",
  '"',
  '(',
  ')',
  '[',
  ']',
  '%',
  '\\',
  '\0',
  '.',
  '1',
  'desc',
  'constructor',
  '__proto__',
  'é',
];

t.test('every sort key works, and no sort or filter syntax gives more than a 422', async (t) => {
  const wrong = [];
  for (const { method, path, parameters = [] } of await operationsAt(url)) {
    const help = parameters.find(({ name }) => name === 'sort')?.description;
    if (method !== 'GET' || !help || path.includes('{')) continue;
    const keys = /descend: (.*?)\./.exec(help)[1].split(', ');
    const names = parameters.filter((one) => one.in === 'query').map(({ name }) => name);
    const pair = fc.oneof(
      fc.tuple(fc.constantFrom('sort', 'sort_by', 'sortBy', 'order'), soup(...keys, ...NOISE)),
      fc.tuple(fc.constantFrom(...names, ...names.map((name) => `filter[${name}]`)), soup(...NOISE)),
      fc.tuple(soup('filter', ...names, ...NOISE), soup(...NOISE)),
    );
    const drawn = fc.sample(fc.array(pair, { minLength: 1, maxLength: 2 }), { seed, numRuns: 25 });
    const allKeys = `sort=${keys.slice(0, 14).map((key, index) => (index % 2 ? `-${key}` : key))}`;
    for (const query of [allKeys, ...drawn.map((pairs) => new URLSearchParams(pairs))]) {
      const { status } = await api.get(`${path}?${query}`);
      if (status !== 200 && (status !== 422 || query === allKeys)) wrong.push(`${path}?${query}: ${status}`);
    }
  }
  t.strictSame(wrong, []);
});

t.test('a number in any notation is read as itself, or called ambiguous', async (t) => {
  const notation = fc.constantFrom(
    ['.', ''],
    ['.', ','],
    ['.', "'"],
    [',', ''],
    [',', '.'],
    [',', ' '],
    [',', '\u00a0'],
  );
  const number = fc.tuple(
    fc.constantFrom('', '-'),
    fc.bigInt(0n, 10n ** 14n).chain((n) => fc.constantFrom(n, n % 1000n)),
    fc.stringMatching(/^\d{0,6}$/),
  );
  const column = fc.array(number, { minLength: 1, maxLength: 4 });
  const property = fc.property(
    column,
    notation,
    fc.constantFrom('', 'Rp ', '$'),
    (numbers, [mark, group], currency) => {
      const texts = numbers.map(
        ([sign, whole, fraction]) =>
          `${currency}${sign}${String(whole).replace(/\B(?=(\d{3})+$)/g, group)}${fraction && mark}${fraction}`,
      );
      const bare = texts.map((text) => splitMarks(text).bare);
      const read = readingsIn(NUMBERS, bare);
      return numbers.every(([sign, whole, fraction], index) =>
        read(bare[index]).includes(`${sign}${whole}${fraction && '.'}${fraction}`),
      );
    },
  );
  t.doesNotThrow(() => fc.assert(property, { seed, numRuns: 3000 }));
});

t.test('so is a date', async (t) => {
  const day = fc.date({ min: new Date('1900-01-01'), max: new Date('2999-12-31'), noInvalidDate: true });
  const order = fc.constantFrom(
    'y-m-d',
    'y/m/d',
    'd/m/y',
    'd.m.y',
    'm/d/y',
    'D-M-y',
    'M/D/y',
    'D N y',
    'N D, y',
    'd/m/y 09:30',
  );
  const property = fc.property(fc.array(day, { minLength: 1, maxLength: 4 }), order, (days, layout) => {
    const plain = days.map((one) => one.toISOString().slice(0, 10));
    const texts = plain.map((text, index) => {
      const [y, m, d] = text.split('-');
      const N = days[index].toLocaleString('en', { month: 'long', timeZone: 'UTC' });
      return layout.replace(/[ymdMDN]/g, (part) => ({ y, m, d, N, M: Number(m), D: Number(d) })[part]);
    });
    const read = readingsIn(DAYS, texts);
    return texts.every((text, index) => read(text).includes(plain[index]));
  });
  t.doesNotThrow(() => fc.assert(property, { seed, numRuns: 1000 }));
});

t.test('a file of scrambled numbers and dates is refused with its rows, or taken', async (t) => {
  const cell = soup(
    '0',
    '1',
    '31',
    '250',
    '2026',
    '.',
    ',',
    '-',
    '/',
    ' ',
    'e',
    '999',
    'Rp',
    'Mei',
    '١',
    '(',
    '%',
  );
  const { supplier, type, warehouse } = trade;
  const statuses = new Set();
  for (const [qty, cost, date] of [
    ['2', '3', '1 Mei 2026'],
    ...fc.sample(fc.tuple(cell, cell, cell), { seed, numRuns: 150 }),
  ]) {
    const cells = {
      supplier: supplier.code,
      item_type: type.code,
      warehouse: warehouse.code,
      qty,
      unit_cost: cost,
      expiry_date: date,
      supplier_lot_no: 'X',
    };
    const file = `${Object.keys(cells)}\n${Object.values(cells).map((one) => `"${one}"`)}\n`;
    statuses.add((await api.post('/imports/lots?dry_run=true', file, { 'content-type': 'text/csv' })).status);
  }
  t.strictSame([...statuses].sort(), [200, 422]);
});

/** Gives what a cell of a column is read as or, if it is refused as ambiguous, the two values that it could be. */
function readingsIn(notation, texts) {
  const read = notationReader(notation, texts, undefined, () => texts);
  return (text) => {
    let offered = [];
    const value = read(text, (problem) => {
      offered = /could be (\S+) or (\S+):/.exec(problem)?.slice(1) ?? [];
    });
    return value === undefined ? offered : [value];
  };
}
