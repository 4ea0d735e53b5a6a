// The way of a query from its route to its answer.
import type { Principal } from '@gudang/domain/identity/principal';
import type { QueryKind, View } from '@gudang/projections/queries/reader';
import type { Projection } from '@gudang/projections/runner/projection';
import { type Answer, etagOf } from './answers.ts';
import type { Call } from './call.ts';
import { refuseUnmatchedAnswer } from './conditions.ts';
import type { Route } from './route.ts';

/** What a handler gave: as JSON if its route has a schema for that, and otherwise as it was. */
export type Rendered = { json: string; etag?: string } | { file: unknown };

/** A list has `sort`, and a report has not. A search may read many rows, so it holds up no other query. */
function kindOf({ is_lookup, query }: Route, { search }: { search?: string }): QueryKind {
  if (is_lookup) return 'lookup';
  return query && 'sort' in query.properties && !search ? 'page' : 'other';
}

/** Answers from one snapshot of the route's read models, or with the answer that an equal query got from it. */
export async function runQuery(
  call: Call,
  route: Route & { reads: readonly Projection[] },
  query: object,
  render: () => Promise<Rendered>,
): Promise<Rendered> {
  const { services, request, reply, reliance } = call;
  const caller = request.principal as Principal;
  const asked = await call.readingOf(route.reads);
  const reading = await services.reader.catchUp(asked);
  const kind = kindOf(route, query);
  if (reading.heads.length === 0 || route.changes_without_events) return call.read(reading, kind, render);

  async function answerIn({ revision, stamp }: View): Promise<Answer | { file: unknown }> {
    const rendered = await render();
    if ('file' in rendered) return rendered;
    const { json, etag = etagOf(json) } = rendered;
    return { json, etag, revision, stamp, role: caller.role, reliance };
  }
  const question = { caller, url: request.url, stamp: reading.stamp };
  const answer = await services.answers.to(question, () => call.read(reading, kind, answerIn));
  if ('json' in answer) reply.header('gudang-revision', answer.revision);
  return answer;
}

/** A stream has no tag, since its content is not known when its headers are sent. */
function tagOf(rendered: Rendered): string | undefined {
  if ('json' in rendered) return rendered.etag ?? etagOf(rendered.json);
  return Buffer.isBuffer(rendered.file) ? etagOf(rendered.file) : undefined;
}

/** Sets the `ETag`, and says whether `If-None-Match` names it. A proxy that compresses answers makes their tags weak. */
export function isKnownToCaller(call: Call, rendered: Rendered): boolean {
  const { request, reply } = call;
  const etag = tagOf(rendered);
  refuseUnmatchedAnswer(call, etag);
  if (etag === undefined) return false;
  reply.header('etag', etag);
  const known = request.headers['if-none-match'];
  if (known === undefined) return false;
  return known.split(',').some((tag) => ['*', etag, `W/${etag}`].includes(tag.trim()));
}
