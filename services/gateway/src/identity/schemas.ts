import { MAX_PASSWORD_LENGTH } from '@gudang/domain/identity/password';
import { Grant } from '@gudang/domain/identity/permissions';
import { Choice, Id, Shape, Text } from '@gudang/domain/values/fields';
import { TenantResource } from '@gudang/projections/identity/tenant-resource';
import { UserDetail, UserResource } from '@gudang/projections/identity/user-resource';
import Type, { type Static } from 'typebox';
import { LeftBehind } from './leavers.ts';

export const Password = Type.String({ minLength: 1, maxLength: MAX_PASSWORD_LENGTH, writeOnly: true });

export const Message = Shape({ message: Type.String() });

export const roleChoice = {
  role: Type.Optional(Text(1, 50, { description: "A role's name." })),
  role_id: Type.Optional(Id),
};

export const Me = Shape({ ...UserResource.properties, permissions: Type.Array(Grant) });

/** Any of a user's representations may be sent back in an update. */
export const AnyUserField = Shape({ ...UserDetail.properties, ...Me.properties, ...LeftBehind.properties });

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
