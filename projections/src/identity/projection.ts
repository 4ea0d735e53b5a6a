import { createdUser, SignedIn, TenantCreated, UserCreated } from '@gudang/domain/identity/events';
import type { Tenant } from '@gudang/domain/identity/tenant';
import type { User } from '@gudang/domain/identity/user';
import { on, type Projection } from '../runner/projection.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    tenants: Tenant;
    users: Omit<User, 'credential_id' | 'memberships'>;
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
        status text NOT NULL,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        last_login timestamptz
      )`,
  },
  handlers: [
    on(TenantCreated, ({ data: { tenant_id: id, name, slug }, recorded_at }, { rows }) =>
      rows.insert('tenants', { id, name, slug, created_at: recorded_at }),
    ),
    on(UserCreated, (event, { rows }) => rows.insert('users', createdUser(event))),
    on(SignedIn, ({ data, recorded_at }, { rows }) =>
      rows.update('users', data.user_id, { last_login: recorded_at }),
    ),
  ],
};
