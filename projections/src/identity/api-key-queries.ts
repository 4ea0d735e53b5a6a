import { ApiKeyFields } from '@gudang/domain/identity/api-keys';
import type { ApiKey } from '@gudang/domain/identity/principal';
import { roleById } from '@gudang/domain/identity/roles';
import type { State } from '@gudang/domain/kernel/state';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals } from '../queries/filters.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { rolesAndTenants } from './roles-and-tenants.ts';

export const ApiKeyResource = Shape({
  id: Id,
  ...ApiKeyFields.properties,
  role: Type.String(),
  role_id: Id,
  is_active: Type.Boolean(),
  created_at: Instant,
  created_by: Nullable(Id),
  revoked_at: Nullable(Instant),
});
export type ApiKeyResource = Static<typeof ApiKeyResource>;

function apiKeyResource(state: State, key: ApiKey): ApiKeyResource {
  return { ...key, role: roleById(state, key.role_id).name, is_active: key.revoked_at === null };
}

export const apiKeyList = defineList({
  filters: { is_active: equals('(revoked_at IS NULL)', Type.Boolean()), role_id: equals('role_id', Id) },
  search: ['name'],
  sorts: { name: 'lower(name)', created_at: 'created_at' },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export async function listApiKeys(context: QueryContext, query: object): Promise<Page<ApiKeyResource>> {
  const rows = context.db.selectFrom('api_keys').selectAll().where('tenant_id', '=', context.tenant_id);
  const page = await apiKeyList.page(context, query, rows);
  const state = await rolesAndTenants(context, page.data);
  return mapPage(page, (key) => apiKeyResource(state, key));
}

export function showApiKey(context: QueryContext, key: ApiKey): Promise<ApiKeyResource> {
  return context.readState(PLATFORM, (state) => apiKeyResource(state, key));
}
