import t from 'tap';
import { OWNER, SUPERADMIN, USER } from '../identity/roles.ts';
import { rightsChangeOf } from './changes.ts';
import { rightsEntriesOf } from './extract.ts';

const tenant = (id) => ['TenantCreated', { tenant_id: id, slug: id }];
const user = (id, tenant_id, role, status = 'ACTIVE') => [
  'UserCreated',
  { user_id: id, username: id, status, tenant_id, role_id: role.id },
];
const memberOf = (user_id, ...places) => [
  'MembershipChanged',
  {
    user_id,
    memberships: places.map(([tenant_id, role, is_active = true]) => ({
      tenant_id,
      role_id: role.id,
      is_active,
    })),
  },
];
const renamed = (user_id, username) => ['UserUpdated', { user_id, new_values: { username } }];
const key = (id, tenant_id, role) => [
  'ApiKeyCreated',
  { api_key_id: id, name: id, tenant_id, role_id: role.id },
];
const by = (actor, [type, data]) => [type, data, actor];

/** What the extract of tenant A says, in brief. */
function extractAfter(...events) {
  const changes = events.flatMap(
    ([type, data, user_id = null], index) =>
      rightsChangeOf({ id: `${index}`, revision: index + 1, type, data, actor: { user_id } }) ?? [],
  );
  return rightsEntriesOf(changes, 'A').map(({ type, name, role, status, by }) =>
    [type, String(name), role?.name, status, by && `by ${by}`].filter(Boolean).join(' '),
  );
}

t.test('it opens with the superadmins of that moment, and follows them and their keys', async (t) => {
  t.strictSame(
    extractAfter(
      tenant('B'),
      user('root', 'B', SUPERADMIN),
      user('former', 'B', SUPERADMIN),
      memberOf('former', ['B', USER]),
      by('root', tenant('A')),
      by('root', key('sync with B', 'B', SUPERADMIN)),
      key('till', 'B', OWNER),
      ['ApiKeyRevoked', { api_key_id: 'sync with B' }],
      ['UserStatusChanged', { user_id: 'root', status: 'INACTIVE' }],
    ),
    [
      'tenant A active by root',
      'superadmin root superadmin active by root',
      'api_key null superadmin active by root',
      'api_key null superadmin ended',
      'superadmin root superadmin ended',
    ],
  );
});

t.test('a member shows only while they are one, and only as they stand here', async (t) => {
  t.strictSame(
    extractAfter(
      tenant('A'),
      tenant('B'),
      user('boss', 'B', OWNER),
      user('before', 'B', USER),
      renamed('before', 'ani'),
      memberOf('before', ['B', USER], ['A', USER]),
      memberOf('before', ['B', OWNER], ['A', USER]),
      memberOf('before', ['B', OWNER], ['A', OWNER]),
      by('boss', ['UserStatusChanged', { user_id: 'before', status: 'INACTIVE' }]),
      ['UserStatusChanged', { user_id: 'before', status: 'ACTIVE' }],
      memberOf('before', ['B', OWNER], ['A', OWNER, false]),
      memberOf('before', ['B', OWNER]),
      renamed('before', 'after'),
      user('stranger', 'A', USER, 'PENDING'),
    ),
    [
      'tenant A active',
      'member ani user active',
      'member ani owner active',
      'member ani owner inactive',
      'member ani owner active',
      'member ani owner inactive',
      'member ani owner ended',
      'member stranger user inactive',
    ],
  );
});

t.test('a custom role has an entry for each name and each set of permissions', async (t) => {
  const edited = (new_values) => ['RoleUpdated', { role_id: 'r', new_values }];
  t.strictSame(
    extractAfter(
      tenant('A'),
      ['RoleCreated', { role_id: 'r', tenant_id: 'A', name: 'packer', permissions: [] }],
      ['RoleCreated', { role_id: 's', tenant_id: 'B', name: 'theirs', permissions: [] }],
      edited({ description: 'Packs' }),
      edited({ permissions: [{ name: 'stock:write', scope: 'TENANT' }] }),
      edited({ name: 'loader' }),
      ['RoleDeleted', { role_id: 'r' }],
    ),
    [
      'tenant A active',
      'role packer active',
      'role packer active',
      'role loader active',
      'role loader ended',
    ],
  );
});
