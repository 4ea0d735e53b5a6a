import { projections } from '@gudang/projections/projections';
import { rebuild } from '@gudang/projections/runner/rebuild';
import type { Installation } from './installation.ts';
import { withProgress } from './progress.ts';

/** The outbox has no table of its own to rebuild. */
export const READ_MODELS = projections.filter(({ tables }) => Object.keys(tables).length > 0);

export const SNAPSHOTS = 'snapshots';

export async function runRebuild(installation: Installation, name?: string): Promise<string> {
  if (name === SNAPSHOTS) {
    await installation.database.pool.query('DELETE FROM snapshots');
    return 'Dropped the snapshots. Restart the gateways, which then fold them again from the journals.';
  }
  const chosen = READ_MODELS.filter((projection) => projection.name === (name ?? projection.name));
  const events = await withProgress((onProgress) =>
    rebuild({ ...installation, projections: chosen, onProgress }),
  );
  return `Rebuilt ${chosen.map((projection) => projection.name).join(', ')} from ${events} events.`;
}
