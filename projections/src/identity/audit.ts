import { SignedIn, SignedOut, TenantCreated, UserCreated } from '@gudang/domain/identity/events';
import { audit, type Entry } from '../audit/entry.ts';

function aboutUser({ user_id, tenant_id }: { user_id: string; tenant_id: string }, action: string): Entry {
  return { tenant_id, action, entity_type: 'user', entity_id: user_id };
}

export const identityAudit = [
  audit(TenantCreated, ({ tenant_id, ...new_values }) => ({
    tenant_id,
    action: 'created',
    entity_type: 'tenant',
    entity_id: tenant_id,
    new_values,
  })),
  audit(UserCreated, ({ user_id, credential_id: _, membership: { tenant_id, role_id }, ...fields }) => ({
    ...aboutUser({ user_id, tenant_id }, 'created'),
    new_values: { ...fields, role_id },
  })),
  audit(SignedIn, (signIn) => aboutUser(signIn, 'login')),
  audit(SignedOut, (signIn) => aboutUser(signIn, 'logout')),
];
