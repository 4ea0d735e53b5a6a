import { ApiError, type Call, dataOf, type Get, type JsonOf, type RequestOptions } from './call.ts';

const FEED = '/api/v1/events';

type FeedPage = JsonOf<Get<'/api/v1/events'>>;
export type JournalEvent = FeedPage['data'][number];
export type FeedOptions = NonNullable<Get<'/api/v1/events'>['parameters']['query']> & RequestOptions;

/** Where to go on reading. A journal that loses events uses their revisions again, so only the hash is exact. */
export interface Place {
  after: number;
  after_hash?: string;
}

const START: Place = { after: 0, after_hash: '0'.repeat(64) };

export function placeAfter(event: JournalEvent): Place {
  return { after: event.revision, after_hash: event.hash };
}

/** Looks up the hash, if the place lacks it. A place beyond the head stays as it is, for the server to explain. */
export async function withHash(call: Call, place: Place, request: RequestOptions): Promise<Place> {
  if (place.after_hash) return place;
  if (place.after === 0) return START;
  const query = { after: place.after - 1, limit: 1 };
  const { data, error, response } = await call<FeedPage>('get', FEED, { ...request, params: { query } });
  if (!response.ok && response.status !== 422) throw new ApiError(response, error);
  const event = data?.data[0];
  return event ? placeAfter(event) : place;
}

export async function* readFeed(call: Call, options: FeedOptions = {}): AsyncGenerator<JournalEvent, void> {
  const { headers, signal, after = 0, after_hash, ...filters } = options;
  let place = await withHash(call, { after, after_hash }, { headers, signal });
  for (;;) {
    const query = { ...filters, ...place };
    const page = dataOf(await call<FeedPage>('get', FEED, { headers, signal, params: { query } }));
    yield* page.data;
    if (!page.has_more) return;
    place = { after: page.next, after_hash: page.next_hash };
  }
}
