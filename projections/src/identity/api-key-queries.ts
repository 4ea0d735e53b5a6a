import { ApiKeyFields, overseesSuperadminKeys } from '@gudang/domain/identity/api-keys';
import { type ApiKey, keyWorks } from '@gudang/domain/identity/principal';
import { roleById, SUPERADMIN } from '@gudang/domain/identity/roles';
import type { State } from '@gudang/domain/kernel/state';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { rolesAndTenants } from './roles-and-tenants.ts';

export const ApiKeyResource = Shape({
  id: Id,
  tenant_id: Id,
  ...ApiKeyFields.properties,
  role: Type.String(),
  role_id: Id,
  is_active: Type.Boolean(),
  created_at: Instant,
  created_by: Nullable(Id),
  revoked_at: Nullable(Instant),
});
export type ApiKeyResource = Static<typeof ApiKeyResource>;

export function apiKeyResource(state: State, key: ApiKey, is_active = keyWorks(state, key)): ApiKeyResource {
  return { ...key, role: roleById(state, key.role_id).name, is_active };
}

export const apiKeyList = defineList({
  filters: {
    is_active: equals('is_active', Type.Boolean()),
    role_id: equals('role_id', Id),
    created_by: equals('created_by', Id),
  },
  search: ['name'],
  sorts: { name: folded('name'), created_at: 'created_at' },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

/** Superadmin keys that stopped with their makers. Where no event says so, only the entities know. */
async function stoppedKeyIds(context: QueryContext): Promise<string[]> {
  const keys = await context.db
    .selectFrom('api_keys')
    .selectAll()
    .where('role_id', '=', SUPERADMIN.id)
    .where('revoked_at', 'is', null)
    .execute();
  if (keys.length === 0) return [];
  return context.readState(PLATFORM, (state) =>
    keys.filter((key) => !keyWorks(state, key)).map(({ id }) => id),
  );
}

export async function listApiKeys(context: QueryContext, query: object): Promise<Page<ApiKeyResource>> {
  const stoppedIds = await stoppedKeyIds(context);
  const isOverseen = sql`${overseesSuperadminKeys(context.principal)} AND role_id = ${SUPERADMIN.id}`;
  const keys = context.db
    .selectFrom('api_keys')
    .selectAll()
    .select(sql<boolean>`revoked_at IS NULL AND id <> ALL(${stoppedIds})`.as('is_active'))
    .where(sql<boolean>`(tenant_id = ${context.tenant_id} OR ${isOverseen})`);
  const page = await apiKeyList.page(context, query, context.db.selectFrom(keys.as('api_keys')).selectAll());
  const state = await rolesAndTenants(context, page.data);
  return mapPage(page, (key) => apiKeyResource(state, key, key.is_active));
}

export function showApiKey(context: QueryContext, key: ApiKey): Promise<ApiKeyResource> {
  return context.readState(PLATFORM, (state) => apiKeyResource(state, key));
}
