import { TenantCreated } from '@gudang/domain/identity/tenants';
import type { Envelope } from './envelope.ts';
import { journalOf, PLATFORM } from './names.ts';
import { type JournalStore, readWholeCommands } from './stores/store.ts';

const PAGE_EVENTS = 2000;

/** The events after one revision and up to another, in whole commands. The next page is read meanwhile. */
export async function* pagesOf(
  store: JournalStore,
  journal: string,
  after: number,
  upTo: number,
): AsyncGenerator<Envelope[]> {
  function read(from: number): Promise<Envelope[]> | undefined {
    if (from >= upTo) return undefined;
    const page = readWholeCommands(store, journal, from, Math.min(PAGE_EVENTS, upTo - from)).then(
      ({ events }) => {
        if (events.length === 0) throw new Error(`${journal} has no revision ${from + 1}`);
        return events;
      },
    );
    // Its failure is heard when its turn comes, or not at all if the reader stops first.
    page.catch(() => {});
    return page;
  }
  for (let next = read(after); next; ) {
    const events: Envelope[] = await next;
    next = read((events.at(-1) as Envelope).revision);
    yield events;
  }
}

export function journalFoundedBy({ type, data }: Envelope): string | undefined {
  return type === TenantCreated.type ? journalOf((data as { tenant_id: string }).tenant_id) : undefined;
}

/**
 * The head of every journal, the platform's first. That one is read last, so it holds every tenant
 * and every user that the others name up to their heads.
 */
export async function allHeads(store: JournalStore): Promise<Map<string, number>> {
  const heads = new Map([[PLATFORM, 0]]);
  for (let hasNewTenants = true; hasNewTenants; ) {
    const [known, head] = [heads.size, (await store.head(PLATFORM)).revision];
    for await (const events of pagesOf(store, PLATFORM, heads.get(PLATFORM) ?? 0, head)) {
      for (const journal of events.flatMap((event) => journalFoundedBy(event) ?? []))
        heads.set(journal, (await store.head(journal)).revision);
    }
    heads.set(PLATFORM, head);
    hasNewTenants = heads.size > known;
  }
  return heads;
}
