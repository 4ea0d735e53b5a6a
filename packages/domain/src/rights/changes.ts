// The little that the platform's events say about who may act where. Contacts and sign-ins are left behind here.
import { ApiKeyCreated, ApiKeyRevoked } from '../identity/api-keys.ts';
import { RoleCreated, RoleDeleted, RoleUpdated } from '../identity/custom-roles.ts';
import type { Grant } from '../identity/permissions.ts';
import { SUPERADMIN } from '../identity/roles.ts';
import { TenantCreated } from '../identity/tenants.ts';
import type { Membership, UserStatus } from '../identity/user.ts';
import { MembershipChanged, UserCreated, UserStatusChanged, UserUpdated } from '../identity/user-events.ts';
import type { EventType, Recorded } from '../kernel/event.ts';

/** A tenant, a user, a custom role or an API key, as far as rights go. */
export interface Subject {
  kind: 'tenant' | 'user' | 'role' | 'api_key';
  name?: string;
  /** Of a user. */
  status?: UserStatus;
  memberships?: Membership[];
  /** Of a role or a key. */
  tenant_id?: string;
  is_ended?: boolean;
  /** Of a key. */
  role_id?: string;
  /** Of a role. */
  permissions?: Grant[];
}

/** The fields that one event sets on one subject. */
export interface RightsChange {
  revision: number;
  event_id: string;
  recorded_at: string;
  actor_id: string | null;
  subject_id: string;
  fields: Subject;
}

type Reading = [subject_id: string, fields: Subject] | undefined;

function reader<Data>(
  kind: EventType<Data>,
  read: (data: Data) => Reading,
): [string, (data: unknown) => Reading] {
  return [kind.type, (data) => read(data as Data)];
}

const READERS = new Map([
  reader(TenantCreated, ({ tenant_id, slug }) => [tenant_id, { kind: 'tenant', name: slug, tenant_id }]),
  reader(UserCreated, ({ user_id, username, status, tenant_id, role_id }) => [
    user_id,
    { kind: 'user', name: username, status, memberships: [{ tenant_id, role_id, is_active: true }] },
  ]),
  reader(UserUpdated, ({ user_id, new_values: { username } }) =>
    username === undefined ? undefined : [user_id, { kind: 'user', name: username }],
  ),
  reader(UserStatusChanged, ({ user_id, status }) => [user_id, { kind: 'user', status }]),
  reader(MembershipChanged, ({ user_id, memberships }) => [user_id, { kind: 'user', memberships }]),
  reader(RoleCreated, ({ role_id, tenant_id, name, permissions }) => [
    role_id,
    { kind: 'role', tenant_id, name, permissions },
  ]),
  reader(RoleUpdated, ({ role_id, new_values: { name, permissions } }) => [
    role_id,
    { kind: 'role', ...(name && { name }), ...(permissions && { permissions }) },
  ]),
  reader(RoleDeleted, ({ role_id }) => [role_id, { kind: 'role', is_ended: true }]),
  reader(ApiKeyCreated, ({ api_key_id, tenant_id, role_id, name }) => [
    api_key_id,
    { kind: 'api_key', tenant_id, role_id, name },
  ]),
  reader(ApiKeyRevoked, ({ api_key_id }) => [api_key_id, { kind: 'api_key', is_ended: true }]),
]);

export const RIGHTS_EVENT_TYPES = [...READERS.keys()];

/** Takes an event of the current version. */
export function rightsChangeOf(event: Recorded): RightsChange | undefined {
  const reading = READERS.get(event.type)?.(event.data);
  if (!reading) return undefined;
  const [subject_id, fields] = reading;
  const { revision, id: event_id, recorded_at, actor } = event;
  return { revision, event_id, recorded_at, actor_id: actor.user_id, subject_id, fields };
}

/** Stands for every tenant, since a superadmin can act in all. */
export const EVERY_TENANT = '*';

/** The tenants in whose extracts this change gives its subject a place. */
export function tenantsReachedBy({ fields }: RightsChange): string[] {
  return (fields.memberships ?? [fields]).flatMap(({ tenant_id, role_id }) =>
    role_id === SUPERADMIN.id ? EVERY_TENANT : (tenant_id ?? []),
  );
}
