import { invalid } from '@gudang/domain/kernel/refusal';
import { Shape } from '@gudang/domain/values/fields';
import { canonicalJson } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import { SignedHead, signHead, signingKeyOf } from '@gudang/journal/signed-head';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { heldPlace } from './cursor.ts';
import { FeedFilters, FeedPage, matcherOf, readFeed } from './feed.ts';

const reading = { method: 'GET', access: 'events:read' } as const;

export const history: Feature = {
  tag: 'History',
  routes: [
    route({
      ...reading,
      url: '/events',
      summary:
        "Read the tenant's journal, in order and as it was stored. Nothing is redacted: it has costs, contacts, bank details and everyone's loans",
      query: Shape({
        ...FeedFilters.properties,
        limit: Type.Integer({ minimum: 1, maximum: 1000, default: 100 }),
      }),
      response: FeedPage,
      async handle({ services, tenant_id, reply }, { query }) {
        const journal = journalOf(tenant_id);
        const matches = matcherOf(query);
        const after = await heldPlace(services, journal, {
          revision: query.after,
          hash: query.after_hash ?? null,
        });
        const { data, next, has_more, head } = await readFeed(services.journals, journal, {
          after,
          limit: query.limit,
          matches,
        });
        const page = { data, has_more, next: next.revision, next_hash: query.after_hash && next.hash };
        reply.type('application/json; charset=utf-8').header('gudang-revision', head);
        // Not through the schema, which would turn decimals into numbers and so break the hashes.
        return Buffer.from(canonicalJson(page));
      },
    }),
    route({
      ...reading,
      url: '/events/stream',
      summary:
        'Follow the journal, with nothing redacted, as server-sent events. `Last-Event-ID` takes the place of `after`',
      query: FeedFilters,
      produces: ['text/event-stream'],
      async handle(call, { query }) {
        const lastId = String(call.request.headers['last-event-id'] ?? '');
        if (!/^\d{0,15}$/.test(lastId)) throw invalid({ 'Last-Event-ID': ['must be a revision'] });
        const after = lastId
          ? { revision: Number(lastId), hash: null }
          : { revision: query.after, hash: query.after_hash ?? null };
        const start = { after, is_resumed: lastId !== '' };
        const stream = await call.services.streams.open(call, start, matcherOf(query));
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
      async handle({ services: { journals, database, now }, tenant_id, reply }) {
        const journal = journalOf(tenant_id);
        const { revision, hash } = await journals.head(journal);
        reply.header('gudang-revision', revision);
        return signHead({ journal, revision, hash, signed_at: now() }, await signingKeyOf(database.db));
      },
    }),
  ],
};
