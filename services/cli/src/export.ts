import { canonicalJson, EMPTY_HEAD } from '@gudang/journal/envelope';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { pagesOf } from '@gudang/journal/reading';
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
  async function* lines(): AsyncGenerator<string> {
    for await (const events of pagesOf(journals, journal, EMPTY_HEAD, head))
      yield events.map((event) => `${canonicalJson(event)}\n`).join('');
  }
  await writeWhole(path, lines());
  return `Wrote ${head.revision} events of ${journal} to ${path}.`;
}
