import { Refusal } from '@gudang/domain/kernel/refusal';
import { openLosses } from '@gudang/journal/places/losses';
import type { WriterCounts } from '@gudang/journal/writer/writer';
import { haltedCheckpoints } from '@gudang/projections/runner/checkpoints';
import type { FastifyInstance } from 'fastify';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Dependencies } from '../dependencies.ts';
import { bearerToken } from '../http/bearer-token.ts';
import { isSameSecret } from '../http/same-secret.ts';
import type { Observer } from './request-log.ts';

const WRITER_COUNTS: Record<keyof WriterCounts, string> = {
  commands: 'Commands decided',
  appends: 'Appends tried; commands over appends is the batch size',
  conflicts: 'Batches decided again because another gateway appended first',
  resends: 'Appends sent again because their outcome was unknown',
};

export function serveMetrics(app: FastifyInstance, { database, writers, settings }: Dependencies): Observer {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });

  for (const [count, help] of Object.entries(WRITER_COUNTS)) {
    new Counter({
      name: `gudang_writer_${count}_total`,
      help,
      registers,
      collect() {
        this.reset();
        this.inc(writers.counts[count as keyof WriterCounts]);
      },
    });
  }
  new Gauge({
    name: 'gudang_entity_cache_bytes',
    help: 'Estimated size of the entity cache',
    registers,
    collect() {
      this.set(writers.cached_bytes);
    },
  });
  new Gauge({
    name: 'gudang_projections_halted',
    help: 'Projections that have halted on an event, counted once for each journal; -1 if unknown',
    registers,
    async collect() {
      this.set((await haltedCheckpoints(database.db).catch(() => undefined))?.length ?? -1);
    },
  });
  new Gauge({
    name: 'gudang_journal_lost_revisions',
    help: 'Revisions that a journal lost when its store went back, until an operator acknowledges the loss',
    labelNames: ['journal', 'from_revision', 'to_revision'],
    registers,
    async collect() {
      // While Postgres is down, the last values stand.
      const losses = await openLosses(database.db).catch(() => undefined);
      if (losses) this.reset();
      for (const { journal, from_revision, to_revision } of losses ?? [])
        this.inc({ journal, from_revision, to_revision }, to_revision - from_revision + 1);
    },
  });

  const durations = new Histogram({
    name: 'gudang_http_request_duration_seconds',
    help: 'Time to answer a request',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 5],
    registers,
  });

  app.get('/metrics', async (request, reply) => {
    if (settings.metrics_token && !isSameSecret(bearerToken(request) ?? '', settings.metrics_token)) {
      throw new Refusal('UNAUTHORIZED', 'Metrics need the metrics token, as a bearer token');
    }
    return reply.type(register.contentType).send(await register.metrics());
  });
  return (labels, seconds) => durations.observe(labels, seconds);
}
