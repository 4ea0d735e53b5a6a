import { type Decision, defineCommand } from '../ledger/command.ts';
import type { State } from '../ledger/state.ts';
import { TenantCreated, UserCreated } from './events.ts';
import { SUPERADMIN } from './roles.ts';
import { CORE_SLUG, Slugs } from './tenant.ts';
import type { User } from './user.ts';

export function isFounded(state: State): boolean {
  return state.get(Slugs, CORE_SLUG) !== undefined;
}

/** Creates the first tenant and its superadmin. It answers null if another gateway did so first. */
export const foundPlatform = defineCommand({
  action: 'created',
  entity_type: 'tenant',
  decide({ credential_id }: { credential_id: string }, state, { newId }): Decision<User | null> {
    if (isFounded(state)) return { unchanged: null };
    const tenant_id = newId();
    return [
      TenantCreated.of({ tenant_id, name: 'Core', slug: CORE_SLUG }),
      UserCreated.of({
        user_id: newId(),
        username: 'superadmin',
        email: 'superadmin@gudang.invalid',
        name: 'Superadmin',
        phone: null,
        timezone: 'UTC',
        language: 'en',
        status: 'ACTIVE',
        credential_id,
        membership: { tenant_id, role_id: SUPERADMIN.id },
      }),
    ];
  },
});
