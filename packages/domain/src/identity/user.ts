import Type, { type Static } from 'typebox';
import { defineEntity, type State } from '../kernel/state.ts';
import { Choice, foldCase, Id, Nullable, Shape, Text } from '../values/fields.ts';
import { OWNER, SUPERADMIN } from './roles.ts';

export const Email = Text(3, 254, { format: 'email', 'x-message': 'must be an email address' });

export const UserStatus = Choice(['PENDING', 'ACTIVE', 'INACTIVE']);
export type UserStatus = Static<typeof UserStatus>;

const PERSONAL = { 'x-needs': 'users:read' };

export const Profile = Shape({
  username: Text(3, 100, {
    pattern: '^[A-Za-z0-9_.-]*$',
    'x-message': 'may hold only letters, digits, underscores, dots and dashes',
  }),
  email: Type.String({ ...Email, ...PERSONAL }),
  name: Text(1, 150, PERSONAL),
  phone: Nullable(Text(0, 30, PERSONAL)),
  timezone: Text(1, 64),
  language: Text(2, 35, {
    pattern: '^[A-Za-z]{2,3}([-_]\\w+)*$',
    'x-message': 'must be a language tag, such as id',
  }),
  avatar_url: Nullable(
    Text(1, 500, { ...PERSONAL, pattern: '^https?://\\S+$', 'x-message': 'must be an http or https URL' }),
  ),
});
export type Profile = Static<typeof Profile>;

export const ProfileEdit = Type.Partial(Profile, { additionalProperties: false });

export const Membership = Shape({ tenant_id: Id, role_id: Id, is_active: Type.Boolean() });
export type Membership = Static<typeof Membership>;

/** The event with which a user lost their access to a tenant. */
export interface Exit {
  revision: number;
  at: string;
}

/** What a user's past still means. No event states it: `pastAfter` works it out, so it holds for old events too. */
export interface UserPast {
  /** The latest exit from each tenant, by its id. Read it with `exitFrom`. */
  exits?: Record<string, Exit | null>;
  /** The revision at which they last stopped being an active superadmin. */
  superadmin_until?: number;
  /** Set by a deactivation, until the next password. Read it with `resetStampOf`. */
  reset_stamp?: string;
  /** They registered by themselves, and have never been activated. */
  is_applicant?: true;
  /** Their registration gave way to someone else. */
  is_replaced?: true;
}

export interface User extends Profile, UserPast {
  id: string;
  status: UserStatus;
  email_verified: boolean;
  /** Until it is set, `timezone` is only the default, and mail goes by the tenant's zone. */
  has_chosen_timezone: boolean;
  /** Names a password hash that is kept outside the journal. */
  credential_id: string;
  /** Tokens carry it, so raising it ends every sign-in. */
  token_version: number;
  /** At least one. The first is the primary one. */
  memberships: Membership[];
  failed_login_attempts: number;
  last_login: string | null;
  password_changed_at: string | null;
  created_at: string;
  updated_at: string;
  deleted_at: string | null;
}

export const Users = defineEntity<User>('user');

/** A user's id, by username or email in folded case. Only an email holds an @, so they cannot clash. */
export const LoginNames = defineEntity<string>('login_name');

/** The ids of the superadmins who can sign in, under the key ''. */
export const ActiveSuperadmins = defineEntity<string[]>('active_superadmins');

/** How many owners can sign in to a tenant, by its id. */
export const ActiveOwners = defineEntity<number>('active_owners');

/** The tenants that a user has ever signed in to, by the user's id. */
export const TenantsEntered = defineEntity<string[]>('tenants_entered');

export function userByLoginName(state: State, name: string): User | undefined {
  const id = state.get(LoginNames, foldCase(name));
  return id === undefined ? undefined : state.get(Users, id);
}

export function membershipIn(user: User, tenantId: string): Membership | undefined {
  return user.memberships.find(({ tenant_id }) => tenant_id === tenantId);
}

export function isSuperadmin(user: User): boolean {
  return user.memberships.some(({ role_id, is_active }) => is_active && role_id === SUPERADMIN.id);
}

export function isActiveSuperadmin(user: User): boolean {
  return user.status === 'ACTIVE' && isSuperadmin(user);
}

/** The tenants that a user can sign in to as an owner. */
export function tenantsOwnedBy(user: User): string[] {
  if (user.status !== 'ACTIVE') return [];
  return user.memberships
    .filter(({ role_id, is_active }) => is_active && role_id === OWNER.id)
    .map(({ tenant_id }) => tenant_id);
}

/** The membership that gives a user's role as seen from a tenant. Being superadmin anywhere counts everywhere. */
export function governingMembership(user: User, tenantId: string): Membership {
  const superadmin = user.memberships.find(({ role_id }) => role_id === SUPERADMIN.id);
  return superadmin ?? membershipIn(user, tenantId) ?? (user.memberships[0] as Membership);
}

export function tenantIdsOf(user: User): string[] {
  return user.memberships.map(({ tenant_id }) => tenant_id);
}
