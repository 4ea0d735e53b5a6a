import { invalid } from '@gudang/domain/kernel/refusal';
import { OneOrMore } from '@gudang/domain/schema/one-or-more';
import { settingsOf } from '@gudang/domain/settings/settings';
import { Id, Shape } from '@gudang/domain/values/fields';
import { canonicalJson, placeOf } from '@gudang/journal/envelope';
import { exportLines, exportOf } from '@gudang/journal/export';
import { journalOf } from '@gudang/journal/names';
import { SignedHead, signHead, signingKeyOf } from '@gudang/journal/signed-head';
import { nameReads, namesOf, RecordNames } from '@gudang/projections/names/queries';
import { currentRights } from '@gudang/projections/rights/queries';
import type { FastifyReply } from 'fastify';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { heldPlace } from './cursor.ts';
import { download, NDJSON } from './download.ts';
import { FeedFilters, FeedPage, matcherOf, readFeed } from './feed.ts';
import { LatestPage, LatestQuery, readLatest } from './latest.ts';
import { Moment, MomentQuery, momentOf } from './moment.ts';

const reading = { method: 'GET', access: 'events:read' } as const;

/** Not through the schema, which would turn decimals into numbers and so break the hashes. */
function asStored(reply: FastifyReply, revision: number, page: object): Buffer {
  reply.type('application/json; charset=utf-8').header('gudang-revision', revision);
  return Buffer.from(canonicalJson(page));
}

export const history: Feature = {
  tag: 'History',
  description:
    "The tenant's hash-chained journal: its events, live or exported, signed checkpoints, and EPCIS.",
  schemas: {
    EventPage: FeedPage,
    JournalEvent: FeedPage.properties.data.items,
    Checkpoint: SignedHead,
    LatestEventPage: LatestPage,
    Moment,
    RecordNames,
  },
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
        return asStored(reply, head, page);
      },
    }),
    route({
      ...reading,
      url: '/events/latest',
      summary: 'Read the journal backwards, from its newest event, with nothing redacted',
      query: LatestQuery,
      response: LatestPage,
      async handle({ services, tenant_id, reply }, { query }) {
        const request = { before: query.before, limit: query.limit, matches: matcherOf(query) };
        const { head, ...page } = await readLatest(services.journals, journalOf(tenant_id), request);
        return asStored(reply, head, page);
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
      url: '/events/export',
      summary: "The tenant's whole journal as NDJSON, as `gudang export` writes it: nothing is redacted",
      produces: [NDJSON],
      async handle(call) {
        const { journals } = call.services;
        const journal = journalOf(call.tenant_id);
        const head = await journals.head(journal);
        call.reply.header('gudang-revision', head.revision);
        return download(call, 'journal.ndjson', exportOf(journals, journal, head));
      },
    }),
    route({
      ...reading,
      url: '/events/rights',
      summary:
        'Who held which role in the tenant and when, as hash-chained NDJSON for `gudang verify --rights`',
      produces: [NDJSON],
      async handle(call) {
        const { entries, platform } = await currentRights(call.services, call.tenant_id);
        call.reply.header('gudang-revision', platform.revision);
        return download(call, 'rights.ndjson', [exportLines(entries)]);
      },
    }),
    route({
      ...reading,
      url: '/events/checkpoint',
      summary:
        "The heads of the journal, the platform's and the rights extract, signed. Keep it elsewhere, for `gudang verify`",
      response: SignedHead,
      async handle({ services, tenant_id, reply }) {
        const journal = journalOf(tenant_id);
        const { revision, hash } = await services.journals.head(journal);
        // Read second, so that it holds the rights of everyone who acted up to the tenant's head.
        const { platform, head: rights } = await currentRights(services, tenant_id);
        const claim = {
          journal,
          revision,
          hash,
          signed_at: services.now(),
          platform: placeOf(platform),
          rights,
        };
        reply.header('gudang-revision', revision);
        return signHead(claim, await signingKeyOf(services.database.db));
      },
    }),
    route({
      method: 'GET',
      url: '/moment',
      summary: "Find the journal's revision at the end of a day, or the day of a revision",
      access: 'reports:read',
      or_access: 'events:read',
      query: MomentQuery,
      response: Moment,
      async handle(call, { query }) {
        const journal = journalOf(call.tenant_id);
        const { timezone } = await call.readState(journal, settingsOf);
        return momentOf(call.services.journals, journal, { timezone, now: call.now() }, query);
      },
    }),
    route({
      method: 'GET',
      url: '/names',
      summary: 'Name the records that these ids stand for, as far as you may read them',
      access: 'signed-in',
      reads: nameReads,
      query: Shape({ id: OneOrMore(Id) }),
      response: RecordNames,
      handle: (call, { query }) => namesOf(call, [query.id].flat()),
    }),
  ],
};
