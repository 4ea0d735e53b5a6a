import { PLATFORM } from '@gudang/journal/names';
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

export function serveHealth(app: FastifyInstance, { database, store, writers }: Services): void {
  app.get('/health/live', async () => ({ status: 'ok' }));

  // A halted projection concerns one tenant, so it is reported without taking the gateway out of service.
  app.get('/health/ready', async (_request, reply) => {
    const [halted, head] = await Promise.allSettled([
      inTime(haltedCheckpoints(database.db)),
      inTime(store.head(PLATFORM)).then(
        () => writers.append_failure && Promise.reject(writers.append_failure),
      ),
    ]);
    const checks = { database: verdictOf(halted), journal: verdictOf(head) };
    if (halted.status === 'rejected' || head.status === 'rejected') {
      return reply.status(503).header('retry-after', 1).send({ status: 'unavailable', checks });
    }
    return {
      status: halted.value.length > 0 ? 'degraded' : 'ok',
      checks,
      // The cause may quote a tenant's data, so it stays in the log and the checkpoints table.
      halted_projections: halted.value.map(({ journal, projection, revision }) => ({
        journal,
        projection,
        revision,
      })),
    };
  });
}
