import { ApiKeyCreated, ApiKeyRevoked } from './api-keys.ts';
import { AttemptsCounted } from './counted-attempts.ts';
import { PermissionCreated, RoleCreated, RoleDeleted, RoleUpdated } from './custom-roles.ts';
import { PasswordResetRequested } from './recovery.ts';
import { SignedOut, StrangerRefused } from './sign-in.ts';
import { TenantCreated, TenantRenamed } from './tenants.ts';
import { UserCreated, userChanges } from './user-events.ts';

export const identityEvents = [
  TenantCreated,
  TenantRenamed,
  UserCreated,
  ...userChanges,
  SignedOut,
  StrangerRefused,
  AttemptsCounted,
  PasswordResetRequested,
  PermissionCreated,
  RoleCreated,
  RoleUpdated,
  RoleDeleted,
  ApiKeyCreated,
  ApiKeyRevoked,
];
