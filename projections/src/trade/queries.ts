import { notFound } from '@gudang/domain/kernel/refusal';
import { Sales } from '@gudang/domain/sales/documents';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { type AliasedRawBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import type { Page } from '../queries/list.ts';
import { ALLOCATION_LIST } from '../sales/allocations.ts';
import type { DocumentList } from './document-list.ts';
import { PRESENT_NAMES } from './party-names.ts';
import { withResults } from './schemas.ts';

type HeaderRow = Record<string, unknown>;

async function withLines(context: QueryContext, kind: DocumentKind, headers: HeaderRow[]): Promise<object[]> {
  if (!kind.line || headers.length === 0) return headers;
  const ids = headers.map(({ id }) => id);
  const { rows } = await sql<{ document_id: string }>`
    SELECT * ${sql.raw(kind === Sales ? `, ${ALLOCATION_LIST} AS allocations` : '')}
    FROM ${sql.table(`${kind.name}_lines`)} AS line
    WHERE document_id = ANY(${ids})
    ORDER BY position
  `.execute(context.db);
  const linesById = new Map<unknown, object[]>(ids.map((id) => [id, []]));
  for (const line of rows) linesById.get(line.document_id)?.push(line);
  return headers.map((header) => withResults({ ...header, lines: linesById.get(header.id) }));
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
    .where('tenant_id', '=', context.tenant_id);
  const { data, pagination } = await list.page(context, query, headers);
  return { data: await withLines(context, list.kind, data), pagination };
}

export async function getDocument(context: QueryContext, kind: DocumentKind, id: string): Promise<object> {
  const header = await context.db
    .selectFrom(headerTableOf(kind))
    .selectAll()
    .select(presentNamesIn(kind))
    .where('id', '=', id)
    .where('tenant_id', '=', context.tenant_id)
    .executeTakeFirstOrThrow(() => notFound(kind.name, id));
  const [document] = await withLines(context, kind, [header]);
  return document as object;
}
