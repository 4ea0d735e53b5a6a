import type { Db } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Sales } from '@gudang/domain/sales/documents';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { type AliasedRawBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import type { Page } from '../queries/list.ts';
import { lookUp } from '../queries/lookups.ts';
import { ALLOCATION_LIST } from '../sales/allocations.ts';
import type { DocumentList } from './document-list.ts';
import { PRESENT_NAMES } from './party-names.ts';
import { withResults } from './schemas.ts';

type Row = Tables['any_documents'];

async function withLines(context: QueryContext, kind: DocumentKind, header: Row): Promise<object> {
  if (!kind.line) return header;
  const table = `${kind.name}_lines`;
  async function fetch(db: Db, ids: readonly string[]): Promise<Row[]> {
    const { rows } = await sql<Row>`
      SELECT * ${sql.raw(kind === Sales ? `, ${ALLOCATION_LIST} AS allocations` : '')}
      FROM ${sql.table(table)} AS line
      WHERE document_id = ANY(${ids})
      ORDER BY position
    `.execute(db);
    return rows;
  }
  const lines = await lookUp(context, { name: table, by: 'document_id', fetch }, header.id);
  // A row has its kind's fields, which the table's type does not list.
  return withResults(kind.completed({ ...header, lines } as never));
}

/** The query builder needs one name to go by, and every kind's table has the same type. */
function headerTableOf(kind: DocumentKind): 'any_documents' {
  return `${kind.name}_documents` as 'any_documents';
}

/** Selected after the stored columns of the same names, these take their place in a row. */
function presentNamesIn(kind: DocumentKind): AliasedRawBuilder<unknown, string>[] {
  return Object.entries(PRESENT_NAMES)
    .filter(([field]) => field in kind.header.properties)
    .map(([field, expression]) => sql.raw(expression).as(field));
}

export async function listDocuments(
  context: QueryContext,
  list: DocumentList,
  query: object,
): Promise<Page<object>> {
  const headers = context.db
    .selectFrom(headerTableOf(list.kind))
    .selectAll()
    .select(presentNamesIn(list.kind))
    .where('tenant_id', '=', context.tenant_id)
    .$castTo<Row>();
  const { data, pagination } = await list.page(context, query, headers);
  return { data: await Promise.all(data.map((header) => withLines(context, list.kind, header))), pagination };
}

export async function getDocument(context: QueryContext, kind: DocumentKind, id: string): Promise<object> {
  const fetch = (db: Db, ids: readonly string[]): Promise<Row[]> =>
    db
      .selectFrom(headerTableOf(kind))
      .selectAll()
      .select(presentNamesIn(kind))
      .where(sql<boolean>`id = ANY(${ids})`)
      .$castTo<Row>()
      .execute();
  const [header] = await lookUp(context, { name: headerTableOf(kind), by: 'id', fetch }, id);
  if (!header) throw notFound(kind.name, id);
  return withLines(context, kind, header);
}
