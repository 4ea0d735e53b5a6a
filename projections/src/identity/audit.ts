import { ApiKeyCreated, ApiKeyRevoked } from '@gudang/domain/identity/api-keys';
import {
  PermissionCreated,
  RoleCreated,
  RoleDeleted,
  RoleUpdated,
} from '@gudang/domain/identity/custom-roles';
import { PasswordResetRequested } from '@gudang/domain/identity/recovery';
import { SignedOut, StrangerRefused } from '@gudang/domain/identity/sign-in';
import { TenantCreated, TenantRenamed } from '@gudang/domain/identity/tenants';
import * as users from '@gudang/domain/identity/user-events';
import { audit, type Entry } from '../audit/entry.ts';

function about(
  entity_type: string,
  entity_id: string | null,
  tenant_id: string,
  action: string,
  more?: Partial<Entry>,
): Entry {
  return { tenant_id, action, entity_type, entity_id, ...more };
}

function aboutUser({ user_id, tenant_ids }: users.AboutUser, action: string, more?: Partial<Entry>): Entry[] {
  return tenant_ids.map((tenant_id) => about('user', user_id, tenant_id, action, more));
}

const FAILURES = {
  wrong_password: { status: 'error', error_code: 'UNAUTHORIZED', error_message: 'The password was wrong' },
  not_allowed: {
    status: 'error',
    error_code: 'FORBIDDEN',
    error_message: 'The account may not sign in here',
  },
  stranger: { status: 'error', error_code: 'UNAUTHORIZED', error_message: 'No account has the name' },
} as const;

export const identityAudit = [
  audit(TenantCreated, ({ tenant_id, ...new_values }) =>
    about('tenant', tenant_id, tenant_id, 'created', { new_values }),
  ),
  audit(TenantRenamed, ({ tenant_id, old_name, name }) =>
    about('tenant', tenant_id, tenant_id, 'updated', {
      old_values: { name: old_name },
      new_values: { name },
    }),
  ),
  audit(
    users.UserCreated,
    ({ user_id, tenant_id, credential_id: _, has_chosen_timezone: _chosen, ...new_values }) =>
      about('user', user_id, tenant_id, 'created', { new_values }),
  ),
  audit(users.UserUpdated, (data) =>
    aboutUser(data, 'updated', { old_values: data.old_values, new_values: data.new_values }),
  ),
  audit(users.UserStatusChanged, ({ old_status, status, is_deleted, ...user }) => {
    const action = is_deleted ? 'deleted' : status === 'ACTIVE' ? 'activated' : 'deactivated';
    return aboutUser(user, action, { old_values: { status: old_status }, new_values: { status } });
  }),
  audit(users.MembershipChanged, ({ old_values, new_values, ...user }) => {
    const action = old_values && new_values ? 'updated' : new_values ? 'member_added' : 'member_removed';
    return aboutUser(user, action, { old_values, new_values });
  }),
  audit(users.PasswordChanged, (data) =>
    aboutUser(data, 'password_changed', { new_values: { through: data.through } }),
  ),
  audit(PasswordResetRequested, ({ account }) =>
    account ? aboutUser(account, 'password_reset_requested') : [],
  ),
  audit(users.EmailVerified, (data) => aboutUser(data, 'email_verified')),
  audit(users.SignedIn, (data) => aboutUser(data, 'login')),
  audit(users.SignInFailed, (data) => aboutUser(data, 'login_failed', FAILURES[data.reason])),
  audit(StrangerRefused, ({ tenant_id }) =>
    about('user', null, tenant_id, 'login_failed', FAILURES.stranger),
  ),
  audit(SignedOut, ({ user_id, tenant_id }) => about('user', user_id, tenant_id, 'logout')),
  audit(PermissionCreated, ({ id, ...new_values }) => ({
    action: 'created',
    entity_type: 'permission',
    entity_id: id,
    new_values,
  })),
  audit(RoleCreated, ({ role_id, tenant_id, ...new_values }) =>
    about('role', role_id, tenant_id, 'created', { new_values }),
  ),
  audit(RoleUpdated, ({ role_id, tenant_id, ...changes }) =>
    about('role', role_id, tenant_id, 'updated', changes),
  ),
  audit(RoleDeleted, ({ role_id, tenant_id }) => about('role', role_id, tenant_id, 'deleted')),
  audit(ApiKeyCreated, ({ api_key_id, tenant_id, ...new_values }) =>
    about('api_key', api_key_id, tenant_id, 'created', { new_values }),
  ),
  audit(ApiKeyRevoked, ({ api_key_id, tenant_id }) => about('api_key', api_key_id, tenant_id, 'revoked')),
];
