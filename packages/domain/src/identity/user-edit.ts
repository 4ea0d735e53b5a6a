import type { Decision } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { refuseRestoringMaker, superadminKeyRevocations } from './leavers.ts';
import { refuseReplaced } from './login-names.ts';
import type { Principal } from './principal.ts';
import { covers, roleById, SUPERADMIN } from './roles.ts';
import {
  ActiveOwners,
  isActiveSuperadmin,
  type Membership,
  membershipIn,
  tenantsOwnedBy,
  type User,
} from './user.ts';
import { MembershipChanged } from './user-events.ts';

/** Whether `after` has access or rights that `before` lacks, or signs in with something else. */
function gainsAccess(state: State, before: User, after: User): boolean {
  const signInFields = ['credential_id', 'email', 'username'] as const;
  if (signInFields.some((field) => before[field] !== after[field])) return true;
  if (before.status !== 'ACTIVE' && after.status === 'ACTIVE') return true;
  return after.memberships.some(({ tenant_id, role_id, is_active }) => {
    const earlier = membershipIn(before, tenant_id);
    if (!earlier || (is_active && !earlier.is_active)) return true;
    return !covers(roleById(state, earlier.role_id), roleById(state, role_id));
  });
}

function refuseLosingLastOwner(state: State, before: User, after: User): void {
  const stillOwned = tenantsOwnedBy(after);
  const givenUp = tenantsOwnedBy(before).filter((id) => !stillOwned.includes(id));
  if (givenUp.some((id) => state.get(ActiveOwners, id) === 1)) {
    throw new Refusal('INVALID_STATE', "This is the tenant's last owner: make someone else an owner first");
  }
}

/** Each change is decided on the user as the changes before it leave them. */
export class UserEdit {
  readonly #first: Fact[] = [];
  readonly #facts: Fact<User>[] = [];
  readonly #before: User;
  user: User;

  constructor(user: User) {
    this.#before = user;
    this.user = user;
  }

  /** Facts about others, which come before those about the user. */
  addFirst(facts: Fact[]): void {
    this.#first.push(...facts);
  }

  add(fact: Fact<User>, changed: Partial<User>): void {
    this.#facts.push(fact);
    this.user = { ...this.user, ...changed };
  }

  setMembership(tenantId: string, new_values: Membership | null): void {
    const old_values = membershipIn(this.user, tenantId) ?? null;
    const memberships = old_values
      ? this.user.memberships.flatMap((one) => (one === old_values ? (new_values ?? []) : one))
      : [...this.user.memberships, ...(new_values ? [new_values] : [])];
    const about = { user_id: this.user.id, tenant_ids: [tenantId] };
    this.add(MembershipChanged.of({ ...about, old_values, new_values, memberships }), { memberships });
  }

  /** Applies the rules that go by the outcome, whichever command led to it. */
  decide(state: State, principal: Principal): Decision<User> {
    const before = this.#before;
    const last = this.#facts.at(-1);
    if (!last) return { unchanged: before };
    if (gainsAccess(state, before, this.user)) {
      refuseRestoringMaker(state, principal, before.id);
      refuseReplaced(before);
    }
    if (principal.role !== SUPERADMIN) refuseLosingLastOwner(state, before, this.user);
    const stepsDown = isActiveSuperadmin(before) && !isActiveSuperadmin(this.user);
    const revocations = stepsDown ? superadminKeyRevocations(state, before.id) : [];
    return [...this.#first, ...revocations, ...this.#facts.slice(0, -1), last];
  }
}
