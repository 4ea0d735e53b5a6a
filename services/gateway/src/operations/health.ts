import { PLATFORM } from '@gudang/journal/names';
import { openLosses } from '@gudang/journal/places/losses';
import { refuseOtherStore } from '@gudang/journal/stores/pairing';
import { StoreOutage } from '@gudang/journal/stores/store';
import { haltedCheckpoints } from '@gudang/projections/runner/checkpoints';
import type { FastifyInstance } from 'fastify';
import type { Services } from '../services.ts';

const CHECK_TIMEOUT_MS = 2000;

function inTime<Result>(check: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`no answer in ${CHECK_TIMEOUT_MS} ms`)),
      CHECK_TIMEOUT_MS,
    );
    check.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function verdictOf(check: PromiseSettledResult<unknown>): string {
  return check.status === 'fulfilled' ? 'ok' : check.reason.message || check.reason.code;
}

/** Rejects while the journal cannot be used. Otherwise gives what works less well than it should. */
async function checkJournal({ database, store, writers }: Services): Promise<string | undefined> {
  await store.head(PLATFORM);
  await refuseOtherStore(database.db, store).catch((error: unknown) => {
    // Postgres has a check of its own.
    if (error instanceof StoreOutage) throw error;
  });
  if (writers.append_failure) throw writers.append_failure;
  return store.warning();
}

/** What an operator should look at. An entry in any of these lists makes the status `degraded`. */
async function listFindings({ database }: Services): Promise<Record<string, unknown[]>> {
  const [halted, lost_revisions] = await Promise.all([
    haltedCheckpoints(database.db),
    openLosses(database.db),
  ]);
  return {
    // The cause may quote a tenant's data, so it stays in the log and the checkpoints table.
    halted_projections: halted.map(({ journal, projection, revision }) => ({
      journal,
      projection,
      revision,
    })),
    lost_revisions,
  };
}

export function serveHealth(app: FastifyInstance, services: Services): void {
  const { checkRedis } = services.limits;

  app.get('/health/live', async () => ({ status: 'ok' }));

  // Only what stops every command takes a gateway out of service. A halted projection concerns one
  // tenant, and without Redis whoever holds a token or a key can still work.
  app.get('/health/ready', async (_request, reply) => {
    const [findings, journal, redis] = await Promise.allSettled([
      inTime(listFindings(services)),
      inTime(checkJournal(services)),
      checkRedis && inTime(checkRedis()),
    ]);
    const checks = {
      database: verdictOf(findings),
      journal: (journal.status === 'fulfilled' && journal.value) || verdictOf(journal),
      ...(checkRedis && { redis: verdictOf(redis) }),
    };
    if (findings.status === 'rejected' || journal.status === 'rejected') {
      return reply.status(503).header('retry-after', 1).send({ status: 'unavailable', checks });
    }
    const isWell =
      Object.values(checks).every((verdict) => verdict === 'ok') &&
      Object.values(findings.value).every((list) => list.length === 0);
    return { status: isWell ? 'ok' : 'degraded', checks, ...findings.value };
  });
}
