import Type, { type Static, type TObject } from 'typebox';
import { defineEvent, type EventType, type Recorded } from '../kernel/event.ts';
import { amend, mustGet, type WritableState } from '../kernel/state.ts';
import { Choice, foldCase, Id, Nullable, Shape } from '../values/fields.ts';
import { RoleHolders } from './roles.ts';
import {
  ActiveOwners,
  ActiveSuperadmins,
  isActiveSuperadmin,
  LoginNames,
  Membership,
  Profile,
  ProfileEdit,
  TenantsEntered,
  tenantIdsOf,
  tenantsOwnedBy,
  type User,
  UserStatus,
  Users,
} from './user.ts';
import { pastAfter } from './user-past.ts';

export function countHolder(state: WritableState, roleId: string, change: 1 | -1): void {
  state.set(RoleHolders, roleId, (state.get(RoleHolders, roleId) ?? 0) + change);
}

function countOwner(state: WritableState, user: User, change: 1 | -1): void {
  for (const id of tenantsOwnedBy(user))
    state.set(ActiveOwners, id, (state.get(ActiveOwners, id) ?? 0) + change);
}

function noteTenantsEntered(state: WritableState, { user_id, tenant_ids }: AboutUser): void {
  const entered = state.get(TenantsEntered, user_id) ?? [];
  const added = tenant_ids.filter((id) => !entered.includes(id));
  if (added.length > 0) state.set(TenantsEntered, user_id, [...entered, ...added]);
}

/** Stores a user, and keeps everything that is looked up by something other than the id in step. */
function storeUser(state: WritableState, before: User | undefined, user: User): void {
  state.set(Users, user.id, user);
  for (const field of ['username', 'email'] as const) {
    if (before?.[field] === user[field]) continue;
    if (before) state.set(LoginNames, foldCase(before[field]), undefined);
    state.set(LoginNames, foldCase(user[field]), user.id);
  }
  if (before?.memberships === user.memberships && before.status === user.status) return;
  for (const { role_id } of before?.memberships ?? []) countHolder(state, role_id, -1);
  for (const { role_id } of user.memberships) countHolder(state, role_id, 1);
  if (before) countOwner(state, before, -1);
  countOwner(state, user, 1);
  const others = (state.get(ActiveSuperadmins, '') ?? []).filter((id) => id !== user.id);
  state.set(ActiveSuperadmins, '', isActiveSuperadmin(user) ? [...others, user.id] : others);
}

const NewUser = Shape(
  {
    user_id: Id,
    ...Profile.properties,
    has_chosen_timezone: Type.Boolean(),
    status: UserStatus,
    credential_id: Id,
    tenant_id: Id,
    role_id: Id,
  },
  { description: 'A user was created, as a member of one tenant. A PENDING one registered by themselves.' },
);

export function createdUser({ data, recorded_at }: Recorded<Static<typeof NewUser>>): User {
  const { user_id, tenant_id, role_id, ...fields } = data;
  return {
    id: user_id,
    ...fields,
    email_verified: false,
    token_version: 0,
    memberships: [{ tenant_id, role_id, is_active: true }],
    failed_login_attempts: 0,
    last_login: null,
    password_changed_at: null,
    created_at: recorded_at,
    updated_at: recorded_at,
    deleted_at: null,
  };
}

export const UserCreated = defineEvent({
  type: 'UserCreated',
  schema: NewUser,
  // Version 1 wrote UTC for someone who gave no zone, and cannot tell them from one who gave UTC.
  upgrades: [(data: Profile) => ({ ...data, has_chosen_timezone: data.timezone !== 'UTC' })],
  evolve(state, event) {
    const user = createdUser(event);
    storeUser(state, undefined, user.status === 'PENDING' ? { ...user, is_applicant: true } : user);
  },
  answer: (_state, event) => createdUser(event),
});

export interface UserChange<Data> extends EventType<Data, User> {
  /** The fields that the event sets, for the entity and for the read model alike. */
  patch(event: Recorded<Data>): Partial<User>;
}

/** `tenant_ids` are the tenants in whose audit logs the event belongs. */
export type AboutUser = { user_id: string; tenant_ids: string[] };

export function aboutUser(user: User): AboutUser {
  return { user_id: user.id, tenant_ids: tenantIdsOf(user) };
}

function userChange<Schema extends TObject>(
  type: string,
  description: string,
  fields: Schema,
  patch: (data: Static<Schema>, at: string) => Partial<User>,
  alsoEvolve?: (state: WritableState, data: AboutUser) => void,
): UserChange<Static<Schema> & AboutUser> {
  const patchOf = ({ data, recorded_at }: Recorded): Partial<User> =>
    patch(data as Static<Schema>, recorded_at);
  const kind = defineEvent({
    type,
    schema: Shape(
      { user_id: Id, tenant_ids: Type.Array(Id), ...(fields.properties as object) },
      { description },
    ),
    evolve(state, event) {
      const before = mustGet(state, Users, event.data.user_id);
      const after = { ...before, ...patchOf(event) };
      storeUser(state, before, { ...after, ...pastAfter(before, after, event) });
      alsoEvolve?.(state, event.data);
    },
    answer: (state, { data }) => mustGet(state, Users, data.user_id),
  });
  return Object.assign(kind, { patch: patchOf });
}

export const UserUpdated = userChange(
  'UserUpdated',
  "A user's profile changed.",
  Shape({ old_values: ProfileEdit, new_values: ProfileEdit }),
  ({ new_values }, updated_at) => ({
    ...new_values,
    ...(new_values.email && { email_verified: false }),
    ...(new_values.timezone && { has_chosen_timezone: true }),
    updated_at,
  }),
);

export const UserStatusChanged = userChange(
  'UserStatusChanged',
  'A user was activated, deactivated or deleted.',
  Shape({
    old_status: UserStatus,
    status: UserStatus,
    is_deleted: Type.Boolean(),
    token_version: Type.Integer(),
  }),
  ({ status, is_deleted, token_version }, at) => ({
    status,
    token_version,
    deleted_at: is_deleted ? at : null,
    updated_at: at,
  }),
);

export const PasswordChanged = userChange(
  'PasswordChanged',
  'A user got a new password, which ended their sign-ins.',
  Shape({
    credential_id: Id,
    token_version: Type.Integer(),
    through: Choice(['api', 'mail', 'command_line']),
  }),
  ({ credential_id, token_version }, at) => ({
    credential_id,
    token_version,
    failed_login_attempts: 0,
    password_changed_at: at,
    updated_at: at,
  }),
);

export const EmailVerified = userChange(
  'EmailVerified',
  'A user showed that they get mail at their address.',
  Shape({}),
  (_data, updated_at) => ({ email_verified: true, updated_at }),
);

export const RegistrationReplaced = userChange(
  'RegistrationReplaced',
  'An unverified registration gave up its email and username to someone else, and got these placeholders.',
  Shape({ username: Profile.properties.username, email: Profile.properties.email }),
  ({ username, email }, updated_at) => ({ username, email, updated_at }),
  (state, { user_id }) => amend(state, Users, user_id, { is_replaced: true }),
);

export const MembershipChanged = userChange(
  'MembershipChanged',
  'A user joined or left a tenant, or their role or standing in it changed.',
  Shape({
    old_values: Nullable(Membership),
    new_values: Nullable(Membership),
    memberships: Type.Array(Membership),
  }),
  ({ memberships }, updated_at) => ({ memberships, updated_at }),
);

export const SignedIn = userChange(
  'SignedIn',
  'A user got tokens for a tenant, by password or by switching to it.',
  Shape({ sign_in_id: Id }),
  (_data, last_login) => ({ last_login, failed_login_attempts: 0 }),
  noteTenantsEntered,
);

export const SignInFailed = userChange(
  'SignInFailed',
  'Someone tried to sign in as a user, and was refused.',
  Shape({ reason: Choice(['wrong_password', 'not_allowed']), failed_login_attempts: Type.Integer() }),
  ({ failed_login_attempts }) => ({ failed_login_attempts }),
);

export const userChanges: readonly UserChange<AboutUser>[] = [
  UserUpdated,
  UserStatusChanged,
  PasswordChanged,
  EmailVerified,
  RegistrationReplaced,
  MembershipChanged,
  SignedIn,
  SignInFailed,
];
