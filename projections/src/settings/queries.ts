import { DEFAULT_SETTINGS, type Settings } from '@gudang/domain/settings/settings';
import type { QueryContext } from '../queries/context.ts';

/** The tenant's settings as they were at a revision, or by default as they are. */
export async function settingsAt(
  context: QueryContext,
  revision = Number.MAX_SAFE_INTEGER,
): Promise<Settings> {
  const changes = await context.db
    .selectFrom('settings_changes')
    .select('new_values')
    .where('tenant_id', '=', context.tenant_id)
    .where('revision', '<=', revision)
    .orderBy('revision')
    .execute();
  return Object.assign({}, DEFAULT_SETTINGS, ...changes.map(({ new_values }) => new_values));
}
