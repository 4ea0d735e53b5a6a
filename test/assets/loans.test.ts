import { sameFields } from '@gudang/domain/testing/same-fields';
import pg from 'pg';
import t from 'tap';
import { readBarcodes } from '../printing/read-barcodes.ts';
import { apiAt, signIn, unique, verdict } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startGudang, startParts, testClock } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { NEEDS_REDIS, redisServer } from '../support/redis.ts';
import { until } from '../support/waiting.ts';

const LONG_TOKENS = { GUDANG_ACCESS_TOKEN_SECONDS: '31536000' };
const FORBIDDEN = '403 FORBIDDEN';
const STATE = '422 INVALID_STATE';
const UNAVAILABLE = '422 ASSET_UNAVAILABLE';
const june = (day, time = '00:00:00') => `2026-06-${String(day).padStart(2, '0')}T${time}.000Z`;

const clock = testClock();
clock.set(june(1));
const box = await mailServer(t);
const { api, env } = await startGudang(
  t,
  { ...LONG_TOKENS, SMTP_URL: box.url, GUDANG_OVERDUE_CHECK_SECONDS: '86400' },
  clock,
);
const { owner, id: tenantId } = await newTenant(api, { timezone: 'Asia/Jakarta' });
const borrower = await newMember(owner, 'user');
const other = await newMember(owner, 'admin');
t.beforeEach(() => clock.set(june(1)));

async function newAsset(manager = owner, fields = {}) {
  const category = await manager.create('/asset-categories', { name: unique('Laptops') });
  return manager.create('/assets/create_asset', {
    asset_code: unique('A'),
    name: 'Laptop',
    serial_number: unique('S'),
    category_id: category.id,
    ...fields,
  });
}
const act = (who, loan, action, body?) => who.post(`/loans/${loan.id}/${action}`, body);
const request = (who, asset, dates = {}) => who.post('/loans', { asset_id: asset.id, ...dates });

async function loanThrough(
  actions,
  dates = { due_date: june(5) },
  { asset = undefined, by = borrower, manager = owner } = {},
) {
  let loan = (await request(by, asset ?? (await newAsset(manager)), dates)).body;
  for (const action of actions) {
    loan = await (['approve', 'reject'].includes(action) ? manager : by).create(
      `/loans/${loan.id}/${action}`,
    );
  }
  return loan;
}

t.test('who may take each action in each state, and how the loan then reads', async (t) => {
  const ROUTES_TO = {
    pending: [],
    approved: ['approve'],
    rejected: ['reject'],
    cancelled: ['cancel'],
    borrowed: ['approve', 'start'],
    overdue: ['approve', 'start'],
    returned: ['approve', 'start', 'return'],
  };
  const ACTIONS = {
    approve: ['owner', { pending: 'approved' }],
    reject: ['owner', { pending: 'rejected' }],
    cancel: ['owner borrower', { pending: 'cancelled', approved: 'cancelled' }],
    start: ['borrower', { approved: 'borrowed' }],
    extend: ['owner borrower', { approved: 'approved', borrowed: 'borrowed', overdue: 'borrowed' }],
    return: ['owner borrower', { borrowed: 'returned', overdue: 'returned' }],
  };
  for (const [state, route] of Object.entries(ROUTES_TO)) {
    let loan: unknown;
    for (const [action, [allowed, outcomes]] of Object.entries(ACTIONS)) {
      for (const [name, who] of Object.entries({ other, borrower, owner })) {
        const expected = allowed.includes(name) ? outcomes[state] : FORBIDDEN;
        // Which states refuse an action is tested beside the rules.
        if (!expected) continue;
        if (!loan) {
          clock.set(june(1));
          loan = await loanThrough(route);
          if (state === 'overdue') {
            clock.set(june(6));
            await owner.create('/loans/check-overdue');
          }
        }
        const response = await act(
          who,
          loan,
          action,
          action === 'extend' ? { due_date: june(9) } : undefined,
        );
        t.equal(response.body.loan_status ?? verdict(response), expected, `${name}: ${action} when ${state}`);
        if (response.status !== 200) continue;
        t.strictSame(await owner.read(`/loans/${loan.id}`), response.body);
        loan = undefined;
      }
    }
  }
});

t.test('an asset is listed, edited and archived, and its label finds it and its holder', async (t) => {
  const asset = await newAsset(owner, { pic_user_id: other.user.id });
  t.strictSame(
    (await borrower.read(`/assets/list_assets?search=${asset.serial_number}&status=active`)).data,
    [asset],
  );
  const loan = await loanThrough(['approve'], {}, { asset });
  t.equal(verdict(await owner.send('DELETE', `/assets/${asset.id}/delete_asset`)), STATE);
  await owner.must('PUT', `/assets/${asset.id}/update_asset`, { current_status: 'maintenance' });
  t.equal(verdict(await act(borrower, loan, 'start')), UNAVAILABLE);
  await owner.must('PUT', `/assets/${asset.id}`, asset);
  await act(borrower, loan, 'start');
  const { url } = await owner.create(`/assets/${asset.id}/print-label`, { format: 'png' });
  const [{ text }] = await readBarcodes((await borrower.get(url.replace('/api/v1', ''))).bytes);
  sameFields(t, await borrower.read(`/barcode/lookup/${text}`), {
    type: 'asset',
    asset_id: asset.id,
    holder_user_id: borrower.user.id,
  });
  t.strictSame(
    [verdict(await other.get(`/loans/${loan.id}`)), (await other.read(`/assets/${asset.id}/loans`)).data],
    [FORBIDDEN, []],
  );
  await act(borrower, loan, 'return');
  sameFields(t, await owner.must('DELETE', `/assets/${asset.id}`), {
    is_archived: true,
    holder_user_id: null,
  });
  t.equal(verdict(await request(borrower, asset)), UNAVAILABLE);
});

t.test('of two requests for one laptop approved at the same moment, one is', async (t) => {
  const asset = await newAsset();
  const loans = [(await request(borrower, asset)).body, (await request(other, asset)).body];
  t.strictSame((await Promise.all(loans.map((loan) => act(owner, loan, 'approve')))).map(verdict).sort(), [
    '200',
    UNAVAILABLE,
  ]);
  await Promise.all([act(borrower, loans[0], 'start'), act(other, loans[1], 'start')]);
  t.strictSame(
    (await owner.read(`/assets/${asset.id}/loans`)).data.map(({ loan_status }) => loan_status).sort(),
    ['borrowed', 'pending'],
  );
});

t.test('an asset is available from the moment its last booking ends', async (t) => {
  const asset = await newAsset();
  await loanThrough(['approve', 'start'], { due_date: june(5) }, { asset });
  await loanThrough(['approve'], { start_date: june(5), due_date: june(8) }, { asset, by: other });
  const isFree = async (query) => (await other.read(`/assets/${asset.id}/availability?${query}`)).available;
  t.strictSame(
    [await isFree(''), await isFree(`start_date=${june(7)}`), await isFree(`start_date=${june(8)}`)],
    [false, false, true],
  );
});

t.test(
  'a loan due on 15 June at UTC+7 is overdue from 17:00Z, however long the server has run',
  async (t) => {
    const loan = await loanThrough(['approve', 'start'], { due_date: '2026-06-15' });
    t.equal(loan.due_date, '2026-06-15T16:59:59.999Z');
    const statusAt = async (time) => {
      clock.set(time);
      return (await borrower.read(`/loans/${loan.id}`)).loan_status;
    };
    t.strictSame(
      [await statusAt(june(15, '16:59:59')), await statusAt(june(15, '17:00:00')), await statusAt(june(18))],
      ['borrowed', 'overdue', 'overdue'],
    );
    const marked = async () =>
      (await owner.create('/loans/check-overdue')).data.some(({ id }) => id === loan.id);
    t.strictSame([await marked(), await marked()], [true, false]);
  },
);

t.test(
  'an overdue asset is neither available nor lent for now, and one in maintenance is both ahead',
  async (t) => {
    const answersFor = async (asset, start_date) => [
      (await other.read(`/assets/${asset.id}/availability?start_date=${start_date}`)).available,
      verdict(await request(other, asset, { start_date })),
    ];
    const overdue = await newAsset();
    await loanThrough(['approve', 'start'], { due_date: june(5) }, { asset: overdue });
    clock.set(june(6));
    t.equal(verdict(await request(other, overdue)), UNAVAILABLE);
    for (const asset of [overdue, await newAsset(owner, { current_status: 'maintenance' })]) {
      t.strictSame(await answersFor(asset, june(6)), [false, UNAVAILABLE]);
      t.strictSame(await answersFor(asset, june(7)), [true, '201']);
    }
  },
);

t.test('a loan is not approved for someone who cannot sign in', async (t) => {
  const elsewhere = await newTenant(api);
  const member = () => newMember(owner, 'user');
  async function sharedMember() {
    const by = await member();
    await api.create(`/tenants/${elsewhere.id}/members`, { user_id: by.user.id, role: 'user' });
    return by;
  }
  const { key } = await owner.create('/api-keys', { name: 'Gate', role: 'user' });
  const deactivate = (id) => owner.must('PUT', `/users/${id}`, { is_active: false });
  const departures = [
    ['deleted', await member(), (id) => owner.must('DELETE', `/users/${id}`)],
    ['inactive', await member(), deactivate],
    ['inactive here', await sharedMember(), deactivate],
    ['removed', await sharedMember(), (id) => owner.must('DELETE', `/tenants/${tenantId}/members/${id}`)],
    ['revoked', apiAt(api.url, key), (id) => owner.must('DELETE', `/api-keys/${id}`)],
  ];
  for (const [name, by, leave] of departures) {
    const loan = await loanThrough([], {}, { by });
    await leave(loan.user_id);
    t.equal(verdict(await act(owner, loan, 'approve')), STATE, name);
  }
});

t.test(
  'a borrower who leaves frees their booking but not what they hold, and an approval still replays',
  async (t) => {
    const by = await newMember(owner, 'user');
    const booked = await newAsset();
    const held = await newAsset();
    const spare = await newAsset();
    const booking = await loanThrough([], {}, { by, asset: booked });
    const approve = () =>
      owner.must('POST', `/loans/${booking.id}/approve`, {}, { 'idempotency-key': booking.id });
    const approved = await approve();
    await loanThrough(['approve', 'start'], {}, { by, asset: held });
    await loanThrough(['approve'], {}, { by, asset: spare });
    await owner.must('DELETE', `/users/${by.user.id}`);

    t.strictSame(await approve(), approved);
    sameFields(t, await owner.read(`/assets/${booked.id}/availability`), { available: true, bookings: [] });
    await loanThrough(['approve', 'start'], {}, { asset: booked });
    t.equal((await owner.read(`/loans/${booking.id}`)).loan_status, 'cancelled');
    t.equal(verdict(await owner.send('DELETE', `/assets/${spare.id}`)), '200');
    t.equal(verdict(await owner.send('DELETE', `/assets/${held.id}`)), STATE);
  },
);

t.test("mail gives times in the tenant's zone, unless the reader has chosen one", async (t) => {
  const { owner: manager } = await newTenant(api, { timezone: 'America/Los_Angeles' });
  async function dueIn(by, nth = 1) {
    await loanThrough(['approve'], { due_date: '2027-01-15' }, { by, manager });
    return /Due: (.*)/.exec((await box.wait(by.user.email, nth)).raw)[1];
  }
  const inUtc = '16 January 2027 at 07:59:59 (UTC)';
  const by = await newMember(manager, 'user');
  await by.must('PUT', '/users/profile', await by.read('/users/profile'));
  t.equal(await dueIn(by), '15 January 2027 at 23:59:59 (America/Los_Angeles)');
  await by.must('PUT', '/users/profile', { timezone: 'UTC' });
  t.equal(await dueIn(by, 2), inUtc);
  t.equal(await dueIn(await newMember(manager, 'user', { timezone: 'UTC' })), inUtc);
});

t.test('a borrower gets mail on approval and on rejection', async (t) => {
  const by = await newMember(owner, 'user');
  await loanThrough(['approve'], {}, { by });
  t.match((await box.wait(by.user.email)).raw, /Subject: Your loan is approved.*Laptop/s);
  await loanThrough(['reject'], {}, { by });
  t.match((await box.wait(by.user.email, 2)).raw, 'Subject: Your loan request was turned down');
});

t.test('so does one whom the read models do not know yet', async (t) => {
  const known = await newMember(owner, 'user');
  const asset = await newAsset();
  await owner.read('/users');
  const holder = new pg.Client(env.DATABASE_URL);
  await holder.connect();
  t.teardown(() => holder.end());
  await holder.query('BEGIN; LOCK read_models.users IN EXCLUSIVE MODE');
  const fresh = await newMember(owner, 'user');
  await loanThrough(['reject'], {}, { by: fresh, asset });
  await loanThrough(['reject'], {}, { by: known, asset });
  await box.wait(known.user.email);
  await holder.query('COMMIT');
  t.match((await box.wait(fresh.user.email)).raw, 'Subject: Your loan request was turned down');
});

t.test('an API key can borrow, and gets none', async (t) => {
  const { id, key } = await owner.create('/api-keys', { name: 'Kiosk', role: 'user' });
  await loanThrough(['reject'], {}, { by: apiAt(api.url, key) });
  const settled = 'SELECT error FROM gudang.mails WHERE user_id = $1 AND settled_at IS NOT NULL';
  t.strictSame(await until(async () => (await query(env.DATABASE_URL, settled, [id]))[0]), {
    error: 'It has no recipient',
  });
});

for (const [backend, options] of Object.entries({ Postgres: {}, Redis: NEEDS_REDIS })) {
  t.test(
    `on ${backend}, workers that were stopped across a due date mark the loan once, in each tenant`,
    options,
    async (t) => {
      const REDIS_URL = backend === 'Redis' ? (await redisServer(t)).url : '';
      const ownEnv = await newInstallation(t, {
        ...LONG_TOKENS,
        REDIS_URL,
        SMTP_URL: box.url,
        GUDANG_OVERDUE_CHECK_SECONDS: '1',
      });
      const root = await signIn((await startParts(t, ownEnv, ['gateway'], clock)).url);
      const worker = await startParts(t, ownEnv, ['worker'], clock);
      const managers = [(await newTenant(root)).owner, (await newTenant(root)).owner];
      const loans = await Promise.all(
        managers.map((manager) =>
          loanThrough(['approve', 'start'], { due_date: june(2) }, { by: manager, manager }),
        ),
      );
      for (const { user } of managers) await box.wait(user.email);
      await worker.close();
      clock.set(june(4));
      const workers = await Promise.all([1, 2].map(() => startParts(t, ownEnv, ['worker'], clock)));
      for (const [index, manager] of managers.entries()) {
        t.match((await box.wait(manager.user.email, 2)).raw, 'Subject: Your loan is overdue');
        t.strictSame((await manager.create('/loans/check-overdue')).data, []);
        t.equal(
          (await manager.read(`/audit-logs?entity_id=${loans[index].id}&action=overdue`)).pagination.total,
          1,
        );
      }
      await Promise.all(workers.map((one) => one.close()));
      t.strictSame(
        managers.map(({ user }) => box.to(user.email).length),
        [2, 2],
      );
    },
  );
}
