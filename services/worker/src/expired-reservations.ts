import { randomUUID } from 'node:crypto';
import type { Database } from '@gudang/database/connect';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { MAX_EXPIRED_LINES, recordExpiries } from '@gudang/domain/reservations/settle';
import { journalOf } from '@gudang/journal/names';
import { briefly } from '@gudang/journal/places/patrol';
import type { Writers } from '@gudang/journal/writer/writers';
import { sql } from 'kysely';
import type { Logger } from 'pino';

const CHECK_EVERY_MS = 5000;
/** For one tenant in one check. The rest wait for the next. */
const MAX_RESERVATIONS = 20_000;

interface ExpiryOptions {
  database: Database;
  writers: Writers;
  log: Logger;
  now(): string;
}

interface Due {
  id: string;
  lines: number;
}

/** Groups of ids that one command each takes whole. */
function* inCommands(due: Due[]): Generator<string[]> {
  let ids: string[] = [];
  let lines = 0;
  for (const reservation of due) {
    ids.push(reservation.id);
    lines += reservation.lines;
    if (lines < MAX_EXPIRED_LINES) continue;
    yield ids;
    ids = [];
    lines = 0;
  }
  if (ids.length > 0) yield ids;
}

async function recordTenant({ database, writers, now }: ExpiryOptions, tenant_id: string): Promise<void> {
  const { rows } = await sql<Due>`
    SELECT reservation_id AS id, count(*) AS lines
    FROM stock_holds
    WHERE tenant_id = ${tenant_id} AND ends_at <= ${now()}
    GROUP BY ends_at, reservation_id
    ORDER BY ends_at, reservation_id
    LIMIT ${MAX_RESERVATIONS}`.execute(database.db);
  for (const ids of inCommands(rows)) {
    await writers
      .of(journalOf(tenant_id))
      .execute(recordExpiries({ ids }), { actor: SYSTEM, request_id: randomUUID() });
  }
}

/**
 * Records expiries for the audit log and for webhooks. The goods are free without it. A check with nothing due
 * is one look at an index, however many tenants there are. The command decides on the journal, so each is recorded once.
 * It is a timer and no queue, because a queue on Postgres keeps a connection of its own.
 */
export function watchReservations(options: ExpiryOptions): () => void {
  const { database, log, now } = options;
  const underWay = new Set<string>();
  let isChecking = false;

  async function check(): Promise<void> {
    const tenants = await database.db
      .selectFrom('stock_holds')
      .select('tenant_id')
      .distinct()
      .where('ends_at', '<=', now())
      .execute();
    for (const { tenant_id } of tenants) {
      if (underWay.has(tenant_id)) continue;
      underWay.add(tenant_id);
      // A tenant with very many, or whose journal is in doubt, holds up no other.
      await briefly(
        recordTenant(options, tenant_id)
          .catch((err: unknown) => log.warn({ err, tenant_id }, 'expired reservations were not recorded'))
          .finally(() => underWay.delete(tenant_id)),
      );
    }
  }

  const timer = setInterval(async () => {
    if (isChecking) return;
    isChecking = true;
    await check().catch((err: unknown) => log.debug({ err }, 'reservations were not checked'));
    isChecking = false;
  }, CHECK_EVERY_MS);
  return () => clearInterval(timer);
}
