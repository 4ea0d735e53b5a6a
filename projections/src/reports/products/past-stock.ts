// A product's stock on a past day, at a past revision, or both. Each way starts from a stock that is on
// record near by, and undoes the movements between, so its cost does not go by the length of history.
import { sql } from 'kysely';
import { monthOf } from '../../stock/openings.ts';
import type { Sql } from '../expressions.ts';
import type { Scope } from '../scope.ts';

/** The parts of a query on `products`. */
interface PastStock {
  joins: Sql;
  quantity: Sql;
}

/** The stock at the end of the day's month is the next opening. Without one, nothing has moved since. */
function atEndOfMonth(tenant_id: string, day: string): PastStock {
  return {
    joins: sql`
      LEFT JOIN (
        SELECT product_id AS id, stocks[width_bucket(${day}::date, months) + 1] AS stock
        FROM stock_openings
        WHERE tenant_id = ${tenant_id}
      ) AS opening USING (id)`,
    quantity: sql`coalesce(opening.stock, current_stock)`,
  };
}

/** The stock at a revision is what the next movement found. */
function atRevision(revision: number, isWanted: Sql = sql`true`): PastStock {
  return {
    joins: sql`
      LEFT JOIN LATERAL (
        SELECT previous_stock
        FROM stock_movements AS movement
        WHERE ${isWanted}
          AND product_id = products.id
          AND movement.revision > ${revision}
        ORDER BY movement.revision, line
        LIMIT 1
      ) AS next_movement ON true`,
    quantity: sql`coalesce(next_movement.previous_stock, current_stock)`,
  };
}

/** Undoes the movements that meet any of these conditions. None may meet two. */
function undoing(tenant_id: string, start: PastStock, conditions: Sql[]): PastStock {
  const movements = conditions.map(
    (condition) => sql`
      SELECT product_id, new_stock - previous_stock AS change
      FROM stock_movements
      WHERE tenant_id = ${tenant_id}
        AND ${condition}`,
  );
  return {
    joins: sql`
      ${start.joins}
      LEFT JOIN (
        SELECT product_id AS id, sum(change)::bigint AS change
        FROM (${sql.join(movements, sql` UNION ALL `)}) AS movements
        GROUP BY 1
      ) AS undone USING (id)`,
    quantity: sql`${start.quantity} - coalesce(undone.change, 0)`,
  };
}

function isInRestOfMonth(day: string): Sql {
  return sql`transaction_date > ${day} AND transaction_date < (${monthOf(day)}::date + interval '1 month')::date`;
}

/**
 * From the month's end, what was recorded after the revision has to be undone too. From the revision, it
 * is what was dated after the day. The daily totals tell which is less, and on which days to look.
 */
function onDayAtRevision(tenant_id: string, day: string, revision: number): PastStock {
  const totals = sql`movement_totals WHERE tenant_id = ${tenant_id}`;
  const recordedLater = sql`${totals} AND transaction_date <= ${day} AND last_revision > ${revision}`;
  const datedLater = sql`${totals} AND transaction_date > ${day} AND first_revision <= ${revision}`;
  const countOf = (days: Sql): Sql => sql`(SELECT coalesce(sum(count), 0) FROM ${days})`;
  const isOn = (days: Sql): Sql => sql`transaction_date = ANY (ARRAY(SELECT transaction_date FROM ${days}))`;
  const isMonthNearer = sql`(${countOf(recordedLater)} <= ${countOf(datedLater)})`;

  const fromMonth = atEndOfMonth(tenant_id, day);
  const fromRevision = atRevision(revision, sql`NOT ${isMonthNearer}`);
  const start = {
    joins: sql`${fromMonth.joins} ${fromRevision.joins}`,
    quantity: sql`CASE WHEN ${isMonthNearer} THEN ${fromMonth.quantity} ELSE ${fromRevision.quantity} END`,
  };
  return undoing(tenant_id, start, [
    sql`${isMonthNearer} AND ${isInRestOfMonth(day)}`,
    sql`${isMonthNearer} AND ${isOn(recordedLater)} AND revision > ${revision}`,
    sql`NOT ${isMonthNearer} AND ${isOn(datedLater)} AND revision <= ${revision}`,
  ]);
}

export function pastStock({ tenant_id, query, context }: Scope): PastStock {
  const { end_date: day, as_of_revision: revision } = query;
  if (day === undefined) return atRevision(revision ?? context.revision);
  if (revision !== undefined) return onDayAtRevision(tenant_id, day, revision);
  return undoing(tenant_id, atEndOfMonth(tenant_id, day), [isInRestOfMonth(day)]);
}
