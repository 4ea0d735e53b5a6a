// The indexes only narrow a search down. They hold hidden values too, so whether an entry matches is decided
// afterwards, on what its reader is shown.
import type { Tables } from '@gudang/database/tables';
import { PackedAs } from '@gudang/domain/products/naming';
import { reservationEvents } from '@gudang/domain/reservations/events';
import { ReservationView, ReservedLine } from '@gudang/domain/reservations/reservation';
import { AdjustmentReason, MovementDocument, MovementType } from '@gudang/domain/stock/movement';
import { type RawBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { candidates, indexedParts } from '../queries/search.ts';
import {
  INDEXED_AUDIT_TEXT,
  IS_RESERVATION_STEP,
  IS_UNINDEXED,
  MOVEMENT_COSTS,
  MOVEMENT_DETAILS,
  OCCASIONAL_MOVEMENT_DETAILS,
  UNINDEXED_FIELD_NAMES,
} from './entries.ts';
import { entriesShownTo, readerOf } from './shown.ts';

function choicesOf(choice: object): string[] {
  return (choice as { enum: string[] }).enum;
}

/** What a movement's entry can say besides its author, ids, numbers, reference, notes and the name of its pack. */
const MOVEMENT_WORDS = [
  ...MOVEMENT_DETAILS,
  ...choicesOf(MovementType),
  ...choicesOf(AdjustmentReason),
  ...OCCASIONAL_MOVEMENT_DETAILS,
  ...MOVEMENT_COSTS,
  ...choicesOf(MovementDocument.properties.type),
  ...Object.keys(PackedAs.properties),
  'stock_transaction',
  'null',
];

/** What a reservation's entry can say besides ids, numbers, times, and what the index holds of it. */
const RESERVATION_WORDS = [
  ...reservationEvents.flatMap(({ action, status }) => [action, status.toLowerCase()]),
  ...[ReservationView, ReservedLine, PackedAs].flatMap(({ properties }) => Object.keys(properties)),
  'reservation',
  'notes',
  'null',
];

const PART_OF_ID_OR_NUMBER = /^[\da-f.-]+$/;
const PART_OF_TIME = /^[\d.tz-]+$/;

function partsInNoneOf(words: string[], parts: string[]): string[] {
  return parts.filter((part) => !words.some((word) => word.includes(part)));
}

/** A plain stock-out writes no search index, so that index will do only for parts that no plain one can hold. */
async function partsOnlyInRemarks({ db, tenant_id }: QueryContext, parts: string[]): Promise<string[]> {
  const { rows: authors } = await sql<{ name: string }>`
    SELECT gudang.fold(created_by_username) AS name
    FROM movement_totals
    WHERE tenant_id = ${tenant_id}
      AND created_by_username IS NOT NULL
    GROUP BY created_by_username`.execute(db);
  const words = [...MOVEMENT_WORDS, ...authors.map(({ name }) => name)];
  return partsInNoneOf(words, parts).filter((part) => !PART_OF_ID_OR_NUMBER.test(part));
}

function partsIndexedInReservations(parts: string[]): string[] {
  return partsInNoneOf(RESERVATION_WORDS, parts).filter(
    (part) => !PART_OF_ID_OR_NUMBER.test(part) && !PART_OF_TIME.test(part),
  );
}

/** The entries that the reader is shown, less most of those that cannot match the search. */
export async function entriesToSearch(
  context: QueryContext,
  search: string | undefined,
): Promise<RawBuilder<Tables['audit_logs']>> {
  const shown = sql.raw<Tables['audit_logs']>(entriesShownTo(readerOf(context)));
  const parts = await indexedParts(context, search);
  if (parts.length === 0) return shown;
  const logs = candidates(
    context,
    'audit_logs',
    INDEXED_AUDIT_TEXT,
    partsInNoneOf(UNINDEXED_FIELD_NAMES, parts),
  );
  const steps = candidates(context, 'audit_logs', INDEXED_AUDIT_TEXT, partsIndexedInReservations(parts));
  const movements = candidates(
    context,
    'stock_movements',
    'search_text',
    await partsOnlyInRemarks(context, parts),
  );
  // Under the names of the two tables, so that `shown` reads these in their place.
  return sql`(
    WITH audit_logs AS (
      SELECT * FROM ${logs} AS logs WHERE NOT (${sql.raw(IS_UNINDEXED)} OR ${sql.raw(IS_RESERVATION_STEP)})
      UNION ALL
      SELECT * FROM ${steps} AS steps WHERE tenant_id = ${context.tenant_id} AND ${sql.raw(IS_RESERVATION_STEP)}
      UNION ALL
      SELECT * FROM audit_logs WHERE tenant_id = ${context.tenant_id} AND ${sql.raw(IS_UNINDEXED)}
    ),
    stock_movements AS (SELECT * FROM ${movements} AS movements)
    SELECT *
    FROM ${shown} AS shown
  )`;
}
