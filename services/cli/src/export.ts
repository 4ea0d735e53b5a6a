import { exportOf } from '@gudang/journal/export';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { writeWhole } from './files.ts';
import type { Installation } from './installation.ts';
import { tenantIdOf } from './tenants.ts';

/** Without a tenant's slug, it is the platform journal. */
export async function exportJournal(
  installation: Installation,
  slug: string | undefined,
  path: string,
): Promise<string> {
  const { journals } = installation;
  const journal = slug === undefined ? PLATFORM : journalOf(await tenantIdOf(installation, slug));
  const head = await journals.head(journal);
  await writeWhole(path, exportOf(journals, journal, head));
  return `Wrote ${head.revision} events of ${journal} to ${path}.`;
}
