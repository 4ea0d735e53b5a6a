import { latestSignIns } from '@gudang/database/sign-ins';
import { visibleUser } from '@gudang/domain/identity/manage-users';
import { EndedSignIns, lacking } from '@gudang/domain/identity/principal';
import { BUILT_IN_ROLES, SUPERADMIN } from '@gudang/domain/identity/roles';
import type { User } from '@gudang/domain/identity/user';
import { exitFrom } from '@gudang/domain/identity/user-past';
import { Choice, Id, Text } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { type Condition, equals, equalsInAnyCase, filter, instantRange } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { rolesAndTenants } from './roles-and-tenants.ts';
import { seesAllTenantsOf, type UserDetail, type UserResource, userResource } from './user-resource.ts';

const STATUS = "CASE WHEN (membership ->> 'is_active')::boolean THEN status ELSE 'INACTIVE' END";
const IS_ACTIVE = `(${STATUS} = 'ACTIVE')`;
const ROLE_ID = "(membership ->> 'role_id')::uuid";
const BUILT_IN_ROLE_NAMES = BUILT_IN_ROLES.map(({ id, name }) => `WHEN '${id}' THEN '${name}'`).join(' ');
const ROLE = `CASE ${ROLE_ID}
  ${BUILT_IN_ROLE_NAMES}
  ELSE (SELECT name FROM custom_roles WHERE id = ${ROLE_ID})
END`;

const MAX_SIGN_INS_SHOWN = 50;

/** `1` stands for an active user, and `0` for any other. */
function hasStatus(status: string): Condition {
  if (status === '1' || status === '0') return sql`${sql.raw(IS_ACTIVE)} = ${status === '1'}`;
  return sql`${sql.raw(STATUS)} = ${status}`;
}

export const userList = defineList({
  filters: {
    role: equalsInAnyCase(ROLE),
    role_id: equals(ROLE_ID, Id),
    status: filter(Choice(['PENDING', 'ACTIVE', 'INACTIVE', '1', '0']), hasStatus),
    is_active: equals(IS_ACTIVE, Type.Boolean()),
    email_verified: equals('email_verified', Type.Boolean()),
    username: equalsInAnyCase('username'),
    email: equalsInAnyCase('email'),
    phone: equals('phone', Text(1, 30)),
    ...instantRange('created_at'),
  },
  search: ['username', 'email', 'name'],
  sorts: {
    username: folded('username'),
    email: folded('email'),
    name: folded('name'),
    role: folded(ROLE),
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
export async function listUsers(
  context: QueryContext,
  query: object,
  tenantId?: string,
): Promise<Page<UserResource>> {
  const tenant_id = tenantId ?? context.tenant_id;
  const isEveryone = !tenantId && context.principal.role === SUPERADMIN;
  // The same choice as `governingMembership`.
  const membership = sql`(
    SELECT candidate
    FROM jsonb_array_elements(memberships) WITH ORDINALITY AS candidates(candidate, place)
    ORDER BY
      candidate ->> 'role_id' = ${SUPERADMIN.id} DESC,
      candidate ->> 'tenant_id' = ${tenant_id} DESC,
      place
    LIMIT 1
  )`;
  const everyone = context.db.selectFrom('users').selectAll().select(membership.as('membership'));
  const isMember = sql<boolean>`memberships @> ${JSON.stringify([{ tenant_id }])}`;
  const users = isEveryone ? everyone : everyone.where(isMember);
  const page = await userList.page(context, query, context.db.selectFrom(users.as('users')).selectAll());
  const viewer = { ...context.principal, tenant: { id: tenant_id } };
  const state = await rolesAndTenants(
    context,
    page.data.flatMap(({ memberships }) => memberships),
  );
  return mapPage(page, (user) => userResource(state, user, viewer));
}

/** A user as seen from a tenant: the caller's, unless another is given. */
export function showUser(
  context: QueryContext,
  user: User,
  tenantId = context.tenant_id,
): Promise<UserResource> {
  const viewer = { ...context.principal, tenant: { id: tenantId } };
  return context.readState(PLATFORM, (state) => userResource(state, user, viewer));
}

export async function getUser(context: QueryContext, id: string): Promise<Static<typeof UserDetail>> {
  const { principal } = context;
  const user = await context.readState(PLATFORM, (state) => visibleUser(state, principal, id));
  if (id !== principal.id && !context.may('users:read')) return context.deny(lacking('users:read'));
  const signIns = await latestSignIns(context.db, {
    user_id: id,
    tenant_id: seesAllTenantsOf(user, principal) ? undefined : context.tenant_id,
    limit: MAX_SIGN_INS_SHOWN,
  });
  const signInIds = signIns.map(({ sign_in_id }) => sign_in_id);
  const now = context.now();
  return context.readState(PLATFORM, (state) => {
    state.preload(EndedSignIns, signInIds);
    const sessions = signIns.map((signIn) => ({
      ...signIn,
      device_id: null,
      is_active:
        signIn.expires_at > now &&
        signIn.created_at > (exitFrom(user, signIn.tenant_id)?.at ?? '') &&
        signIn.token_version === user.token_version &&
        !state.get(EndedSignIns, signIn.sign_in_id),
    }));
    return { ...user, ...userResource(state, user, principal), locked_until: null, sessions };
  });
}
