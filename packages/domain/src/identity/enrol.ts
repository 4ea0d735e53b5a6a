import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { refuseUnknownZone } from '../settings/settings.ts';
import { foldCase } from '../values/fields.ts';
import {
  claimNames,
  isLapsedRegistration,
  isUnverifiedRegistration,
  replaceRegistration,
} from './login-names.ts';
import { authorize, type Bearer, refuseGrantBeyond } from './principal.ts';
import { OWNER, type RoleChoice, requiredRole, SUPERADMIN, USER } from './roles.ts';
import { CORE_SLUG, tenantIdBySlug } from './tenant.ts';
import { TenantCreated } from './tenants.ts';
import { LoginNames, type Profile, ProfileEdit, type User, type UserStatus } from './user.ts';
import { UserCreated } from './user-events.ts';

type Applicant = Partial<Profile> & { email: string; credential_id: string };

function derivedUsername(state: State, email: string, replaced: User[], { newId }: Context): string {
  const plain = email.slice(0, email.lastIndexOf('@')).replace(/\W/g, '_').slice(0, 40).padEnd(3, '_');
  const isTaken = (name: string): boolean => {
    const holderId = state.get(LoginNames, foldCase(name));
    return holderId !== undefined && !replaced.some(({ id }) => id === holderId);
  };
  let username = plain;
  while (isTaken(username)) username = `${plain}_${newId().slice(-6)}`;
  return username;
}

function enrol(
  applicant: Applicant,
  place: { tenant_id: string; role_id: string; status: UserStatus },
  state: State,
  context: Context,
): [...Fact[], Fact<User>] {
  refuseUnknownZone(applicant.timezone);
  const replaced = claimNames(state, applicant, (holder) =>
    place.status === 'PENDING' ? isLapsedRegistration(holder, context.now) : isUnverifiedRegistration(holder),
  );
  const username = applicant.username ?? derivedUsername(state, applicant.email, replaced, context);
  const defaults = { name: username, phone: null, timezone: 'UTC', language: 'en', avatar_url: null };
  const has_chosen_timezone = applicant.timezone !== undefined;
  const created = UserCreated.of({
    user_id: context.newId(),
    ...defaults,
    ...applicant,
    username,
    has_chosen_timezone,
    ...place,
  });
  return [...replaced.flatMap((user) => replaceRegistration(user, context)), created];
}

export const createUser = defineCommand({
  action: 'created',
  entity_type: 'user',
  attempt: ProfileEdit,
  decide(
    input: Applicant & RoleChoice & { by: Bearer; is_active?: boolean },
    state,
    context,
  ): Decision<User> {
    const { by, role: _name, role_id: _id, is_active = true, ...applicant } = input;
    const principal = authorize(state, by, 'users:write');
    const role = requiredRole(state, principal.tenant.id, input);
    refuseGrantBeyond(principal, role);
    const status = is_active ? 'ACTIVE' : 'INACTIVE';
    return enrol(applicant, { tenant_id: principal.tenant.id, role_id: role.id, status }, state, context);
  },
});

export const register = defineCommand({
  action: 'registered',
  entity_type: 'user',
  attempt: ProfileEdit,
  decide(
    { tenant = CORE_SLUG, ...applicant }: Applicant & { tenant?: string },
    state,
    context,
  ): Decision<User> {
    const tenant_id = tenantIdBySlug(state, tenant);
    if (!tenant_id) throw new Refusal('NOT_FOUND', `No tenant has the slug ${tenant}`, { tenant });
    return enrol(applicant, { tenant_id, role_id: USER.id, status: 'PENDING' }, state, context);
  },
});

/** For whoever has the server itself: a tenant with one owner, under the first free slug that starts with `slug`. */
export const foundTenant = defineCommand({
  action: 'created',
  entity_type: 'tenant',
  decide(
    { name, slug: wanted, credential_id }: { name: string; slug: string; credential_id: string },
    state,
    context,
  ): Decision<User> {
    let slug = wanted;
    for (let n = 2; tenantIdBySlug(state, slug); n++) slug = `${wanted}-${n}`;
    const tenant_id = context.newId();
    return [
      TenantCreated.of({ tenant_id, name, slug }),
      ...enrol(
        { email: `${slug}@gudang.invalid`, credential_id },
        { tenant_id, role_id: OWNER.id, status: 'ACTIVE' },
        state,
        context,
      ),
    ];
  },
});

export function isFounded(state: State): boolean {
  return tenantIdBySlug(state, CORE_SLUG) !== undefined;
}

/** Creates the first tenant and its superadmin. It answers null if another gateway did so first. */
export const foundPlatform = defineCommand({
  action: 'created',
  entity_type: 'tenant',
  decide({ credential_id }: { credential_id: string }, state, context): Decision<User | null> {
    if (isFounded(state)) return { unchanged: null };
    const tenant_id = context.newId();
    const founder = { username: 'superadmin', email: 'superadmin@gudang.invalid', credential_id };
    return [
      TenantCreated.of({ tenant_id, name: 'Core', slug: CORE_SLUG }),
      ...enrol(founder, { tenant_id, role_id: SUPERADMIN.id, status: 'ACTIVE' }, state, context),
    ];
  },
});
