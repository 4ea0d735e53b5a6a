import { allHeads } from '@gudang/journal/reading';
import { projections } from '@gudang/projections/projections';
import { rebuild } from '@gudang/projections/runner/rebuild';
import type { Installation } from './installation.ts';
import { withProgress } from './progress.ts';

/** The outbox has no table of its own to rebuild. */
export const READ_MODELS = projections.filter(({ tables }) => Object.keys(tables).length > 0);

export const SNAPSHOTS = 'snapshots';

async function rebuildSnapshots({ journals, writers }: Installation): Promise<string> {
  const heads = await allHeads(journals);
  for (const journal of heads.keys()) await writers.rebuildSnapshot(journal);
  return `Rebuilt the snapshots of ${heads.size} journals.`;
}

export async function runRebuild(installation: Installation, name?: string): Promise<string> {
  if (name === SNAPSHOTS) return rebuildSnapshots(installation);
  const chosen = READ_MODELS.filter((projection) => projection.name === (name ?? projection.name));
  const events = await withProgress((onProgress) =>
    rebuild({ ...installation, projections: chosen, onProgress }),
  );
  return `Rebuilt ${chosen.map((projection) => projection.name).join(', ')} from ${events} events.`;
}
