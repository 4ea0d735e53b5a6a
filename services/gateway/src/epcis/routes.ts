import { Readable } from 'node:stream';
import { dayOf, instantOf, offsetOf } from '@gudang/domain/values/calendar';
import { stringifyExact } from '@gudang/domain/values/exact-json';
import { Shape } from '@gudang/domain/values/fields';
import { lotReads } from '@gudang/projections/lots/reads';
import { sql } from 'kysely';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { inPeriod, PERIOD, type Scope, scopeOf } from '../reports/report.ts';
import { epcisEvents, type Line, type Naming } from './events.ts';

const REVISIONS_AT_ONCE = 2000;

/** By the revision that they are reported at. A reversal reports the movements that it undid. */
async function entriesOf(scope: Scope, after: number, upTo: number): Promise<Line[][]> {
  const { rows } = await sql<Line>`
    SELECT moved.id, entry.revision, moved.movement_type, moved.qty_change, moved.warehouse_id, moved.reference_id,
      moved.transaction_date, moved.created_at, lot_code, unit.code AS unit,
      CASE WHEN entry.reversal_of IS NOT NULL THEN entry.created_at END AS reversed_at,
      CASE WHEN moved.movement_type IN ('RECEIPT', 'PURCHASE_RETURN') THEN lots.supplier_id END AS supplier_id,
      coalesce((SELECT customer_id FROM sale_documents WHERE id = moved.reference_id),
        (SELECT customer_id FROM sales_return_documents WHERE id = moved.reference_id)) AS customer_id
    FROM lot_movements AS entry
    JOIN lot_movements AS moved ON moved.id = coalesce(entry.reversal_of, entry.id)
    JOIN lots ON lots.id = moved.lot_id
    JOIN master_data AS type ON type.id = item_type_id JOIN master_data AS unit ON unit.id = type.unit_id
    WHERE entry.tenant_id = ${scope.tenant_id} AND entry.revision > ${after} AND entry.revision <= ${upTo}
      AND entry.qty_change <> 0 AND ${inPeriod(scope, 'moved.transaction_date')}
    ORDER BY entry.revision, moved.line`.execute(scope.call.db);
  const entries = new Map<number, Line[]>();
  for (const row of rows)
    entries
      .set(row.revision, entries.get(row.revision) ?? [])
      .get(row.revision)
      ?.push(row);
  return [...entries.values()];
}

function namingOf({ tenant_id, settings: { timezone } }: Scope): Naming {
  return {
    uri: (kind, key) => `urn:gudang:${tenant_id}:${kind}:${key}`,
    timeOf({ transaction_date, created_at }) {
      const isBackdated = dayOf(created_at, timezone) !== transaction_date;
      const eventTime = isBackdated ? instantOf(transaction_date, timezone, 'start') : created_at;
      return { eventTime, eventTimeZoneOffset: offsetOf(eventTime, timezone) };
    },
  };
}

async function* documentOf(scope: Scope, after: number, head: number): AsyncGenerator<string> {
  const [opening, closing] = JSON.stringify({
    '@context': ['https://ref.gs1.org/standards/epcis/2.0.0/epcis-context.jsonld'],
    type: 'EPCISDocument',
    schemaVersion: '2.0',
    creationDate: scope.call.services.now(),
    epcisBody: { eventList: ['…'] },
  }).split('"…"');
  yield opening as string;
  const naming = namingOf(scope);
  let separator = '';
  for (let from = after; from < head; from += REVISIONS_AT_ONCE) {
    const entries = await entriesOf(scope, from, Math.min(from + REVISIONS_AT_ONCE, head));
    if (entries.length === 0) continue;
    yield separator + stringifyExact(entries.flatMap((lines) => epcisEvents(lines, naming))).slice(1, -1);
    separator = ',';
  }
  yield closing as string;
}

export const epcis: Feature = {
  tag: 'History',
  routes: [
    route({
      method: 'GET',
      url: '/epcis/events',
      summary: 'Lot events as an EPCIS 2.0 document',
      access: 'lots:read',
      reads: lotReads,
      query: Shape({
        ...PERIOD,
        after: Type.Integer({
          minimum: 0,
          default: 0,
          description: "An earlier answer's `Gudang-Revision`.",
        }),
      }),
      produces: ['application/json', 'application/ld+json'],
      async handle(call, { query }) {
        const scope = await scopeOf(call, query);
        const wantsLinkedData = call.request.headers.accept?.includes('application/ld+json');
        call.reply.type(wantsLinkedData ? 'application/ld+json' : 'application/json');
        const head = Number(call.reply.getHeader('gudang-revision'));
        return Readable.from(documentOf(scope, query.after, head), { objectMode: false });
      },
    }),
  ],
};
