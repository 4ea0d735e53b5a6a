// When a journal entry's events happened. Only the entry and earlier ones decide that, so it never changes.
import { boundsOfDay, dayOf, offsetOf } from '@gudang/domain/values/calendar';
import { sql } from 'kysely';
import { IS_WHOLE_TRANSFER } from '../lots/ledger.ts';
import type { QueryContext } from '../queries/context.ts';
import type { Sql } from '../reports/expressions.ts';
import { type ZoneHistory, zoneAt, zoneHistory } from '../settings/queries.ts';

export interface EventTime {
  eventTime: string;
  eventTimeZoneOffset: string;
}

interface Entry {
  revision: number;
  transaction_date: string;
  created_at: string;
  /** Of all documents, only a sort gives a time of day. */
  sorting_date: string | null;
  /** The revisions of the entries that it cannot have come before. */
  causes: number[];
}

/**
 * The causes of the entry `reached.revision`. For each of its lots those are the opening, the last whole transfer,
 * the picks that are being returned and, if the lot goes whole into another place or lot, every earlier movement.
 */
function causesOfReached(tenant_id: string): Sql {
  return sql`
    SELECT cause.revision
    FROM lot_movements AS moved,
      LATERAL (
        SELECT revision
        FROM lots
        WHERE id = moved.lot_id
        UNION ALL
        SELECT max(revision)
        FROM lot_movements
        WHERE tenant_id = moved.tenant_id
          AND lot_id = moved.lot_id
          AND revision < moved.revision
          AND ${sql.raw(IS_WHOLE_TRANSFER)}
        UNION ALL
        SELECT pick.revision
        FROM sales_return_documents AS sales_return
        JOIN sales_return_lines AS back ON back.document_id = sales_return.id
        JOIN lot_movements AS pick ON pick.reference_id = sales_id AND pick.lot_id = back.inventory_lot_id
        WHERE moved.movement_type = 'SALES_RETURN'
          AND sales_return.id = moved.reference_id
        UNION ALL
        SELECT revision
        FROM lot_movements
        WHERE moved.movement_type IN ('TRANSFER_OUT', 'MERGE_OUT', 'REGRADE_OUT')
          AND moved.qty_after = 0
          AND lot_id = moved.lot_id
      ) AS cause
    WHERE moved.tenant_id = ${tenant_id}
      AND moved.revision = reached.revision
      AND cause.revision < moved.revision`;
}

/** These entries, their causes, and so on back, oldest first. */
async function withCauses({ db, tenant_id }: QueryContext, revisions: number[]): Promise<Entry[]> {
  const causes = causesOfReached(tenant_id);
  const { rows } = await sql<Entry>`
    WITH RECURSIVE reached(revision) AS (
      SELECT unnest(${revisions}::bigint[])
      UNION
      SELECT causes.revision
      FROM reached, LATERAL (${causes} OFFSET 0) AS causes
    )
    SELECT
      revision,
      transaction_date,
      created_at,
      (SELECT sorting_date FROM sorting_session_documents WHERE id = reference_id) AS sorting_date,
      to_json(ARRAY(${causes})) AS causes
    FROM reached,
      LATERAL (
        SELECT transaction_date, created_at, reference_id
        FROM lot_movements
        WHERE tenant_id = ${tenant_id}
          AND revision = reached.revision
        LIMIT 1
      ) AS entry
    ORDER BY revision`.execute(db);
  return rows;
}

/** The time that the document gave, or else that of recording, if it is on the posting day. Otherwise that day's start. */
function ownTimeOf(
  { revision, transaction_date, created_at, sorting_date }: Entry,
  zones: ZoneHistory,
): string {
  const zone = zoneAt(zones, revision);
  const isOnPostingDay = (instant: string): boolean => dayOf(instant, zone) === transaction_date;
  const startOfDay = (): string => boundsOfDay(transaction_date, zone).start;
  // A sort that was given only a day is stored with that day's start.
  if (sorting_date && isOnPostingDay(sorting_date) && sorting_date !== startOfDay()) return sorting_date;
  return isOnPostingDay(created_at) ? created_at : startOfDay();
}

/** Gives a function that tells the time of any of these entries, in the zone that the tenant had when it was recorded. */
export async function eventTimesOf(
  context: QueryContext,
  revisions: number[],
): Promise<(revision: number) => EventTime> {
  const zones = await zoneHistory(context);
  const times = new Map<number, string>();
  function timeOf(revision: number): string {
    const time = times.get(revision);
    if (!time) throw new Error(`Revision ${revision} moved no lot`);
    return time;
  }

  for (const entry of await withCauses(context, revisions)) {
    const candidates = [ownTimeOf(entry, zones), ...entry.causes.map(timeOf)];
    times.set(entry.revision, candidates.sort().at(-1) as string);
  }
  return (revision) => {
    const eventTime = timeOf(revision);
    return { eventTime, eventTimeZoneOffset: offsetOf(eventTime, zoneAt(zones, revision)) };
  };
}
