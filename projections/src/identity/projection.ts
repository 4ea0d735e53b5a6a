import type { Tables } from '@gudang/database/tables';
import { ApiKeyCreated, ApiKeyRevoked, createdApiKey } from '@gudang/domain/identity/api-keys';
import {
  PermissionCreated,
  type PermissionRecord,
  RoleCreated,
  RoleDeleted,
  RoleUpdated,
} from '@gudang/domain/identity/custom-roles';
import type { ApiKey } from '@gudang/domain/identity/principal';
import type { Role } from '@gudang/domain/identity/roles';
import type { Tenant } from '@gudang/domain/identity/tenant';
import { TenantCreated, TenantRenamed } from '@gudang/domain/identity/tenants';
import type { User, UserPast } from '@gudang/domain/identity/user';
import { createdUser, UserCreated, userChanges } from '@gudang/domain/identity/user-events';
import { nullable, primaryKey, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { countedFailedLogins } from './counted-attempts.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    tenants: Tenant;
    users: Omit<User, keyof UserPast>;
    custom_roles: Role;
    custom_permissions: PermissionRecord;
    api_keys: ApiKey;
  }
}

export const identityProjection: Projection = {
  name: 'identity',
  version: 2,
  journals: 'platform',
  tables: {
    tenants: defineTable<Tables['tenants']>({
      columns: {
        id: primaryKey('uuid'),
        name: required('text'),
        slug: required('text'),
        created_at: required('timestamptz'),
      },
    }),
    users: defineTable<Tables['users']>({
      columns: {
        id: primaryKey('uuid'),
        username: required('text'),
        email: required('text'),
        name: required('text'),
        phone: nullable('text'),
        timezone: required('text'),
        has_chosen_timezone: required('boolean'),
        language: required('text'),
        avatar_url: nullable('text'),
        status: required('text'),
        email_verified: required('boolean'),
        credential_id: required('uuid'),
        token_version: required('integer'),
        memberships: required('jsonb'),
        failed_login_attempts: required('integer'),
        last_login: nullable('timestamptz'),
        password_changed_at: nullable('timestamptz'),
        created_at: required('timestamptz'),
        updated_at: required('timestamptz'),
        deleted_at: nullable('timestamptz'),
      },
      indexes: ['USING gin (memberships jsonb_path_ops)'],
    }),
    custom_roles: defineTable<Tables['custom_roles']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        name: required('text'),
        description: required('text'),
        permissions: required('jsonb'),
        is_deleted: required('boolean'),
      },
      indexes: ['(tenant_id)'],
    }),
    custom_permissions: defineTable<Tables['custom_permissions']>({
      columns: {
        id: primaryKey('uuid'),
        name: required('text'),
        scope: required('text'),
        description: required('text'),
        category: required('text'),
        created_at: required('timestamptz'),
      },
    }),
    api_keys: defineTable<Tables['api_keys']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        name: required('text'),
        role_id: required('uuid'),
        rate_limit: nullable('integer'),
        created_at: required('timestamptz'),
        created_by: nullable('uuid'),
        revoked_at: nullable('timestamptz'),
      },
      indexes: ['(tenant_id)'],
    }),
  },
  handlers: [
    countedFailedLogins,
    on(TenantCreated, ({ data: { tenant_id: id, name, slug }, recorded_at }, { rows }) =>
      rows.insert('tenants', { id, name, slug, created_at: recorded_at }),
    ),
    on(TenantRenamed, ({ data }, { rows }) => rows.update('tenants', data.tenant_id, { name: data.name })),
    on(UserCreated, (event, { rows }) => rows.insert('users', createdUser(event))),
    ...userChanges.map((kind) =>
      on(kind, (event, { rows }) => rows.update('users', event.data.user_id, kind.patch(event))),
    ),
    on(RoleCreated, ({ data: { role_id: id, ...role } }, { rows }) =>
      rows.insert('custom_roles', { id, ...role, is_deleted: false }),
    ),
    on(RoleUpdated, ({ data }, { rows }) => rows.update('custom_roles', data.role_id, data.new_values)),
    on(RoleDeleted, ({ data }, { rows }) => rows.update('custom_roles', data.role_id, { is_deleted: true })),
    on(PermissionCreated, ({ data, recorded_at }, { rows }) =>
      rows.insert('custom_permissions', { ...data, created_at: recorded_at }),
    ),
    on(ApiKeyCreated, (event, { rows }) => rows.insert('api_keys', createdApiKey(event))),
    on(ApiKeyRevoked, ({ data, recorded_at }, { rows }) =>
      rows.update('api_keys', data.api_key_id, { revoked_at: recorded_at }),
    ),
  ],
};
