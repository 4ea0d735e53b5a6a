import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import { duplicate, invalid, Refusal } from '../kernel/refusal.ts';
import { amend, mustGet, type State } from '../kernel/state.ts';
import { changesTo } from '../values/changes.ts';
import { Id, Shape, Text } from '../values/fields.ts';
import { KeyOrigins } from './key-makers.ts';
import { refuseRestoringMaker } from './leavers.ts';
import {
  CustomPermissions,
  Grant,
  PermissionName,
  permissionNamed,
  Scope,
  widestGrant,
} from './permissions.ts';
import { authorize, type Bearer, forbidden, type Principal, refuseGrantBeyond } from './principal.ts';
import {
  CustomRoles,
  completeGrants,
  covers,
  holds,
  type Role,
  RoleHolders,
  RoleNames,
  roleIdByName,
  roleInTenant,
  roleNameKey,
} from './roles.ts';
import { Users } from './user.ts';

const RoleFields = Shape({ name: Text(2, 50), description: Text(0, 500), permissions: Type.Array(Grant) });
const RoleEdit = Type.Partial(RoleFields, { additionalProperties: false });

const WantedGrant = Shape({ name: PermissionName, scope: Type.Optional(Scope) }, { 'x-shorthand': 'name' });

export const RoleRequest = Shape({
  ...RoleFields.properties,
  description: Type.Optional(RoleFields.properties.description),
  permissions: Type.Array(WantedGrant, { maxItems: 500 }),
});
type RoleRequest = Static<typeof RoleRequest>;

const answer = (state: State, { data }: Recorded<{ role_id: string }>): Role =>
  mustGet(state, CustomRoles, data.role_id);
const aboutRole = { role_id: Id, tenant_id: Id };

export const RoleCreated = defineEvent({
  type: 'RoleCreated',
  schema: Shape(
    { ...aboutRole, ...RoleFields.properties },
    { description: 'A tenant made a role of its own.' },
  ),
  evolve(state, { data: { role_id: id, ...role } }) {
    state.set(CustomRoles, id, { id, ...role, is_deleted: false });
    state.set(RoleNames, roleNameKey(role.tenant_id, role.name), id);
  },
  answer,
});

export const RoleUpdated = defineEvent({
  type: 'RoleUpdated',
  schema: Shape(
    { ...aboutRole, old_values: RoleEdit, new_values: RoleEdit },
    { description: 'A custom role changed.' },
  ),
  evolve(state, { data: { role_id, tenant_id, old_values, new_values } }) {
    amend(state, CustomRoles, role_id, new_values);
    if (old_values.name) state.set(RoleNames, roleNameKey(tenant_id, old_values.name), undefined);
    if (new_values.name) state.set(RoleNames, roleNameKey(tenant_id, new_values.name), role_id);
  },
  answer,
});

export const RoleDeleted = defineEvent({
  type: 'RoleDeleted',
  schema: Shape(aboutRole, { description: 'A custom role that nobody had was deleted.' }),
  evolve(state, event) {
    state.set(RoleNames, roleNameKey(event.data.tenant_id, answer(state, event).name), undefined);
    amend(state, CustomRoles, event.data.role_id, { is_deleted: true });
  },
  answer,
});

function grantsOf(state: State, principal: Principal, wanted: RoleRequest['permissions']): Grant[] {
  const grants = wanted.map(({ name, scope: given }, index): Grant => {
    const field = `permissions[${index}]`;
    const permission = permissionNamed(state, name);
    if (!permission) throw invalid({ [field]: [`${name} is not a permission`] });
    const scope = given ?? widestGrant(permission).scope;
    if (!holds(principal.role, name, scope)) {
      throw forbidden(`You do not hold ${name} with the scope ${scope}`);
    }
    if (scope === 'ALL') {
      throw invalid({ [field]: ['cannot have the scope ALL, which only the superadmin role has'] });
    }
    if (!permission.scopes.includes(scope)) throw invalid({ [field]: [`${name} has no scope ${scope}`] });
    return { name, scope };
  });
  return completeGrants(grants);
}

function refuseTakenName(state: State, { tenant }: Principal, name: string, id?: string): void {
  if ((roleIdByName(state, tenant.id, name) ?? id) !== id) throw duplicate('name', name);
}

function alterableRole(state: State, principal: Principal, id: string): Role {
  const role = roleInTenant(state, principal.tenant.id, id);
  if (!role.tenant_id) throw new Refusal('INVALID_STATE', `The built-in role ${role.name} cannot be changed`);
  refuseGrantBeyond(principal, role);
  return role;
}

function refuseWideningMakersRole(state: State, principal: Principal, role: Role): void {
  const origin = principal.api_key && state.get(KeyOrigins, principal.api_key.id);
  const maker = origin && state.get(Users, origin.maker_id);
  if (maker?.memberships.some(({ role_id }) => role_id === role.id))
    refuseRestoringMaker(state, principal, maker.id);
}

export const createRole = defineCommand({
  action: 'created',
  entity_type: 'role',
  attempt: RoleRequest,
  decide(
    { by, name, description = '', ...wanted }: RoleRequest & { by: Bearer },
    state,
    { newId },
  ): Decision<Role> {
    const principal = authorize(state, by, 'roles:write');
    const permissions = grantsOf(state, principal, wanted.permissions);
    refuseTakenName(state, principal, name);
    return RoleCreated.of({
      role_id: newId(),
      tenant_id: principal.tenant.id,
      name,
      description,
      permissions,
    });
  },
});

export const updateRole = defineCommand({
  action: 'updated',
  entity_type: 'role',
  attempt: RoleRequest,
  decide({ by, id, ...wanted }: Partial<RoleRequest> & { by: Bearer; id: string }, state): Decision<Role> {
    const principal = authorize(state, by, 'roles:write');
    const role = alterableRole(state, principal, id);
    if (wanted.name) refuseTakenName(state, principal, wanted.name, id);
    const permissions = wanted.permissions && grantsOf(state, principal, wanted.permissions);
    if (permissions && !covers(role, { ...role, permissions }))
      refuseWideningMakersRole(state, principal, role);
    const changes = changesTo<Static<typeof RoleFields>>(role, { ...wanted, permissions });
    return changes
      ? RoleUpdated.of({ role_id: id, tenant_id: principal.tenant.id, ...changes })
      : { unchanged: role };
  },
});

export const deleteRole = defineCommand({
  action: 'deleted',
  entity_type: 'role',
  decide({ by, id }: { by: Bearer; id: string }, state): Decision<Role> {
    const principal = authorize(state, by, 'roles:write');
    const { name } = alterableRole(state, principal, id);
    const holders = state.get(RoleHolders, id);
    if (holders) {
      throw new Refusal('INVALID_STATE', `${holders} members or API keys still have the role ${name}`);
    }
    return RoleDeleted.of({ role_id: id, tenant_id: principal.tenant.id });
  },
});

const PermissionFields = Shape({
  name: PermissionName,
  scope: Scope,
  description: Text(0, 500),
  category: Text(1, 100),
});

export const PermissionRequest = Shape({
  ...Type.Partial(PermissionFields).properties,
  resource: Type.Optional(Text(1, 50, { pattern: '^[a-z0-9_-]+$' })),
  action: Type.Optional(Text(1, 50, { pattern: '^[a-z0-9_-]+$' })),
});

export type PermissionRecord = Static<typeof PermissionFields> & { id: string; created_at: string | null };

export const PermissionCreated = defineEvent({
  type: 'PermissionCreated',
  schema: Shape(
    { id: Id, ...PermissionFields.properties },
    { description: 'A custom permission was defined.' },
  ),
  evolve: (state, { data: { name, category, description, scope } }) =>
    state.set(CustomPermissions, name, {
      name,
      category,
      description,
      scopes: scope === 'TENANT' ? ['OWN', scope] : [scope],
    }),
  answer: (_state, { data, recorded_at }): PermissionRecord => ({ ...data, created_at: recorded_at }),
});

export const createPermission = defineCommand({
  action: 'created',
  entity_type: 'permission',
  attempt: PermissionRequest,
  decide(
    request: Static<typeof PermissionRequest> & { by: Bearer },
    state,
    { newId },
  ): Decision<PermissionRecord> {
    const { by, resource, action, scope = 'TENANT', description = '', category = 'Custom' } = request;
    authorize(state, by, 'permissions:create');
    const composed = resource && action && `${resource}:${action}`;
    const name = request.name ?? composed;
    if (!name || (composed && composed !== name)) {
      throw invalid({ name: ['must be the resource and the action, as resource:action'] });
    }
    if (permissionNamed(state, name)) throw duplicate('name', name);
    return PermissionCreated.of({ id: newId(), name, scope, description, category });
  },
});
