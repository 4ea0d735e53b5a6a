import { journalOf } from '@gudang/journal/names';
import { newInstallation } from './environment.ts';
import { eventStoreServer } from './eventstore-server.ts';
import { query } from './postgres.ts';
import { until } from './waiting.ts';

export const tenantJournal = (api) => journalOf(api.session.current_tenant.id);

export async function readiness({ url }) {
  return (await fetch(`${url}/health/ready`)).json();
}

/** The losses that the health route names, each as [journal, from, to]. */
export async function reportedLosses(api) {
  const { lost_revisions = [] } = await readiness(api);
  return lost_revisions.map(({ journal, from_revision, to_revision }) => [
    journal,
    from_revision,
    to_revision,
  ]);
}

export function untilReported(api, count = 1) {
  return until(async () => {
    const losses = await reportedLosses(api);
    return losses.length >= count && losses;
  }, 'a loss to be reported');
}

/** Takes a copy of the journals in Postgres, and gives the function that restores it and nothing else. */
export async function copyPostgresJournals(url) {
  const heads = await query(
    url,
    `SELECT journal, max(revision) AS revision
     FROM gudang.journal_events
     GROUP BY journal`,
  );
  const revisions = Object.fromEntries(heads.map(({ journal, revision }) => [journal, revision]));
  return () =>
    query(
      url,
      `SET session_replication_role = replica;
       DELETE FROM gudang.journal_events
       WHERE revision > coalesce(('${JSON.stringify(revisions)}'::json ->> journal)::int, 0)`,
    );
}

/** A new installation on the test store, whose journals can be restored while the rest of Postgres stays. */
export async function restorableInstallation(t, settings = {}) {
  if (process.env.GUDANG_TEST_STORE !== 'eventstore') {
    const env = await newInstallation(t, settings);
    return { env, copyJournals: () => copyPostgresJournals(env.DATABASE_URL) };
  }
  const server = await eventStoreServer(t);
  const env = await newInstallation(t, { ...settings, EVENTSTORE_URL: server.url });
  return { env, copyJournals: async () => server.copy() };
}
