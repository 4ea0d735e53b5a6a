import { invalid, notFound } from '../kernel/refusal.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { foldCase } from '../values/fields.ts';
import {
  BUILT_IN_PERMISSIONS,
  type Grant,
  type Permission,
  SCOPES,
  type Scope,
  widestGrant,
} from './permissions.ts';

export interface Role {
  id: string;
  /** Null for a built-in role. */
  tenant_id: string | null;
  name: string;
  description: string;
  permissions: Grant[];
  is_deleted: boolean;
}

function inTenant(...names: Permission[]): Grant[] {
  return names.map((name) => ({ name, scope: 'TENANT' }));
}

function own(...names: Permission[]): Grant[] {
  return names.map((name) => ({ name, scope: 'OWN' }));
}

const EVERYONE = [
  ...own('users:read', 'users:write', 'loans:read', 'loans:write'),
  ...inTenant('assets:read'),
];

function reaches(held: Scope | undefined, wanted: Scope): boolean {
  return held !== undefined && SCOPES.indexOf(held) >= SCOPES.indexOf(wanted);
}

/** Adds what everyone may do, and keeps the widest scope of each permission. */
export function completeGrants(grants: Grant[]): Grant[] {
  const scopes = new Map<string, Scope>();
  for (const { name, scope } of [...grants, ...EVERYONE]) {
    if (!reaches(scopes.get(name), scope)) scopes.set(name, scope);
  }
  return [...scopes].map(([name, scope]) => ({ name, scope })).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Events name roles by id, so a built-in role's number never changes. */
function builtIn(number: number, name: string, description: string, grants: Grant[]): Role {
  const id = `00000000-0000-4000-8000-00000000000${number}`;
  return { id, tenant_id: null, name, description, permissions: completeGrants(grants), is_deleted: false };
}

const WHOLE_TENANT = BUILT_IN_PERMISSIONS.map(widestGrant).filter(({ scope }) => scope === 'TENANT');
const READ_STOCK = inTenant(
  'products:read',
  'stock:read',
  'master_data:read',
  'lots:read',
  'labels:read',
  'costs:read',
);

export const SUPERADMIN = builtIn(
  1,
  'superadmin',
  'Everything, in every tenant',
  BUILT_IN_PERMISSIONS.map(({ name }) => ({ name, scope: 'ALL' })),
);
export const OWNER = builtIn(2, 'owner', 'Everything in its tenant', WHOLE_TENANT);
export const USER = builtIn(8, 'user', 'Only what everyone may do', []);

export const BUILT_IN_ROLES: readonly Role[] = [
  SUPERADMIN,
  OWNER,
  builtIn(3, 'admin', 'Runs the stock and the trade', [
    ...READ_STOCK,
    ...inTenant('products:write', 'stock:write', 'stock:count', 'periods:close', 'reports:read'),
    ...BUILT_IN_PERMISSIONS.filter(({ category }) => category === 'Lots').map(widestGrant),
    ...own('audit:read'),
  ]),
  builtIn(4, 'staff', 'Works in the warehouse', [
    ...READ_STOCK,
    ...inTenant(
      'stock:count',
      'purchases:read',
      'purchases:receive',
      'lots:sort',
      'lots:transfer',
      'labels:print',
      'sales:read',
      'sales:pick',
    ),
  ]),
  builtIn(5, 'cashier', 'Sells', [
    ...READ_STOCK,
    ...inTenant('customers:read', 'customers:write', 'sales:read', 'sales:write'),
  ]),
  builtIn(6, 'courier', 'Delivers', inTenant('sales:read', 'labels:read')),
  builtIn(
    7,
    'auditor',
    'Reads everything in its tenant',
    WHOLE_TENANT.filter(({ name }) => name.endsWith(':read')),
  ),
  USER,
];

export const CustomRoles = defineEntity<Role>('role');

/** A custom role's id, by `roleNameKey`. */
export const RoleNames = defineEntity<string>('role_name');

/** How many members and API keys have a role, by its id. */
export const RoleHolders = defineEntity<number>('role_holders');

export function roleNameKey(tenantId: string | null, name: string): string {
  return `${tenantId}:${foldCase(name)}`;
}

export function roleById(state: State, id: string): Role {
  const role = BUILT_IN_ROLES.find((one) => one.id === id) ?? state.get(CustomRoles, id);
  if (!role) throw notFound('role', id);
  return role;
}

export function roleInTenant(state: State, tenantId: string, id: string): Role {
  const role = roleById(state, id);
  if (role.is_deleted || (role.tenant_id ?? tenantId) !== tenantId) throw notFound('role', id);
  return role;
}

export function roleIdByName(state: State, tenantId: string, name: string): string | undefined {
  return (
    BUILT_IN_ROLES.find((one) => one.name === foldCase(name))?.id ??
    state.get(RoleNames, roleNameKey(tenantId, name))
  );
}

export interface RoleChoice {
  role?: string;
  role_id?: string;
}

/** A request that repeats a whole user has both fields: the one that differs from `current` is meant. */
export function chosenRole(
  state: State,
  tenantId: string,
  choice: RoleChoice,
  current?: Role,
): Role | undefined {
  const named = choice.role === undefined ? undefined : roleIdByName(state, tenantId, choice.role);
  if (choice.role !== undefined && !named) throw invalid({ role: ['is not a role of this tenant'] });
  const [id, other] = new Set(
    [named, choice.role_id].filter((one) => one !== undefined && one !== current?.id),
  );
  if (other) throw invalid({ role_id: ['names another role than role does'] });
  return id === undefined ? undefined : roleInTenant(state, tenantId, id);
}

export function requiredRole(state: State, tenantId: string, choice: RoleChoice): Role {
  const role = chosenRole(state, tenantId, choice);
  if (!role) throw invalid({ role: ['is required, unless role_id is given'] });
  return role;
}

/** The superadmin and the owner also hold custom permissions, which their lists do not name. */
export function holds(role: Role, name: string, scope: Scope = 'TENANT'): boolean {
  if (role === SUPERADMIN) return true;
  if (role === OWNER && !BUILT_IN_PERMISSIONS.some((one) => one.name === name)) return scope !== 'ALL';
  return reaches(role.permissions.find((grant) => grant.name === name)?.scope, scope);
}

/** Whether a role holds every right that another does. */
export function covers(role: Role, other: Role): boolean {
  if (other === OWNER) return role === OWNER || role === SUPERADMIN;
  return other.permissions.every(({ name, scope }) => holds(role, name, scope));
}
