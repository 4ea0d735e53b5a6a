import type { Principal } from '@gudang/domain/identity/sign-in';
import { Profile, UserStatus } from '@gudang/domain/identity/user';
import { Choice, Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';

export const UserResource = Shape({
  id: Id,
  ...Profile.properties,
  role: Type.String(),
  role_id: Id,
  status: UserStatus,
  is_active: Type.Boolean(),
  created_at: Instant,
  updated_at: Instant,
  last_login: Nullable(Instant),
});

export function userResource({ user, role }: Principal): Static<typeof UserResource> {
  return { ...user, role: role.name, role_id: role.id, is_active: user.status === 'ACTIVE' };
}

const TenantResource = Shape({
  id: Id,
  name: Type.String(),
  slug: Type.String(),
  role: Type.String(),
  is_primary: Type.Boolean(),
});

export const Session = Shape({
  token: Type.String(),
  access_token: Type.String({ description: 'The same as `token`.' }),
  refresh_token: Type.String(),
  token_type: Choice(['bearer']),
  expires_in: Type.Integer({ description: "The access token's life, in seconds." }),
  user: UserResource,
  current_tenant: TenantResource,
  tenants: Type.Array(TenantResource),
});
export type Session = Static<typeof Session>;
