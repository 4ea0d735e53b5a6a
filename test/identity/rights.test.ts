import t from 'tap';
import { apiAt, PASSWORD, productBody, signIn, unique, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';

const { api, url } = await startGudang(t);
const [home, other] = [await newTenant(api), await newTenant(api)];
const { owner, root } = home;
const [FORBIDDEN, INVALID] = ['403 FORBIDDEN', '422 VALIDATION_ERROR'];
const NEW_PASSWORD = 'An0ther-password';
const newEmail = () => `${unique('new')}@example.com`;

const { id: managerRoleId } = await owner.create('/roles', {
  name: 'manager',
  permissions: [
    'users:read',
    'users:write',
    'roles:write',
    'api_keys:write',
    { name: 'products:read', scope: 'TENANT' },
  ],
});
const manager = await newMember(owner, 'manager');

for (const users of ['/users', '/admin/users']) {
  const at = (who, action = '') => `${users}/${who.user.id}${action}`;
  const alterations = (actor, target) => [
    actor.put(at(target), { name: 'Altered' }),
    actor.put(at(target), { role: 'user' }),
    actor.post(at(target, '/reset-password'), { new_password: NEW_PASSWORD }),
    actor.post(at(target, '/deactivate')),
    actor.send('DELETE', at(target)),
  ];
  const verdicts = async (responses) => (await Promise.all(responses)).map(verdict);

  t.test(`${users}: nobody grants more than they hold`, async (t) => {
    const plain = await newMember(owner, 'user');
    for (const [actor, role] of [
      [owner, 'superadmin'],
      [manager, 'owner'],
      [manager, 'admin'],
    ]) {
      const attempts = [
        actor.post(users, userBody(role)),
        actor.put(at(plain), { role }),
        actor.put(at(actor), { role }),
        actor.post('/api-keys', { name: 'Key', role }),
      ];
      t.strictSame(await verdicts(attempts), Array(4).fill(FORBIDDEN), role);
    }
    t.equal(verdict(await owner.put(at(plain), { role_id: api.user.role_id })), FORBIDDEN);
    t.equal((await manager.must('PUT', at(plain), { role_id: managerRoleId })).role, 'manager');
  });

  t.test(`${users}: nobody alters someone who holds more`, async (t) => {
    t.strictSame(
      await verdicts(alterations(owner, await newMember(root, 'superadmin'))),
      Array(5).fill(FORBIDDEN),
    );
    t.strictSame(await verdicts(alterations(manager, owner)), Array(5).fill(FORBIDDEN));
  });

  t.test(`${users}: nobody deactivates themselves`, async (t) => {
    for (const actor of [owner, api]) {
      const attempts = [
        actor.post(at(actor, '/deactivate')),
        actor.send('DELETE', at(actor)),
        actor.put(at(actor), { is_active: 0 }),
      ];
      t.strictSame(await verdicts(attempts), Array(3).fill(FORBIDDEN));
    }
  });

  t.test(`${users}: a user edits only themselves, and their role and activity are ignored`, async (t) => {
    const cashier = await newMember(owner, 'cashier');
    hasFields(
      t,
      await cashier.must('PUT', at(cashier), { full_name: 'Renamed', role: 'owner', is_active: 0 }),
      {
        name: 'Renamed',
        role: 'cashier',
        is_active: true,
      },
    );
    t.strictSame(
      await verdicts([cashier.get(at(cashier)), cashier.get(at(owner)), cashier.put(at(owner), {})]),
      ['200', FORBIDDEN, FORBIDDEN],
    );
  });

  t.test(
    `${users}: an owner cannot take over, or lock out, someone who is in another tenant too`,
    async (t) => {
      const shared = await newMember(other.owner, 'admin');
      await api.create(`/tenants/${home.id}/members`, { user_id: shared.user.id, role: 'staff' });
      const here = await signIn(url, shared.user.username, PASSWORD, home.slug);
      const attempts = [
        owner.put(at(shared), { password: NEW_PASSWORD }),
        owner.put(at(shared), { email: newEmail() }),
        owner.post(at(shared, '/reset-password'), { new_password: NEW_PASSWORD }),
      ];
      t.strictSame(await verdicts(attempts), Array(3).fill(FORBIDDEN));
      const seen = await owner.must('PUT', at(shared), { role: 'cashier' });
      t.strictSame([seen.role, seen.user_tenants.map(({ tenant }) => tenant.id)], ['cashier', [home.id]]);
      t.equal((await owner.create(at(shared, '/deactivate'))).status, 'INACTIVE');
      t.equal(verdict(await here.get('/auth/me')), '401 UNAUTHORIZED');
      hasFields(t, await shared.read('/auth/me'), { role: 'admin', status: 'ACTIVE' });
    },
  );

  t.test(`${users}: one's own password or email needs the current password`, async (t) => {
    const self = await newMember(owner, 'owner');
    for (const proof of [{}, { current_password: 'wrong' }]) {
      const attempts = [
        self.put(at(self), { password: NEW_PASSWORD, ...proof }),
        self.put('/users/profile', { email: newEmail(), ...proof }),
        self.post(at(self, '/reset-password'), { new_password: NEW_PASSWORD, ...proof }),
        self.post('/users/change-password', { new_password: NEW_PASSWORD, ...proof }),
      ];
      t.strictSame(await verdicts(attempts), Array(4).fill(INVALID));
    }
    t.equal(verdict(await self.put(at(self), { email: newEmail(), current_password: PASSWORD })), '200');
    t.equal(
      verdict(
        await self.post('/users/change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
      ),
      '200',
    );
    t.equal(verdict(await self.get('/auth/me')), '401 UNAUTHORIZED');
    t.ok(await signIn(url, self.user.username, NEW_PASSWORD));
  });

  t.test(`${users}: the last superadmin stays, even when two remove each other at once`, async (t) => {
    const { api: first } = await startGudang(t);
    t.equal(verdict(await first.put(at(first), { role: 'owner' })), '422 INVALID_STATE');
    const key = apiAt(first.url, (await first.create('/api-keys', { name: 'Root', role: 'superadmin' })).key);
    t.equal(verdict(await key.post(at(first, '/deactivate'))), '422 INVALID_STATE');
    const second = await newMember(first, 'superadmin');
    const outcomes = await verdicts([
      first.post(at(second, '/deactivate')),
      second.post(at(first, '/deactivate')),
    ]);
    t.strictSame(outcomes.sort(), ['200', '401 UNAUTHORIZED']);
  });
}

t.test('a custom role holds no more than its maker, and a change to it takes effect at once', async (t) => {
  const make = async (actor, permissions) =>
    verdict(await actor.post('/roles', { name: unique('r'), permissions }));
  t.equal(await make(manager, ['products:write']), FORBIDDEN);
  t.equal(await make(owner, ['tenants:create']), FORBIDDEN);
  t.equal(await make(owner, [{ name: 'users:read', scope: 'ALL' }]), FORBIDDEN);
  t.equal(await make(owner, ['dragons:tame']), INVALID);
  t.equal(await make(owner, [{ name: 'products:read', scope: 'OWN' }]), INVALID);
  t.equal(verdict(await manager.put(`/roles/${managerRoleId}`, { permissions: ['stock:write'] })), FORBIDDEN);
  t.equal(verdict(await owner.post('/roles', { name: 'Owner', permissions: [] })), '409 DUPLICATE_ENTRY');
  t.equal(verdict(await owner.put(`/roles/${owner.user.role_id}`, { permissions: [] })), '422 INVALID_STATE');

  const role = await owner.create('/roles', { name: 'clerk', permissions: ['products:write'] });
  const clerk = await newMember(owner, 'CLERK');
  t.equal(verdict(await clerk.post('/products', productBody())), '201');
  const narrowed = await owner.must('PUT', `/roles/${role.id}`, { ...role, permissions: [] });
  t.equal(verdict(await clerk.post('/products', productBody())), FORBIDDEN);
  t.strictSame((await owner.read('/roles?name=clerk')).data, [narrowed]);
  t.equal(verdict(await owner.send('DELETE', `/roles/${role.id}`)), '422 INVALID_STATE');
  await owner.must('PUT', `/users/${clerk.user.id}`, { role: 'user' });
  await owner.must('DELETE', `/roles/${role.id}`);
  t.equal(verdict(await owner.post('/users', userBody('clerk'))), INVALID);
  t.equal((await other.owner.read('/roles')).pagination.total, 8);
});

t.test('a superadmin defines a permission, and an owner can grant it', async (t) => {
  const body = {
    name: 'kiosk:open',
    resource: 'kiosk',
    action: 'open',
    scope: 'TENANT',
    description: 'Opens',
    category: 'Shop',
  };
  const permission = await api.create('/admin/permissions', body);
  hasFields(t, permission, { ...body, is_system_permission: false });
  t.equal(verdict(await api.post('/admin/permissions', body)), '409 DUPLICATE_ENTRY');
  t.strictSame((await owner.read('/admin/permissions?isSystemPermission=false&resource=kiosk')).data, [
    permission,
  ]);
  await owner.create('/roles', { name: 'opener', permissions: ['kiosk:open'] });
  t.equal(
    (await (await newMember(owner, 'opener')).read('/auth/me')).permissions.filter(
      ({ name }) => name === 'kiosk:open',
    ).length,
    1,
  );
});

t.test("an admin reads only their own audit entries, and a 403 is in the tenant's log", async (t) => {
  const admin = await newMember(owner, 'admin');
  await admin.create('/products', productBody());
  await admin.get('/users');
  const { data } = await admin.read('/audit-logs');
  t.strictSame(
    data.map(({ action, user }) => [action, user.id]),
    ['access_denied', 'created', 'login'].map((action) => [action, admin.user.id]),
  );
  hasFields(t, data[0], {
    status: 'error',
    error_code: 'FORBIDDEN',
    new_values: { method: 'GET', path: '/api/v1/users' },
  });
  const [ownersEntry] = (await owner.read(`/audit-logs?user_id=${owner.user.id}`)).data;
  t.equal(verdict(await admin.get(`/audit-logs/${ownersEntry.id}`)), FORBIDDEN);
  t.equal(verdict(await admin.get(`/audit-logs?user_id=${owner.user.id}`)), FORBIDDEN);
});

t.test('a manager cannot bring someone who outranks them into a tenant of their own', async (t) => {
  await api.create(`/tenants/${home.id}/members`, { user_id: other.owner.user.id, role: 'manager' });
  const bring = async ({ user }) =>
    verdict(await other.owner.post(`/tenants/${other.id}/members`, { user_id: user.id, role: 'user' }));
  t.strictSame([await bring(owner), await bring(await newMember(owner, 'user'))], ['404 NOT_FOUND', '201']);
});
