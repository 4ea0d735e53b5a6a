import { eventTypes } from '@gudang/domain/events';
import { invalid } from '@gudang/domain/kernel/refusal';
import { Id, Instant, Json, Shape, Text } from '@gudang/domain/values/fields';
import { type Envelope, type Head, placeOf } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import Type, { type Static } from 'typebox';

export const SCAN_PAGE = 1000;
/** A filter is applied by reading the journal, so one request reads no more than this. */
export const MAX_SCANNED_EVENTS = 200_000;

export const FeedFilters = Shape({
  after: Type.Integer({ minimum: 0, default: 0, description: 'The last revision that you already have.' }),
  after_hash: Type.Optional(
    Type.String({
      pattern: '^[0-9a-f]{64}$',
      description:
        'The hash of that event, or 64 zeros for none. With it you are told if the journal has lost the event.',
    }),
  ),
  type: Type.Optional(Text(1, 2000, { description: 'Event types, with commas between.' })),
  entity_id: Type.Optional(Type.String({ ...Id, description: "An id that the event's data holds." })),
  user_id: Type.Optional(Type.String({ ...Id, description: 'The user or the key that acted.' })),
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
  next_hash: Type.Optional(Type.String({ description: 'Its `after_hash`, if this request had one.' })),
  has_more: Type.Boolean({ description: 'False once `next` is the head of the journal.' }),
});

export type Matcher = (event: Envelope) => boolean;

export function matcherOf({ type, entity_id, user_id }: Omit<FeedFilters, 'after'>): Matcher {
  const types = type?.split(',').map((given) => {
    const kind = eventTypes.find((one) => one.type.toLowerCase() === given.trim().toLowerCase());
    if (!kind) throw invalid({ type: [`cannot use "${given}": no event has this type`] });
    return kind.type;
  });
  return (event) =>
    (!types || types.includes(event.type)) &&
    (!user_id || event.actor.user_id === user_id) &&
    (!entity_id || JSON.stringify(event.data).includes(entity_id));
}

export interface FeedRequest {
  after: Head;
  limit: number;
  matches: Matcher;
}

export interface FeedResult {
  data: Envelope[];
  next: Head;
  has_more: boolean;
  head: number;
}

/** Throws `LeftChain` if the journal loses the place that it has read up to. */
export async function readFeed(
  journals: Journals,
  journal: string,
  { after, limit, matches }: FeedRequest,
): Promise<FeedResult> {
  const { revision: head } = await journals.head(journal);
  const data: Envelope[] = [];
  let next = after;
  for (
    let size = limit;
    data.length < limit && next.revision - after.revision < MAX_SCANNED_EVENTS;
    size = SCAN_PAGE
  ) {
    // Also at the head, since the read is what checks the place.
    const wanted = Math.max(0, Math.min(size, head - next.revision));
    const { events } = await journals.readEventsAfter(journal, next, wanted);
    for (const event of events) {
      if (data.length === limit) break;
      if (matches(event)) data.push(event);
      next = placeOf(event);
    }
    // The store cuts a page short when its events are large, and so does the feed.
    const isCutShort = events.length < wanted && data.length > 0;
    if (isCutShort || events.length === 0 || next.revision >= head) break;
  }
  return { data, next, has_more: next.revision < head, head };
}
