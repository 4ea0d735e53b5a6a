import type { Tables } from '@gudang/database/tables';
import { DEFAULT_SETTINGS, type Settings } from '@gudang/domain/settings/settings';
import type { QueryContext } from '../queries/context.ts';

const LATEST = Number.MAX_SAFE_INTEGER;

type TenantTables = Pick<QueryContext, 'db' | 'tenant_id'>;

function changesUpTo(context: TenantTables, revision = LATEST): Promise<Tables['settings_changes'][]> {
  return context.db
    .selectFrom('settings_changes')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where('revision', '<=', revision)
    .orderBy('revision')
    .execute();
}

/** The tenant's settings as they were at a revision, or by default as they are. */
export async function settingsAt(context: TenantTables, revision?: number): Promise<Settings> {
  const changes = await changesUpTo(context, revision);
  return Object.assign({}, DEFAULT_SETTINGS, ...changes.map(({ new_values }) => new_values));
}

/** Every time zone that a tenant has had, the latest first. The last is from revision 0. */
export type ZoneHistory = { from_revision: number; timezone: string }[];

export async function zoneHistory(context: QueryContext): Promise<ZoneHistory> {
  const zones = [{ from_revision: 0, timezone: DEFAULT_SETTINGS.timezone }];
  for (const { revision, new_values } of await changesUpTo(context)) {
    if (new_values.timezone) zones.push({ from_revision: revision, timezone: new_values.timezone });
  }
  return zones.reverse();
}

export function zoneAt(zones: ZoneHistory, revision: number): string {
  return zones.find(({ from_revision }) => from_revision <= revision)?.timezone ?? DEFAULT_SETTINGS.timezone;
}

/** The revision since which a day had been closed without a break, as of `revision`. Undefined if it was open. */
export async function closedSince(
  context: QueryContext,
  day: string,
  revision = LATEST,
): Promise<number | undefined> {
  const changes = await context.db
    .selectFrom('period_changes')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where('revision', '<=', revision)
    .orderBy('revision')
    .execute();
  const lastLeftOpen = changes.findLastIndex(({ closed_through }) => !closed_through || closed_through < day);
  return changes[lastLeftOpen + 1]?.revision;
}
