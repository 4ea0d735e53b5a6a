import fc from 'fast-check';
import t from 'tap';
import { movement, productBody, readAll } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newMember } from '../support/people.ts';

const clock = testClock();
const { api } = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: '31536000' }, clock);
await api.must('PUT', '/settings', { timezone: 'Asia/Kathmandu' });
const admin = await newMember(api, 'admin');

const step = fc.record({
  who: fc.constantFrom(api, admin),
  product: fc.nat(7),
  deed: fc.constantFrom('in', 'in', 'out', 'out', 'edit', 'archive', 'restore'),
  quantity: fc.integer({ min: 1, max: 3 }),
  day: fc.integer({ min: 1, max: 9 }),
  minutes: fc.integer({ min: -30, max: 30 }),
});

t.test('a total that comes from the counted tables is the number of rows that the list gives', async (t) => {
  const products = await Promise.all(Array.from({ length: 8 }, () => api.create('/products', productBody())));
  for (const { who, product, deed, quantity, day, minutes } of fc.sample(step, { seed: 8, numRuns: 150 })) {
    // Around a midnight of a zone that is 5 hours 45 ahead.
    clock.set(Date.parse('2026-06-01T18:15:00Z') + minutes * 60_000);
    const { id } = products[product];
    if (deed === 'edit')
      await who.put(`/products/${id}`, { category: ['Nuts', 'NUTS', 'Bolts'][quantity - 1], price: day });
    else if (deed === 'archive') await who.send('DELETE', `/products/${id}`);
    else if (deed === 'restore') await who.send('PATCH', `/products/${id}/restore`);
    else
      await who.post(
        `/stock/${deed}`,
        movement({ id }, quantity, { transaction_date: `2026-05-0${day}`, reference: 'r' }),
      );
  }

  const lists = {
    '/products': [
      '',
      'category=nuts',
      'status=low-stock',
      'status=available&unit=PCS',
      'is_archived=true',
      'status=low-stock,available&category=nuts&category=Bolts',
    ],
    '/stock/history': [
      '',
      'type=out',
      'type=out&type=in',
      'start_date=2026-05-03&end_date=2026-05-04',
      `created_by=${admin.user.id}&type=in`,
    ],
    '/audit-logs': [
      '',
      'status=error',
      'action=update',
      'action=delete&action=archived&action=update',
      'entity_type=stock&end_date=2026-06-01',
      `user_id=${admin.user.id}&start_date=2026-06-02`,
    ],
  };
  for (const [path, queries] of Object.entries(lists)) {
    for (const query of queries) {
      // Every row matches this search, which makes the list count its rows instead.
      const [counted, plain] = [
        `${path}?${query}`,
        `${path}?${query}&search=${{ '/products': 'p', '/audit-logs': 'a' }[path] ?? 'r'}`,
      ];
      const rows = await readAll(api, plain);
      t.ok(rows.length > 0, plain);
      t.strictSame(
        [(await api.read(counted)).pagination.total, await readAll(api, counted)],
        [rows.length, rows],
        counted,
      );
    }
  }
  const [dashboard, { summary }] = [await api.read('/dashboard/summary'), await api.read('/reports/stock')];
  hasFields(t, dashboard, {
    total_products: summary.total_products,
    total_stock_quantity: summary.total_quantity,
    total_stock_value: summary.total_value,
  });
});
