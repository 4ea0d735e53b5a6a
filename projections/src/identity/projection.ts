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
import type { User } from '@gudang/domain/identity/user';
import { createdUser, UserCreated, userChanges } from '@gudang/domain/identity/user-events';
import { on, type Projection } from '../runner/projection.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    tenants: Tenant;
    users: User;
    custom_roles: Role;
    custom_permissions: PermissionRecord;
    api_keys: ApiKey;
  }
}

export const identityProjection: Projection = {
  name: 'identity',
  version: 1,
  journals: 'platform',
  tables: {
    tenants: `
      CREATE TABLE tenants (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        slug text NOT NULL,
        created_at timestamptz NOT NULL
      )`,
    users: `
      CREATE TABLE users (
        id uuid PRIMARY KEY,
        username text NOT NULL,
        email text NOT NULL,
        name text NOT NULL,
        phone text,
        timezone text NOT NULL,
        language text NOT NULL,
        avatar_url text,
        status text NOT NULL,
        email_verified boolean NOT NULL,
        credential_id uuid NOT NULL,
        token_version integer NOT NULL,
        memberships jsonb NOT NULL,
        failed_login_attempts integer NOT NULL,
        last_login timestamptz,
        password_changed_at timestamptz,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        deleted_at timestamptz
      );
      CREATE INDEX ON users USING gin (memberships jsonb_path_ops)`,
    custom_roles: `
      CREATE TABLE custom_roles (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        name text NOT NULL,
        description text NOT NULL,
        permissions jsonb NOT NULL,
        is_deleted boolean NOT NULL
      );
      CREATE INDEX ON custom_roles (tenant_id)`,
    custom_permissions: `
      CREATE TABLE custom_permissions (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        scope text NOT NULL,
        description text NOT NULL,
        category text NOT NULL,
        created_at timestamptz NOT NULL
      )`,
    api_keys: `
      CREATE TABLE api_keys (
        id uuid PRIMARY KEY,
        tenant_id uuid NOT NULL,
        name text NOT NULL,
        role_id uuid NOT NULL,
        rate_limit integer,
        created_at timestamptz NOT NULL,
        created_by uuid,
        revoked_at timestamptz
      );
      CREATE INDEX ON api_keys (tenant_id)`,
  },
  handlers: [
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
