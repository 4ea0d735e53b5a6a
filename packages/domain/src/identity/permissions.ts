import { defineEntity, type State } from '../kernel/state.ts';
import { Choice, Shape, Text } from '../values/fields.ts';

/** From the narrowest: one's own records, the tenant's, every tenant's. */
export const SCOPES = ['OWN', 'TENANT', 'ALL'] as const;
export type Scope = (typeof SCOPES)[number];
export const Scope = Choice(SCOPES);

export const PermissionName = Text(3, 101, {
  pattern: '^[a-z0-9_-]+:[a-z0-9_-]+$',
  'x-message': 'must be resource:action, in small letters',
});

export const Grant = Shape({ name: PermissionName, scope: Scope });
export interface Grant {
  name: string;
  scope: Scope;
}

/** Category, description, and the scopes that mean something for it, if not TENANT alone. */
const CATALOGUE = {
  'products:read': ['Stock', 'Read products and their images'],
  'products:write': ['Stock', 'Create, change and archive products'],
  'products:restore': ['Stock', 'Restore archived products'],
  'stock:read': ['Stock', 'Read stock movements'],
  'stock:write': ['Stock', 'Record stock in, stock out and adjustments'],
  'stock:count': ['Stock', 'Record and post counts of products and lots'],
  'periods:close': ['Stock', 'Close the books through a day'],
  'periods:reopen': ['Stock', 'Open closed days again'],
  'master_data:read': ['Lots', 'Read units, item types, grades, warehouses, locations and reasons'],
  'master_data:write': ['Lots', 'Change units, item types, grades, warehouses, locations and reasons'],
  'suppliers:read': ['Lots', 'Read suppliers, with their bank details'],
  'suppliers:write': ['Lots', 'Create, change and archive suppliers'],
  'customers:read': ['Lots', 'Read customers'],
  'customers:write': ['Lots', 'Create, change and archive customers'],
  'purchases:read': ['Lots', 'Read purchases, receipts and purchase returns'],
  'purchases:write': ['Lots', 'Draft, submit and cancel purchases, and return goods to suppliers'],
  'purchases:receive': ['Lots', 'Write receipts and make their lots'],
  'lots:read': ['Lots', 'Read lots, their movements, sorts, adjustments and traces'],
  'lots:write': ['Lots', 'Hold, release, recall, merge and adjust lots, and reverse their entries'],
  'lots:sort': ['Lots', 'Sort and regrade lots'],
  'lots:transfer': ['Lots', 'Move lots'],
  'labels:print': ['Lots', 'Make labels for lots and products'],
  'labels:read': ['Lots', 'Look a lot up by its barcode'],
  'sales:read': ['Lots', 'Read sales and sales returns'],
  'sales:write': ['Lots', 'Draft, allocate and cancel sales, and take returns'],
  'sales:pick': ['Lots', 'Confirm picking'],
  'costs:read': ['Lots', 'See what lots and products cost and are worth'],
  'reports:read': ['Reports', 'Read and export the stock and trade reports, with their costs'],
  'assets:read': ['Assets', 'Read assets and their availability'],
  'assets:write': ['Assets', 'Create, change, label and archive assets and their categories'],
  'loans:read': ['Assets', 'Read loans', 'OWN', 'TENANT'],
  'loans:write': ['Assets', 'Ask for, cancel, extend and return loans', 'OWN', 'TENANT'],
  'loans:approve': ['Assets', 'Approve and reject loans, and mark them overdue'],
  'users:read': ['User Management', 'Read users and their sign-ins', 'OWN', 'TENANT'],
  'users:write': ['User Management', 'Create, change and deactivate users', 'OWN', 'TENANT'],
  'roles:read': ['User Management', 'Read roles and permissions'],
  'roles:write': ['User Management', 'Create, change and delete custom roles'],
  'api_keys:read': ['User Management', 'List API keys'],
  'api_keys:write': ['User Management', 'Create and revoke API keys'],
  'audit:read': ['System Management', 'Read the audit log', 'OWN', 'TENANT'],
  'events:read': ['System Management', "Read the tenant's whole journal, with its costs and bank details"],
  'webhooks:read': ['System Management', 'Read webhooks and their deliveries'],
  'webhooks:write': [
    'System Management',
    'Create and delete webhooks; it also takes events:read, or stock:read for stock messages',
  ],
  'settings:write': ['System Management', "Change the tenant's name and settings"],
  'tenants:create': ['System Management', 'Create tenants', 'ALL'],
  'permissions:create': ['System Management', 'Create custom permissions', 'ALL'],
} as const satisfies Record<string, readonly [string, string, ...Scope[]]>;

export type Permission = keyof typeof CATALOGUE;

export interface PermissionDefinition {
  name: string;
  category: string;
  description: string;
  /** The last is the widest, and the one that a grant gets unless it names another. */
  scopes: readonly Scope[];
}

export const BUILT_IN_PERMISSIONS: readonly PermissionDefinition[] = Object.entries(CATALOGUE).map(
  ([name, [category, description, ...scopes]]) => ({
    name,
    category,
    description,
    scopes: scopes.length > 0 ? scopes : ['TENANT'],
  }),
);

/** By name. Gudang checks none of them itself: they are for programs that read `/auth/me`. */
export const CustomPermissions = defineEntity<PermissionDefinition>('permission');

export function permissionNamed(state: State, name: string): PermissionDefinition | undefined {
  return BUILT_IN_PERMISSIONS.find((one) => one.name === name) ?? state.get(CustomPermissions, name);
}

export function widestGrant({ name, scopes }: PermissionDefinition): Grant {
  return { name, scope: scopes.at(-1) ?? 'TENANT' };
}
