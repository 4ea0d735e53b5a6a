import { canonicalJson } from '@gudang/journal/envelope';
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
  const { store } = installation;
  const journal = slug === undefined ? PLATFORM : journalOf(await tenantIdOf(installation, slug));
  const head = (await store.head(journal)).revision;
  async function* lines(): AsyncGenerator<string> {
    for await (const events of pagesOf(store, journal, 0, head))
      yield events.map((event) => `${canonicalJson(event)}\n`).join('');
  }
  await writeWhole(path, lines());
  return `Wrote ${head} events of ${journal} to ${path}.`;
}
