import { Grant } from '@gudang/domain/identity/permissions';
import { type Role, SUPERADMIN } from '@gudang/domain/identity/roles';
import { Id, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';

export const RoleResource = Shape({
  id: Id,
  name: Type.String(),
  display_name: Type.String(),
  level: Type.String({ description: 'The name of a built-in role in capitals, or CUSTOM.' }),
  description: Type.String(),
  is_built_in: Type.Boolean(),
  permissions: Type.Array(Grant),
});
export type RoleResource = Static<typeof RoleResource>;

export function roleResource(role: Role): RoleResource {
  const is_built_in = role.tenant_id === null;
  const level = role.id === SUPERADMIN.id ? 'SUPER_ADMIN' : role.name.toUpperCase();
  return { ...role, display_name: role.name, level: is_built_in ? level : 'CUSTOM', is_built_in };
}
