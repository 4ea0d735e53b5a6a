import { invalid } from '@gudang/domain/ledger/refusal';
import { Shape } from '@gudang/domain/values/fields';
import { canonicalJson, EMPTY_HEAD } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import { SignedHead, signHead, signingKeyOf } from '@gudang/journal/signed-head';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { FeedFilters, FeedPage, matcherOf, readFeed } from './feed.ts';

const reading = { method: 'GET', access: 'events:read' } as const;

export const history: Feature = {
  tag: 'History',
  routes: [
    route({
      ...reading,
      url: '/events',
      summary: "Read the tenant's journal, in order and as it was stored",
      query: Shape({
        ...FeedFilters.properties,
        limit: Type.Integer({ minimum: 1, maximum: 1000, default: 100 }),
      }),
      response: FeedPage,
      async handle({ services, tenant_id, reply }, { query }) {
        const wanted = { ...query, matches: matcherOf(query) };
        const { head, ...page } = await readFeed(services.store, journalOf(tenant_id), wanted);
        reply.type('application/json; charset=utf-8').header('gudang-revision', head);
        // Not through the schema, which would turn decimals into numbers and so break the hashes.
        return Buffer.from(canonicalJson(page));
      },
    }),
    route({
      ...reading,
      url: '/events/stream',
      summary: 'Follow the journal as server-sent events. `Last-Event-ID` takes the place of `after`',
      query: FeedFilters,
      produces: ['text/event-stream'],
      async handle(call, { query }) {
        const resumed = String(call.request.headers['last-event-id'] || query.after);
        if (!/^\d{1,15}$/.test(resumed)) throw invalid({ 'Last-Event-ID': ['must be a revision'] });
        const stream = await call.services.streams.open(call, Number(resumed), matcherOf(query));
        call.reply
          .type('text/event-stream')
          .headers({ 'cache-control': 'no-store', 'x-accel-buffering': 'no' });
        return stream;
      },
    }),
    route({
      ...reading,
      url: '/events/checkpoint',
      summary: "The journal's last revision and hash, signed. Keep it elsewhere, for `gudang verify`",
      response: SignedHead,
      async handle({ services: { store, database, now }, tenant_id, reply }) {
        const journal = journalOf(tenant_id);
        const head = (await store.head(journal)).revision;
        const { revision, hash } =
          (head > 0 && (await store.read(journal, head - 1, 1)).events[0]) || EMPTY_HEAD;
        reply.header('gudang-revision', revision);
        return signHead({ journal, revision, hash, signed_at: now() }, await signingKeyOf(database.db));
      },
    }),
  ],
};
