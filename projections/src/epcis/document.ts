import { stringifyExact } from '@gudang/domain/values/exact-json';
import { Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { filterSchemas } from '../reports/filters.ts';
import { type Scope, scopeOf } from '../reports/scope.ts';
import { epcisEvents } from './events.ts';
import { EPCIS_FILTERS, movementsBetween } from './movements.ts';

const REVISIONS_AT_ONCE = 2000;
/** Stands where the events go, in a document that is then cut in two there. */
const PLACEHOLDER = 'events go here';

export const EpcisQuery = Shape({
  ...filterSchemas(EPCIS_FILTERS),
  after: Type.Integer({
    minimum: 0,
    default: 0,
    description: "An earlier answer's `Gudang-Revision`.",
  }),
});

type EpcisQuery = Static<typeof EpcisQuery>;

async function* piecesOf(scope: Scope<EpcisQuery>, head: number): AsyncGenerator<string> {
  const emptyDocument = JSON.stringify({
    '@context': ['https://ref.gs1.org/standards/epcis/2.0.0/epcis-context.jsonld'],
    type: 'EPCISDocument',
    schemaVersion: '2.0',
    creationDate: scope.context.now(),
    epcisBody: { eventList: [PLACEHOLDER] },
  });
  const [opening = '', closing = ''] = emptyDocument.split(JSON.stringify(PLACEHOLDER));
  const publisher = { tenant_id: scope.tenant_id };

  yield opening;
  let separator = '';
  for (let after = scope.query.after; after < head; after += REVISIONS_AT_ONCE) {
    const movements = await movementsBetween(scope, after, Math.min(after + REVISIONS_AT_ONCE, head));
    if (movements.length === 0) continue;
    const withoutBrackets = stringifyExact(epcisEvents(publisher, movements)).slice(1, -1);
    yield separator + withoutBrackets;
    separator = ',';
  }
  yield closing;
}

/** The JSON text of one document, in pieces. A bad query is refused before the first of them. */
export async function epcisDocument(
  context: QueryContext,
  query: EpcisQuery,
): Promise<AsyncIterable<string>> {
  const scope = await scopeOf(context, query);
  return piecesOf(scope, context.revision);
}
