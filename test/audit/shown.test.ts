import { SYSTEM } from '@gudang/domain/kernel/event';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import t from 'tap';
import { apiAt, PASSWORD, readAll, signIn, verdict } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { wholeJournal } from '../support/journal.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';

const { api, url, store, writers } = await startGudang(t);
const [ours, theirs] = [await newTenant(api), await newTenant(api)];

async function wholeLog(reader) {
  const exported = await reader.get('/reports/export?type=audit-logs&format=csv');
  return JSON.stringify(await readAll(reader, '/audit-logs')) + exported.text;
}

t.test('a member who left has no email in the log, and neither has the superadmin', async (t) => {
  const { user } = await newMember(ours.owner, 'staff');
  t.ok((await wholeLog(ours.owner)).includes(user.email));
  await api.create(`/tenants/${theirs.id}/members`, { user_id: user.id, role: 'user' });
  await theirs.owner.must('PUT', `/users/${user.id}`, { name: 'Renamed elsewhere' });
  await ours.owner.must('DELETE', `/tenants/${ours.id}/members/${user.id}`);
  const leaver = await signIn(url, user.username);
  await leaver.must('PUT', '/users/profile', { email: 'new@example.com', current_password: PASSWORD });

  const log = await wholeLog(ours.owner);
  const { id, username } = theirs.owner.user;
  const hidden = [user.email, 'new@example.com', 'Renamed elsewhere', api.user.email, id, username];
  t.strictSame(
    hidden.filter((text) => log.includes(text)),
    [],
  );
  const { data } = await ours.owner.read(`/audit-logs?user_id=${user.id}`);
  t.strictSame(
    data.map((entry) => [entry.action, entry.user]),
    [['login', { id: user.id, username: user.username, email: null }]],
  );
});

t.test("an outsider's failed sign-in is not in the log", async (t) => {
  const { id, username } = theirs.owner.user;
  await apiAt(url).post('/auth/login', { username, password: PASSWORD, tenant: ours.slug });
  for (const query of ['action=login_failed', `user_id=${id}`, `entity_id=${id}`, `search=${username}`]) {
    const { data, pagination } = await ours.owner.read(`/audit-logs?${query}`);
    t.strictSame([data, pagination.total], [[], 0], query);
  }
});

t.test('without loans:read, the entries and their totals have only your own loans', async (t) => {
  await ours.owner.create('/roles', { name: 'reader', permissions: ['audit:read'] });
  const reader = await newMember(ours.owner, 'reader');
  const category = await ours.owner.create('/asset-categories', { name: 'Tools' });
  const drill = { asset_code: 'A', name: 'Drill', serial_number: '1', category_id: category.id };
  const asset_id = (await ours.owner.create('/assets', drill)).id;
  const other = await ours.owner.create('/loans', { asset_id });
  const own = await reader.create('/loans', { asset_id, notes: 'Mine' });
  await ours.owner.create(`/loans/${own.id}/reject`, { notes: 'No' });

  for (const period of ['', '&start_date=2000-01-01']) {
    const { data, pagination } = await reader.read(`/audit-logs?entity_type=loan${period}`);
    t.strictSame([data.map(({ new_values }) => new_values.notes), pagination.total], [['No', 'Mine'], 2]);
  }
  const totalFor = async (one) => (await one.read('/audit-logs')).pagination.total;
  t.equal(await totalFor(reader), (await totalFor(ours.owner)) - 1);
  const [hidden] = (await ours.owner.read(`/audit-logs?entity_id=${other.id}`)).data;
  t.equal(verdict(await reader.get(`/audit-logs/${hidden.id}`)), '404 NOT_FOUND');
});

t.test('an email that is refused as taken enters no journal again', async (t) => {
  const { email } = theirs.owner.user;
  const refused = await ours.owner.post('/users', userBody('user', { email, phone: '0800-REFUSED' }));
  t.equal(verdict(refused), '409 DUPLICATE_ENTRY');
  const { type, data } = (await wholeJournal(store, PLATFORM)).at(-1);
  t.strictSame([type, data.error.message], ['CommandRefused', 'The email is already in use']);
  t.strictSame(Object.keys(data.attempt), ['username']);
});

t.test('the personal data of refusals that release 0.1.0 recorded is shown to nobody', async (t) => {
  const message = 'The email "old@example.com" is already in use';
  for (const [entity_type, attempt] of Object.entries({
    supplier: { code: 'OLD', bank_account_number: 'OLD-5550001', email: 'old@example.com' },
    user: { username: 'old', email: 'old@example.com' },
  })) {
    const released = {
      intent: () => ({ action: 'created', entity_type, entity_id: null, attempt }),
      decide() {
        throw new Refusal('DUPLICATE_ENTRY', message, { email: ['is already in use'] });
      },
    };
    await writers.of(journalOf(ours.id)).execute(released, { actor: SYSTEM, request_id: 'released' });
  }
  const { data } = await ours.owner.read('/audit-logs?request_id=released');
  t.strictSame(
    data.map(({ new_values, error_message }) => [new_values, error_message]),
    [
      [{ username: 'old' }, 'The email is already in use'],
      [{ code: 'OLD' }, 'The email is already in use'],
    ],
  );
});
