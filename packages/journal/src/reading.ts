import { TenantCreated } from '@gudang/domain/identity/tenants';
import { EMPTY_HEAD, type Envelope, type Head } from './envelope.ts';
import type { Journals } from './journals.ts';
import { journalOf, PLATFORM } from './names.ts';

const PAGE_EVENTS = 2000;

/**
 * The events after one place and up to another, in whole commands. The next page is read meanwhile.
 * It throws `LeftChain` if the journal loses either place, or one between them.
 */
export async function* pagesOf(
  journals: Journals,
  journal: string,
  after: Head,
  upTo: Head,
): AsyncGenerator<Envelope[]> {
  async function readPage(from: Head): Promise<Envelope[]> {
    const limit = Math.min(PAGE_EVENTS, upTo.revision - from.revision);
    const { events } = await journals.readAfter(journal, from, limit);
    const end = events.at(-1);
    if (end && (end.revision < upTo.revision || end.hash === upTo.hash)) return events;
    // This throws if the end is lost, and otherwise waits until the store shows it.
    await journals.readEventsAfter(journal, upTo, 1);
    if (end) throw new Error(`${journal} does not lead to revision ${upTo.revision} as it did`);
    return (await journals.readAfter(journal, from, limit)).events;
  }

  function begin(from: Head | undefined): Promise<Envelope[]> | undefined {
    if (!from) throw new Error(`${journal} lacks a revision before ${upTo.revision}`);
    if (from.revision >= upTo.revision) return undefined;
    const page = readPage(from);
    // Its failure is heard when its turn comes, or not at all if the reader stops first.
    page.catch(() => {});
    return page;
  }

  for (let next = begin(after); next; ) {
    const events: Envelope[] = await next;
    next = begin(events.at(-1));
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
export async function allHeads(journals: Journals): Promise<Map<string, Head>> {
  const heads = new Map([[PLATFORM, EMPTY_HEAD]]);
  for (let hasNewTenants = true; hasNewTenants; ) {
    const known = heads.size;
    const head = await journals.head(PLATFORM);
    for await (const events of pagesOf(journals, PLATFORM, heads.get(PLATFORM) ?? EMPTY_HEAD, head)) {
      for (const journal of events.flatMap((event) => journalFoundedBy(event) ?? []))
        heads.set(journal, await journals.head(journal));
    }
    heads.set(PLATFORM, head);
    hasNewTenants = heads.size > known;
  }
  return heads;
}

export function countEvents(heads: Map<string, Head>): number {
  return [...heads.values()].reduce((sum, { revision }) => sum + revision, 0);
}
