import type { Permission } from '@gudang/domain/identity/permissions';
import { notFound } from '@gudang/domain/kernel/refusal';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { Id, type SchemaNode } from '@gudang/domain/values/fields';
import {
  dayRange,
  equals,
  equalsInAnyCase,
  type Filter,
  filter,
  instantRange,
} from '@gudang/projections/queries/filters';
import { defineList, type List, PageOf } from '@gudang/projections/queries/list';
import { documentsProjection } from '@gudang/projections/trade/projection';
import { sql } from 'kysely';
import type { TSchema } from 'typebox';
import type { Call } from '../http/call.ts';
import { type Route, route } from '../http/route.ts';

/** A kind's ids and choices are its filters, those of its lines too, and its one date is its range. */
function listOf({ name, header, line }: DocumentKind): List {
  const fields = Object.entries(header.properties as Record<string, SchemaNode>);
  const [date = '', { format = '' } = {}] = fields.find(([field]) => field.endsWith('_date')) ?? [];
  const texts = fields.flatMap(([field]) =>
    /^(number|notes|lot_code)$|_name$|_no$/.test(field) ? field : [],
  );
  const filters: Record<string, Filter> = {
    ...(format === 'date' ? dayRange(date) : instantRange(date)),
    created_by: equals('created_by', Id),
  };
  for (const field of Object.keys(line?.properties ?? {}).filter((one) =>
    /^(item_\w+|\w*lot|warehouse|product)_id$/.test(one),
  )) {
    const lines = sql.table(`${name}_lines`);
    filters[field] = filter(
      Id,
      (id) => sql`id IN (SELECT document_id FROM ${lines} WHERE ${sql.ref(field)} = ${id})`,
    );
  }
  for (const [field, schema] of fields) {
    if (field.endsWith('_id') || schema.enum)
      filters[field] = equals(field, schema.enum ? (schema as TSchema) : Id);
    else if (/^number$|_no$/.test(field)) filters[field] = equalsInAnyCase(field);
  }
  const sortable = fields.flatMap(([field, schema]) =>
    field.endsWith('id') || schema['x-needs'] ? [] : [[field, field]],
  );
  return defineList({
    filters,
    search: texts,
    sorts: { ...Object.fromEntries(sortable), created_at: 'revision', updated_at: 'updated_at' },
    default_sort: '-created_at',
    tiebreak: ['revision'],
  });
}

async function withLines<Row extends Record<string, unknown>>(
  call: Call,
  kind: DocumentKind,
  documents: Row[],
): Promise<Row[]> {
  if (!kind.line || documents.length === 0) return documents;
  const { rows } = await sql<{ document_id: string }>`
    SELECT * FROM ${sql.table(`${kind.name}_lines`)}
    WHERE document_id = ANY(${documents.map(({ id }) => id)}) ORDER BY position`.execute(call.db);
  const linesById = new Map(documents.map(({ id }) => [id, [] as object[]]));
  for (const line of rows) linesById.get(line.document_id)?.push(line);
  return documents.map((document) => ({
    ...document,
    lines: linesById.get(document.id),
    results: linesById.get(document.id),
  }));
}

/** Listing and fetching, the same for every kind of document. */
export function documentRoutes(
  base: string,
  kind: DocumentKind,
  access: Permission,
  response: TSchema = kind.View,
): Route[] {
  const noun = kind.name.replaceAll('_', ' ');
  const list = listOf(kind);
  const reading = { method: 'GET', access, reads: [documentsProjection] } as const;
  const table = `${kind.name}_documents` as 'any_documents';
  return [
    route({
      ...reading,
      url: base,
      summary: `List ${noun}s`,
      query: list.query,
      response: PageOf(response),
      async handle(call, { query }) {
        const { data, pagination } = await list.page(
          call,
          query,
          call.db.selectFrom(table).selectAll().where('tenant_id', '=', call.tenant_id),
        );
        return { data: await withLines(call, kind, data), pagination };
      },
    }),
    route({
      ...reading,
      url: `${base}/:id` as '/kind/:id',
      summary: `Get a ${noun}`,
      response,
      async handle(call, { params: { id } }) {
        const document = await call.db
          .selectFrom(table)
          .selectAll()
          .where('id', '=', id)
          .where('tenant_id', '=', call.tenant_id)
          .executeTakeFirstOrThrow(() => notFound(kind.name, id));
        return (await withLines(call, kind, [document]))[0];
      },
    }),
  ];
}
