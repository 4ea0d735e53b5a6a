import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import { notFound } from '../kernel/refusal.ts';
import { amend, find, mustGet } from '../kernel/state.ts';
import { Id, Nullable, Shape, Text } from '../values/fields.ts';
import { noteKeyMade } from './key-makers.ts';
import {
  type ApiKey,
  ApiKeys,
  authorize,
  type Bearer,
  type Principal,
  refuseGrantBeyond,
} from './principal.ts';
import { type RoleChoice, requiredRole, roleById, SUPERADMIN } from './roles.ts';
import { CORE_SLUG } from './tenant.ts';
import { countHolder } from './user-events.ts';

export const ApiKeyFields = Shape({
  name: Text(1, 100),
  rate_limit: Nullable(
    Type.Integer({
      minimum: 0,
      maximum: 1_000_000_000,
      description: "Requests a minute; 0 for no limit, null for the gateway's.",
    }),
  ),
});

const NewApiKey = Shape(
  { api_key_id: Id, tenant_id: Id, role_id: Id, ...ApiKeyFields.properties },
  { description: "An API key was issued. Its secret's hash is kept outside the journal." },
);

export function createdApiKey({ data, actor, recorded_at }: Recorded<Static<typeof NewApiKey>>): ApiKey {
  const { api_key_id: id, ...fields } = data;
  return { id, ...fields, created_at: recorded_at, created_by: actor.user_id, revoked_at: null };
}

export const ApiKeyCreated = defineEvent({
  type: 'ApiKeyCreated',
  schema: NewApiKey,
  evolve(state, event) {
    state.set(ApiKeys, event.data.api_key_id, createdApiKey(event));
    countHolder(state, event.data.role_id, 1);
    if (event.actor.user_id) noteKeyMade(state, event.data.api_key_id, event.actor.user_id, event.revision);
  },
  answer: (_state, event) => createdApiKey(event),
});

export const ApiKeyRevoked = defineEvent({
  type: 'ApiKeyRevoked',
  schema: Shape({ api_key_id: Id, tenant_id: Id }, { description: 'An API key stopped working, for good.' }),
  evolve(state, { data, recorded_at }) {
    countHolder(state, mustGet(state, ApiKeys, data.api_key_id).role_id, -1);
    amend(state, ApiKeys, data.api_key_id, { revoked_at: recorded_at });
  },
  answer: (state, { data }) => mustGet(state, ApiKeys, data.api_key_id),
});

export const createApiKey = defineCommand({
  action: 'created',
  entity_type: 'api_key',
  attempt: Shape({ ...ApiKeyFields.properties, role: Type.String(), role_id: Id }),
  decide(
    input: { by: Bearer; api_key_id: string; name: string; rate_limit?: number | null } & RoleChoice,
    state,
  ): Decision<ApiKey> {
    const { by, api_key_id, name, rate_limit = null } = input;
    const principal = authorize(state, by, 'api_keys:write');
    const role = requiredRole(state, principal.tenant.id, input);
    refuseGrantBeyond(principal, role);
    return ApiKeyCreated.of({
      api_key_id,
      tenant_id: principal.tenant.id,
      role_id: role.id,
      name,
      rate_limit,
    });
  },
});

/** A key with the superadmin role reaches every tenant, so `core` oversees it wherever it was made. */
export function overseesSuperadminKeys({ tenant }: Principal): boolean {
  return tenant.slug === CORE_SLUG;
}

export const revokeApiKey = defineCommand({
  action: 'revoked',
  entity_type: 'api_key',
  decide({ by, id }: { by: Bearer; id: string }, state): Decision<ApiKey> {
    const principal = authorize(state, by, 'api_keys:write');
    const key = find(state, ApiKeys, id);
    const isOverseen = key.role_id === SUPERADMIN.id && overseesSuperadminKeys(principal);
    if (key.tenant_id !== principal.tenant.id && !isOverseen) throw notFound('api_key', id);
    refuseGrantBeyond(principal, roleById(state, key.role_id));
    return key.revoked_at
      ? { unchanged: key }
      : ApiKeyRevoked.of({ api_key_id: id, tenant_id: key.tenant_id });
  },
});
