import { visibleUser } from '@gudang/domain/identity/manage-users';
import { EndedSignIns, lacking } from '@gudang/domain/identity/principal';
import { BUILT_IN_ROLES, SUPERADMIN } from '@gudang/domain/identity/roles';
import { Choice, Id, Text } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { equals, equalsInAnyCase, filter, instantRange } from '@gudang/projections/queries/filters';
import { defineList, type Page } from '@gudang/projections/queries/list';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';
import { type Me, seesAllTenantsOf, type UserDetail, type UserResource, userResource } from './schemas.ts';
import { personOf } from './sign-ins.ts';

const STATUS = "CASE WHEN (membership ->> 'is_active')::boolean THEN status ELSE 'INACTIVE' END";
const IS_ACTIVE = `(${STATUS} = 'ACTIVE')`;
const ROLE_ID = "(membership ->> 'role_id')::uuid";
const ROLE = `CASE ${ROLE_ID} ${BUILT_IN_ROLES.map(({ id, name }) => `WHEN '${id}' THEN '${name}'`).join(' ')}
  ELSE (SELECT name FROM custom_roles WHERE id = ${ROLE_ID}) END`;

export const userList = defineList({
  filters: {
    role: equalsInAnyCase(ROLE),
    role_id: equals(ROLE_ID, Id),
    status: filter(Choice(['PENDING', 'ACTIVE', 'INACTIVE', '1', '0']), (status) =>
      status.length === 1
        ? sql`${sql.raw(IS_ACTIVE)} = ${status === '1'}`
        : sql`${sql.raw(STATUS)} = ${status}`,
    ),
    is_active: equals(IS_ACTIVE, Type.Boolean()),
    email_verified: equals('email_verified', Type.Boolean()),
    username: equalsInAnyCase('username'),
    email: equalsInAnyCase('email'),
    phone: equals('phone', Text(1, 30)),
    ...instantRange('created_at'),
  },
  search: ['username', 'email', 'name'],
  sorts: {
    username: 'lower(username)',
    email: 'lower(email)',
    name: 'lower(name)',
    role: ROLE,
    status: STATUS,
    is_active: IS_ACTIVE,
    last_login: 'last_login',
    last_login_at: 'last_login',
    created_at: 'created_at',
    updated_at: 'updated_at',
    id: 'id',
  },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

/** The members of a tenant. Without one, those of the caller's tenant or, for a superadmin, all users. */
export async function listUsers(call: Call, query: object, tenantId?: string): Promise<Page<UserResource>> {
  const tenant_id = tenantId ?? call.tenant_id;
  const isEveryone = !tenantId && call.principal.role === SUPERADMIN;
  // The same choice as `governingMembership`.
  const membership = sql`(
    SELECT one FROM jsonb_array_elements(memberships) WITH ORDINALITY AS all_of_them(one, place)
    ORDER BY one ->> 'role_id' = ${SUPERADMIN.id} DESC, one ->> 'tenant_id' = ${tenant_id} DESC, place LIMIT 1)`;
  const users = call.db
    .selectFrom('users')
    .selectAll()
    .select(membership.as('membership'))
    .$if(!isEveryone, (all) => all.where(sql<boolean>`memberships @> ${JSON.stringify([{ tenant_id }])}`));
  const { data, pagination } = await userList.page(
    call,
    query,
    call.db.selectFrom(users.as('users')).selectAll(),
  );
  const viewer = { ...call.principal, tenant: { id: tenant_id } };
  return {
    data: await call.readState(PLATFORM, (state) => data.map((user) => userResource(state, user, viewer))),
    pagination,
  };
}

export async function getUser(call: Call, id: string): Promise<Static<typeof UserDetail>> {
  const { principal } = call;
  const user = await call.readState(PLATFORM, (state) => visibleUser(state, principal, id));
  if (id !== principal.id && !call.may('users:read')) return call.deny(lacking('users:read'));
  const signIns = await call.db
    .selectFrom('sign_ins')
    .selectAll()
    .where('user_id', '=', id)
    .$if(!seesAllTenantsOf(user, principal), (all) => all.where('tenant_id', '=', call.tenant_id))
    .orderBy('created_at', 'desc')
    .orderBy('id', 'desc')
    .limit(50)
    .execute();
  const now = call.services.now();
  return call.readState(PLATFORM, (state) => {
    state.preload(
      EndedSignIns,
      signIns.map(({ sign_in_id }) => sign_in_id),
    );
    const sessions = signIns.map((one) => ({
      ...one,
      device_id: null,
      is_active:
        one.expires_at > now &&
        one.token_version === user.token_version &&
        !state.get(EndedSignIns, one.sign_in_id),
    }));
    return { ...user, ...userResource(state, user, principal), locked_until: null, sessions };
  });
}

/** From what the gateway already knows, so that it costs no round trip. */
export async function me(call: Call): Promise<Static<typeof Me>> {
  const { user } = await personOf(call);
  const { result, head } = await call.services.writers
    .of(PLATFORM)
    .read((state) => userResource(state, user, call.principal));
  call.reply.header('gudang-revision', head.revision);
  return { ...result, permissions: call.principal.role.permissions };
}
