import t from 'tap';
import { movement, productBody, signIn } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startParts } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { newTrade } from '../support/trade.ts';

// Under locale C, Postgres knows the case of ASCII letters only.
const env = await newInstallation(t);
const url = new URL(env.DATABASE_URL);
const name = `${url.pathname.slice(1)}_c`;
await query(env.DATABASE_URL, `CREATE DATABASE ${name} TEMPLATE template0 LOCALE_PROVIDER libc LOCALE 'C'`);
t.teardown(() => query(env.DATABASE_URL, `DROP DATABASE ${name} WITH (FORCE)`));
url.pathname = name;
const api = await signIn((await startParts(t, { ...env, DATABASE_URL: url.href })).url);

async function column(path: string, field = 'name', reader = api) {
  const { data, pagination } = await reader.read(path);
  t.equal(pagination.total, data.length);
  return data.map((row) => row[field]);
}

const NAMES = [
  'apple',
  'Crème fraîche',
  'ÉCLAIR',
  'Hex bolt M8',
  'Straße 50%',
  'Zinc',
  'ΟΔΟΣ',
  'Гайка',
  '六角螺栓',
];
for (const name of NAMES.toReversed()) {
  await api.create('/products', productBody({ name, sku: `S-${NAMES.indexOf(name)}` }));
  await api.create('/suppliers', { name, code: `S-${NAMES.indexOf(name)}` });
}

t.test('search finds every word, in any order, whatever its case, accents or form', async (t) => {
  const found = {
    creme: ['Crème fraîche'],
    'M8 bolt': ['Hex bolt M8'],
    éclair: ['ÉCLAIR'],
    'e\u0301clair': ['ÉCLAIR'],
    'ex bol': ['Hex bolt M8'],
    'm8 s-3': ['Hex bolt M8'],
    ＺＩＮＣ: ['Zinc'],
    STRASSE: ['Straße 50%'],
    '％': ['Straße 50%'],
    οδός: ['ΟΔΟΣ'],
    гАЙКА: ['Гайка'],
    螺栓: ['六角螺栓'],
    'bolt creme': [],
    '\\': [],
  };
  for (const list of ['/products', '/suppliers']) {
    for (const [search, names] of Object.entries(found)) {
      t.strictSame(await column(`${list}?search=${encodeURIComponent(search)}`), names, `${list} ${search}`);
    }
  }
});

t.test('an accent that stands alone is searched for, and a fraction is found as it is typed', async (t) => {
  const { owner } = await newTenant(api);
  for (const name of ['L´eau', 'Bleu seau', 'Việt', 'Pipe ½ in']) {
    await owner.create('/products', productBody({ name }));
  }
  const found = { '´': ['L´eau'], 'l´eau': ['L´eau'], '¨': [], viet: ['Việt'], 'pipe 1/2': ['Pipe ½ in'] };
  for (const [search, names] of Object.entries(found)) {
    const path = `/products?search=${encodeURIComponent(search)}`;
    t.strictSame(await column(path, 'name', owner), names, search);
  }
});

t.test('names sort without regard to case or accents', async (t) => {
  t.strictSame(await column('/products?sort=name'), NAMES);
  t.strictSame(await column('/suppliers'), NAMES);
});

t.test('an edited product is found by its new name, and only in its own tenant', async (t) => {
  const { owner } = await newTenant(api);
  const { id } = await owner.create('/products', productBody({ name: 'Piñata' }));
  t.strictSame(await column('/products?search=pinata', 'name', owner), ['Piñata']);
  await owner.must('PUT', `/products/${id}`, { name: 'Crème brûlée' });
  t.strictSame(await column('/products?search=pinata', 'name', owner), []);
  t.strictSame(await column('/products?search=creme', 'name', owner), ['Crème brûlée']);
});

t.test('categories that the filter takes as the same are one group', async (t) => {
  const { owner } = await newTenant(api);
  for (const category of ['épices', 'ÉPICES', 'E\u0301pices', 'Epices', 'Zinc', 'bolts']) {
    await owner.create('/stock/in', movement(await owner.create('/products', productBody({ category })), 1));
  }
  const moved = await owner.read('/reports/stock-movement?start_date=2026-01-01&end_date=2026-12-31');
  t.strictSame(
    moved.by_category.map((group) => group.in),
    [1, 1, 3, 1],
  );
  t.equal((await column('/products?category=Épices', 'name', owner)).length, 3);
  const { summary } = await owner.read('/reports/stock');
  t.strictSame(
    summary.by_category.map(({ category, products }) => [category.normalize().toLowerCase(), products]),
    [
      ['bolts', 1],
      ['epices', 1],
      ['épices', 3],
      ['zinc', 1],
    ],
  );
});

t.test('the audit log finds an entry that posts to lots, once', async (t) => {
  const { owner } = await newTenant(api);
  const trade = await newTrade(owner);
  const [lot] = await trade.receive({ qty: 5 });
  await owner.create('/stock-adjustments', { ...trade.adjustBody(lot, -1), notes: 'Séché au soleil' });
  t.strictSame(await column('/audit-logs?search=soleil+seche', 'action', owner), ['adjusted']);
});

t.test('the audit log finds a product by the names of its fields, and by values like them', async (t) => {
  const { owner } = await newTenant(api);
  const trade = await newTrade(owner);
  const [lot] = await trade.receive({ qty: 5 });
  await owner.create('/stock-adjustments', { ...trade.adjustBody(lot, -1), notes: 'See the description' });
  const { id } = await owner.create('/products', productBody({ name: 'Priceless' }));
  for (const search of [
    'min_stock',
    'mage_i',
    '"name": "Priceless"',
    'priceless description',
    'price less',
  ]) {
    const path = `/audit-logs?entity_type=product&search=${encodeURIComponent(search)}`;
    t.strictSame(await column(path, 'entity_id', owner), [id], search);
  }
  t.strictSame(await column('/audit-logs?action=adjusted&search=description', 'action', owner), ['adjusted']);
});

t.test('every part of a long word is found', async (t) => {
  const { owner } = await newTenant(api);
  const letters = Array.from({ length: 70 }, (_, n) => String.fromCodePoint(0x4e00 + n));
  const name = letters.join('');
  await owner.create('/products', productBody({ name }));
  for (const start of [0, 29, 30, 31, 32, 63, 64, 67]) {
    const search = encodeURIComponent(name.slice(start, start + 3));
    t.strictSame(await column(`/products?search=${search}`, 'name', owner), [name], `from ${start}`);
  }
});

t.test('the history and the audit log find movements, with or without a reference', async (t) => {
  const { root } = await newTenant(api);
  const clerk = await newMember(root, 'admin', { username: 'quentin' });
  const product = await root.create('/products', productBody({ name: 'Jalapeño' }));
  await root.create('/stock/in', movement(product, 9, { reference: 'PO-7', notes: 'Livré\nà Orléans' }));
  await clerk.create('/stock/out', movement(product, 2));

  for (const search of ['orleans po-7', 'LIVRE']) {
    t.strictSame(await column(`/stock/history?search=${search}`, 'quantity', root), [9], search);
  }
  const quantities = {
    'orleans po-7': [9],
    'orleans superadmin': [9],
    'orleans quentin': [],
    quentin: [2],
    '"reference": "PO-7"': [9],
    previous_stock: [2, 9],
    '"out"': [2],
    [product.id]: [2, 9],
  };
  for (const [search, expected] of Object.entries(quantities)) {
    const path = `/audit-logs?entity_type=stock&search=${encodeURIComponent(search)}`;
    const details = await column(path, 'transaction_details', root);
    t.strictSame(
      details.map(({ quantity }) => quantity),
      expected,
      search,
    );
  }
  t.strictSame(await column('/audit-logs?search=JALAPENO created', 'entity_id', root), [product.id]);
});

t.test("the audit log finds a reservation's steps by any word that they show", async (t) => {
  const { owner } = await newTenant(api);
  const packs = [{ name: 'Caissette', quantity: 2 }];
  const product = await owner.create('/products', productBody({ sku: 'PLUM-77', packs }));
  await owner.create('/stock/in', movement(product, 9));
  const lines = [{ sku: 'PLUM-77', quantity: 1, pack: 'Caissette' }];
  const cart = await owner.create('/reservations', { lines, reference: 'Panier' });
  await owner.post(`/reservations/${cart.id}/release`, { notes: 'Abandonné' });

  const actions = {
    'plum-77': ['created'],
    caissette: ['created'],
    panier: ['released', 'created'],
    'abandonne released': ['released'],
    'active expires_at quantity': ['created'],
    [cart.expires_at.slice(0, 13)]: ['created'],
    reservation: ['released', 'created'],
    committed: [],
    'panier plum-78': [],
  };
  for (const [search, expected] of Object.entries(actions)) {
    const path = `/audit-logs?entity_type=reservation&search=${encodeURIComponent(search)}`;
    t.strictSame(await column(path, 'action', owner), expected, search);
  }
});
