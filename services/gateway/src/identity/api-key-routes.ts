import { hashOfToken, newToken } from '@gudang/database/secret-tokens';
import { ApiKeyFields, createApiKey, revokeApiKey } from '@gudang/domain/identity/api-keys';
import type { ApiKey } from '@gudang/domain/identity/principal';
import { roleById } from '@gudang/domain/identity/roles';
import type { State } from '@gudang/domain/kernel/state';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { identityProjection } from '@gudang/projections/identity/projection';
import { equals } from '@gudang/projections/queries/filters';
import { defineList, PageOf } from '@gudang/projections/queries/list';
import Type, { type Static } from 'typebox';
import { v7 as uuid } from 'uuid';
import { type Feature, route } from '../http/route.ts';
import { API_KEY_PREFIX } from './authenticator.ts';
import { roleChoice } from './schemas.ts';

const ApiKeyResource = Shape({
  id: Id,
  ...ApiKeyFields.properties,
  role: Type.String(),
  role_id: Id,
  is_active: Type.Boolean(),
  created_at: Instant,
  created_by: Nullable(Id),
  revoked_at: Nullable(Instant),
});

function keyResource(state: State, key: ApiKey): Static<typeof ApiKeyResource> {
  return { ...key, role: roleById(state, key.role_id).name, is_active: key.revoked_at === null };
}

const keyList = defineList({
  filters: { is_active: equals('(revoked_at IS NULL)', Type.Boolean()), role_id: equals('role_id', Id) },
  search: ['name'],
  sorts: { name: 'lower(name)', created_at: 'created_at' },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export const apiKeys: Feature = {
  tag: 'API keys',
  routes: [
    route({
      method: 'GET',
      url: '/api-keys',
      summary: 'List API keys, without their secrets',
      access: 'api_keys:read',
      reads: [identityProjection],
      query: keyList.query,
      response: PageOf(ApiKeyResource),
      async handle(call, { query }) {
        const rows = call.db.selectFrom('api_keys').selectAll().where('tenant_id', '=', call.tenant_id);
        const { data, pagination } = await keyList.page(call, query, rows);
        return {
          data: await call.readState(PLATFORM, (state) => data.map((key) => keyResource(state, key))),
          pagination,
        };
      },
    }),
    route({
      method: 'POST',
      url: '/api-keys',
      summary: 'Create an API key, to be sent as a bearer token',
      access: 'api_keys:write',
      body: Shape({
        name: ApiKeyFields.properties.name,
        rate_limit: Type.Optional(ApiKeyFields.properties.rate_limit),
        ...roleChoice,
      }),
      status: 201,
      response: Shape({
        ...ApiKeyResource.properties,
        key: Nullable(
          Type.String({ description: 'Shown once: null when an idempotency key repeats this answer.' }),
        ),
      }),
      async handle(call, { body }) {
        const [id, secret] = [uuid(), API_KEY_PREFIX + newToken()];
        await call.services.database.db
          .insertInto('api_key_secrets')
          .values({ id, secret_hash: hashOfToken(secret) })
          .execute();
        const key = await call.executeOn(
          PLATFORM,
          createApiKey({ ...body, api_key_id: id, by: call.principal.bearer }),
        );
        call.reply.header('cache-control', 'no-store');
        return call.readState(PLATFORM, (state) => ({
          ...keyResource(state, key),
          key: key.id === id ? secret : null,
        }));
      },
    }),
    route({
      method: 'DELETE',
      url: '/api-keys/:id',
      summary: 'Revoke an API key',
      access: 'api_keys:write',
      response: ApiKeyResource,
      async handle(call, { params }) {
        const key = await call.executeOn(PLATFORM, revokeApiKey({ ...params, by: call.principal.bearer }));
        return call.readState(PLATFORM, (state) => keyResource(state, key));
      },
    }),
  ],
};
