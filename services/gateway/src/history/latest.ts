// The journal read backwards, for someone who wants to see what has just happened.
import { Shape } from '@gudang/domain/values/fields';
import type { Envelope } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import Type from 'typebox';
import { FeedFilters, FeedPage, MAX_SCANNED_EVENTS, type Matcher, SCAN_PAGE } from './feed.ts';

export const LatestQuery = Shape({
  before: Type.Optional(Type.Integer({ minimum: 1, description: 'Gives only events before this revision.' })),
  type: FeedFilters.properties.type,
  entity_id: FeedFilters.properties.entity_id,
  user_id: FeedFilters.properties.user_id,
  limit: Type.Integer({ minimum: 1, maximum: 100, default: 50 }),
});

export const LatestPage = Shape({
  data: FeedPage.properties.data,
  next: Type.Integer({ description: 'The `before` of the next request.' }),
  has_more: Type.Boolean({ description: 'False once the first event has been read.' }),
});

/** The last `limit` that match, of the events after one revision and up to another. */
async function matchesBetween(
  journals: Journals,
  journal: string,
  { after, through, limit, matches }: { after: number; through: number; limit: number; matches: Matcher },
): Promise<Envelope[]> {
  let found: Envelope[] = [];
  // The store cuts a page short when its events are large.
  for (let next = after; next < through; ) {
    const { events } = await journals.store.read(journal, next, through - next);
    found = [...found, ...events.filter(matches)].slice(-limit);
    next = events.at(-1)?.revision ?? through;
  }
  return found;
}

export async function readLatest(
  journals: Journals,
  journal: string,
  { before, limit, matches }: { before?: number; limit: number; matches: Matcher },
): Promise<{ data: Envelope[]; next: number; has_more: boolean; head: number }> {
  const { revision: head } = await journals.head(journal);
  const start = before === undefined ? head : Math.min(before - 1, head);
  const data: Envelope[] = [];
  let through = start;
  for (let size = limit; through > 0 && start - through < MAX_SCANNED_EVENTS; size = SCAN_PAGE) {
    const after = Math.max(0, through - size);
    const found = await matchesBetween(journals, journal, {
      after,
      through,
      limit: limit - data.length,
      matches,
    });
    data.push(...found.reverse());
    const oldest = data[limit - 1];
    through = oldest ? oldest.revision - 1 : after;
    if (oldest) break;
  }
  return { data, next: through + 1, has_more: through > 0, head };
}
