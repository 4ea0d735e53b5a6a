import { eventTypes } from '@gudang/domain/events';
import { invalid } from '@gudang/domain/ledger/refusal';
import { Id, Instant, Json, Shape, Text } from '@gudang/domain/values/fields';
import type { Envelope } from '@gudang/journal/envelope';
import type { JournalStore } from '@gudang/journal/stores/store';
import Type, { type Static } from 'typebox';

const SCAN_PAGE = 1000;
/** A filter is applied by reading the journal, so one request reads no more than this. */
const MAX_SCANNED_EVENTS = 200_000;

export const FeedFilters = Shape({
  after: Type.Integer({ minimum: 0, default: 0, description: 'The last revision that you already have.' }),
  type: Type.Optional(Text(1, 2000, { description: 'Event types, with commas between.' })),
  entity_id: Type.Optional(Type.String({ ...Id, description: "An id that the event's data holds." })),
});
export type FeedFilters = Static<typeof FeedFilters>;

export const FeedPage = Shape({
  data: Type.Array(
    Shape({
      journal: Type.String(),
      revision: Type.Integer(),
      id: Id,
      type: Type.String(),
      version: Type.Integer(),
      data: Json,
      recorded_at: Instant,
      actor: Json,
      request_id: Type.String(),
      last: Type.Boolean(),
      idempotency: Type.Optional(Json),
      hash: Type.String(),
    }),
  ),
  next: Type.Integer({ description: 'The `after` of the next request.' }),
  has_more: Type.Boolean({ description: 'False once `next` is the head of the journal.' }),
});

export type Matcher = (event: Envelope) => boolean;

export function matcherOf({ type, entity_id }: FeedFilters): Matcher {
  const types = type?.split(',').map((given) => {
    const kind = eventTypes.find((one) => one.type.toLowerCase() === given.trim().toLowerCase());
    if (!kind) throw invalid({ type: [`cannot use "${given}": no event has this type`] });
    return kind.type;
  });
  return (event) =>
    (!types || types.includes(event.type)) && (!entity_id || JSON.stringify(event.data).includes(entity_id));
}

export async function readFeed(
  store: JournalStore,
  journal: string,
  { after, limit, matches }: { after: number; limit: number; matches: Matcher },
): Promise<{ data: Envelope[]; next: number; has_more: boolean; head: number }> {
  const head = (await store.head(journal)).revision;
  if (after > head) throw invalid({ after: [`must be at most ${head}, the journal's last revision`] });
  const data: Envelope[] = [];
  let next = after;
  for (
    let size = limit;
    next < head && data.length < limit && next - after < MAX_SCANNED_EVENTS;
    size = SCAN_PAGE
  ) {
    const wanted = Math.min(size, head - next);
    const { events } = await store.read(journal, next, wanted);
    if (events.length === 0) throw new Error(`${journal} has no revision ${next + 1}`);
    for (const event of events) {
      if (data.length === limit) break;
      if (matches(event)) data.push(event);
      next = event.revision;
    }
    // The store cuts a page short when its events are large, and so does the feed.
    if (events.length < wanted && data.length > 0) break;
  }
  return { data, next, has_more: next < head, head };
}
