export const PERMISSIONS = [
  'products:read',
  'products:write',
  'products:restore',
  'stock:read',
  'stock:write',
  'audit:read',
  'settings:write',
] as const;
export type Permission = (typeof PERMISSIONS)[number];

export interface Role {
  id: string;
  name: string;
  permissions: readonly Permission[];
}

export const SUPERADMIN: Role = {
  id: '00000000-0000-4000-8000-000000000001',
  name: 'superadmin',
  permissions: PERMISSIONS,
};

export const BUILT_IN_ROLES: readonly Role[] = [SUPERADMIN];
