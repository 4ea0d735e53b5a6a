import Type from 'typebox';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { invalid, notFound, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { refuseUnknownZone } from '../settings/settings.ts';
import { Id, Shape } from '../values/fields.ts';
import { refuseRestoringMaker } from './leavers.ts';
import {
  claimNames,
  isLapsedRegistration,
  isUnverifiedRegistration,
  replaceRegistration,
} from './login-names.ts';
import {
  actingRole,
  authorize,
  type Bearer,
  forbidden,
  lacking,
  type Principal,
  refuseGrantBeyond,
} from './principal.ts';
import { profileChanges } from './profile-changes.ts';
import {
  chosenRole,
  covers,
  holds,
  type RoleChoice,
  requiredRole,
  roleById,
  SUPERADMIN,
  USER,
} from './roles.ts';
import { reachableTenant } from './tenants.ts';
import {
  ActiveSuperadmins,
  governingMembership,
  membershipIn,
  type Profile,
  ProfileEdit,
  tenantIdsOf,
  type User,
  Users,
} from './user.ts';
import { UserEdit } from './user-edit.ts';
import { aboutUser, PasswordChanged, UserStatusChanged, UserUpdated } from './user-events.ts';

export function visibleUser(state: State, principal: Principal, id: string): User {
  const user = find(state, Users, id);
  if (principal.role !== SUPERADMIN && !membershipIn(user, principal.tenant.id)) throw notFound('user', id);
  return user;
}

/** Whoever can alter a user can become that user, so they must hold all that the user holds. */
function alterableUser(state: State, principal: Principal, id: string): User {
  const user = visibleUser(state, principal, id);
  if (user.id === principal.id) return user;
  if (!holds(principal.role, 'users:write')) throw lacking('users:write');
  const role = roleById(state, governingMembership(user, principal.tenant.id).role_id);
  if (!covers(principal.role, role)) {
    throw forbidden(`This user's role, ${role.name}, holds rights that you do not`);
  }
  return user;
}

function answersToOtherTenants(principal: Principal, user: User): boolean {
  return principal.role !== SUPERADMIN && user.id !== principal.id && user.memberships.length > 1;
}

function refuseLastSuperadmin(state: State, user: User): void {
  const superadmins = state.get(ActiveSuperadmins, '') ?? [];
  if (superadmins.length === 1 && superadmins[0] === user.id) {
    throw new Refusal('INVALID_STATE', 'The last superadmin cannot be removed');
  }
}

function changeRole(edit: UserEdit, state: State, principal: Principal, choice: RoleChoice): void {
  const membership = governingMembership(edit.user, principal.tenant.id);
  const role = chosenRole(state, membership.tenant_id, choice, roleById(state, membership.role_id));
  if (!role) return;
  refuseGrantBeyond(principal, role);
  refuseLastSuperadmin(state, edit.user);
  edit.setMembership(membership.tenant_id, { ...membership, role_id: role.id });
  for (const other of edit.user.memberships) {
    if (role !== SUPERADMIN && other.role_id === SUPERADMIN.id) {
      edit.setMembership(other.tenant_id, { ...other, role_id: USER.id });
    }
  }
}

/** One tenant cannot lock someone out of another: for a shared user it switches the membership alone. */
function changeActivity(
  edit: UserEdit,
  state: State,
  principal: Principal,
  is_active: boolean,
  is_deleted = false,
): void {
  const { user } = edit;
  if (!is_active && user.id === principal.id) throw forbidden('You cannot deactivate yourself');
  if (!is_active) refuseLastSuperadmin(state, user);
  const isShared = answersToOtherTenants(principal, user);
  if (isShared && is_active && user.status !== 'ACTIVE') {
    throw forbidden(
      'Only a superadmin can activate the account of someone who also belongs to another tenant',
    );
  }
  const membership = governingMembership(user, principal.tenant.id);
  if ((isShared || is_active) && membership.is_active !== is_active) {
    edit.setMembership(membership.tenant_id, { ...membership, is_active });
  }
  const status = is_active ? 'ACTIVE' : 'INACTIVE';
  const isNewlyDeleted = is_deleted && !user.deleted_at;
  if (isShared || (user.status === status && !isNewlyDeleted)) return;
  const token_version = user.token_version + (is_active ? 0 : 1);
  const change = { old_status: user.status, status, is_deleted, token_version } as const;
  edit.add(UserStatusChanged.of({ ...aboutUser(user), ...change }), { status, token_version });
}

/** Whoever may create users has the same claim on a name when they edit one. Others have a new registration's. */
function freeNames(
  user: User,
  profile: Partial<Profile>,
  principal: Principal,
  state: State,
  context: Context,
): Fact[] {
  const givesWay = (holder: User): boolean =>
    holds(principal.role, 'users:write')
      ? isUnverifiedRegistration(holder)
      : isLapsedRegistration(holder, context.now);
  return claimNames(state, profile, (holder) => holder.id === user.id || givesWay(holder))
    .filter(({ id }) => id !== user.id)
    .flatMap((holder) => replaceRegistration(holder, context));
}

export interface UserUpdate extends Partial<Profile>, RoleChoice {
  by: Bearer;
  id: string;
  is_active?: boolean;
  /** The new password. */
  credential_id?: string;
  /** The password that the caller gave as `current_password`, if it was right. */
  proven_credential_id?: string;
}

export const updateUser = defineCommand({
  action: 'updated',
  entity_type: 'user',
  attempt: Shape({ ...ProfileEdit.properties, role: Type.String(), role_id: Id, is_active: Type.Boolean() }),
  decide(update: UserUpdate, state, context): Decision<User> {
    const { by, id, role, role_id, is_active, credential_id, proven_credential_id, ...profile } = update;
    const principal = authorize(state, by, 'users:write', 'OWN');
    const user = alterableUser(state, principal, id);
    const edit = new UserEdit(user);
    const changes = profileChanges(user, profile);
    const { email, username } = changes?.new_values ?? {};

    if ((credential_id || email || username) && answersToOtherTenants(principal, user)) {
      throw forbidden(
        'This user also belongs to another tenant: only they or a superadmin can change how they sign in',
      );
    }
    if ((credential_id || email) && id === principal.id && proven_credential_id !== user.credential_id) {
      throw invalid({
        current_password: ['must be your present password, to change your password or email'],
      });
    }
    refuseUnknownZone(profile.timezone);
    edit.addFirst(freeNames(user, profile, principal, state, context));
    if (changes) edit.add(UserUpdated.of({ ...aboutUser(user), ...changes }), changes.new_values);

    // Someone who may edit only themselves can send their role and activity back: both are ignored.
    if (holds(principal.role, 'users:write')) {
      changeRole(edit, state, principal, { role, role_id });
      const isActive = user.status === 'ACTIVE' && governingMembership(user, principal.tenant.id).is_active;
      if (is_active === true && !isActive) changeActivity(edit, state, principal, true);
      // Someone who is off in this tenant may still have an account to end. A pending one stays pending.
      if (is_active === false && user.status === 'ACTIVE') changeActivity(edit, state, principal, false);
    }
    if (credential_id) {
      const token_version = edit.user.token_version + 1;
      edit.add(PasswordChanged.of({ ...aboutUser(user), credential_id, token_version, through: 'api' }), {
        credential_id,
        token_version,
      });
    }
    return edit.decide(state, principal);
  },
});

function activityCommand(action: 'activated' | 'deactivated' | 'deleted'): typeof updateUser {
  return defineCommand({
    action,
    entity_type: 'user',
    decide({ by, id }: UserUpdate, state): Decision<User> {
      const principal = authorize(state, by, 'users:write');
      const edit = new UserEdit(alterableUser(state, principal, id));
      changeActivity(edit, state, principal, action === 'activated', action === 'deleted');
      return edit.decide(state, principal);
    },
  });
}

export const activateUser = activityCommand('activated');
export const deactivateUser = activityCommand('deactivated');
export const deleteUser = activityCommand('deleted');

interface Member {
  by: Bearer;
  tenant_id: string;
  id: string;
}

export const addMember = defineCommand({
  action: 'member_added',
  entity_type: 'user',
  decide({ by, tenant_id, id, ...choice }: Member & RoleChoice, state): Decision<User> {
    const principal = authorize(state, by, 'users:write');
    reachableTenant(state, principal, tenant_id);
    const user = find(state, Users, id);
    // Said first, since a maker who was removed would otherwise be refused as unknown.
    refuseRestoringMaker(state, principal, id);
    // Someone who manages users in two tenants may bring a member of one into the other.
    const isManaged = tenantIdsOf(user).some((tenantId) => {
      const role = principal.user && actingRole(state, principal.user, tenantId);
      const theirs = roleById(state, governingMembership(user, tenantId).role_id);
      return role && holds(role, 'users:write') && covers(role, theirs);
    });
    // Anyone else must already be visible to the caller, or is refused as unknown.
    if (!isManaged) visibleUser(state, principal, id);
    const role = requiredRole(state, tenant_id, choice);
    refuseGrantBeyond(principal, role);
    if (governingMembership(user, tenant_id).role_id === SUPERADMIN.id) {
      refuseGrantBeyond(principal, SUPERADMIN);
    }
    if (membershipIn(user, tenant_id)) {
      throw new Refusal('DUPLICATE_ENTRY', 'This user is already a member', {
        user_id: ['is already a member'],
      });
    }
    const edit = new UserEdit(user);
    edit.setMembership(tenant_id, { tenant_id, role_id: role.id, is_active: true });
    return edit.decide(state, principal);
  },
});

export const removeMember = defineCommand({
  action: 'member_removed',
  entity_type: 'user',
  decide({ by, tenant_id, id, may_have_left }: Member & { may_have_left?: boolean }, state): Decision<User> {
    const principal = authorize(state, by, 'users:write');
    reachableTenant(state, principal, tenant_id);
    const known = find(state, Users, id);
    const isFormerMember = known.exits?.[tenant_id] && !membershipIn(known, tenant_id);
    if (may_have_left && isFormerMember) return { unchanged: known };
    const user = alterableUser(state, principal, id);
    const membership = membershipIn(user, tenant_id);
    if (!membership) throw notFound('user', id);
    if (id === principal.id) throw forbidden('You cannot remove yourself');
    if (user.memberships.length === 1) {
      throw new Refusal('INVALID_STATE', "This is the user's only tenant: deactivate the user instead");
    }
    if (membership.role_id === SUPERADMIN.id) refuseLastSuperadmin(state, user);
    const edit = new UserEdit(user);
    edit.setMembership(tenant_id, null);
    return edit.decide(state, principal);
  },
});
