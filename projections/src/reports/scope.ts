import { invalid } from '@gudang/domain/kernel/refusal';
import type { Settings } from '@gudang/domain/settings/settings';
import type { QueryContext } from '../queries/context.ts';
import { closedSince, settingsAt, type ZoneHistory, zoneHistory } from '../settings/queries.ts';

/** The filters that say which time a report is about. They mean the same in every report that takes them. */
export interface TimeQuery {
  start_date?: string;
  end_date?: string;
  as_of?: string;
  as_of_revision?: number;
}

/** What a report is asked about, and by whom. */
export interface Scope<Query = TimeQuery> {
  context: QueryContext;
  tenant_id: string;
  settings: Settings;
  /** What tells the day on which something was recorded. Empty unless the report has a last day. */
  zones: ZoneHistory;
  /** Edits after this revision do not count: it closed the last day or, failing that, it was asked for. */
  frozen_at: number | undefined;
  /** `as_of` is another name for the last day, so `end_date` holds whichever of the two was sent. */
  query: Query & Pick<TimeQuery, 'end_date'>;
}

/** Refuses a time that contradicts itself, or a revision that is yet to come. */
export async function scopeOf<Query extends object>(
  context: QueryContext,
  query: Query & TimeQuery,
): Promise<Scope<Query & TimeQuery>> {
  const { start_date, end_date, as_of, as_of_revision = 0 } = query;
  const lastDay = as_of ?? end_date;
  if (start_date && lastDay && start_date > lastDay) {
    throw invalid({ [as_of ? 'as_of' : 'end_date']: ['must not be before start_date'] });
  }
  if (as_of && end_date && as_of !== end_date) {
    throw invalid({ as_of: ['must be the same as end_date, if both are given'] });
  }
  const { tenant_id } = context;
  if (as_of_revision > context.revision) {
    throw invalid({ as_of_revision: [`must be at most ${context.revision}`] });
  }
  const settings = await settingsAt(context, query.as_of_revision);
  const zones = lastDay ? await zoneHistory(context) : [];
  const closing = lastDay ? await closedSince(context, lastDay, query.as_of_revision) : undefined;
  const frozen_at = closing ?? query.as_of_revision;
  return { context, tenant_id, settings, zones, frozen_at, query: { ...query, end_date: lastDay } };
}
