// Unlike a list, a report comes whole unless a page is asked for.
import { Refusal } from '@gudang/domain/kernel/refusal';
import { sql } from 'kysely';
import Type from 'typebox';
import { type Page, PageOf, paginationOf } from '../queries/list.ts';
import type { Sql } from './expressions.ts';

const DEFAULT_LIMIT = 20;
const MAX_UNPAGED_ROWS = 50_000;

export const PAGING = {
  page: Type.Optional(Type.Integer({ minimum: 1, maximum: 1_000_000_000 })),
  limit: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 1000,
      description: 'Without `page` or `limit`, every row is given.',
    }),
  ),
};

export interface PagingQuery {
  page?: number;
  limit?: number;
}

export const OptionalPagination = Type.Optional(PageOf(Type.Null()).properties.pagination);

export type OptionalPagination = Page<unknown>['pagination'] | undefined;

interface Paging {
  /** The LIMIT and OFFSET clauses. */
  clauses: Sql;
  /** Refuses a report that was asked for whole and is too long for that. */
  paginationFor(total: number): OptionalPagination;
}

export function pagingOf(query: PagingQuery): Paging {
  const isPaged = query.page !== undefined || query.limit !== undefined;
  const limit = query.limit ?? (isPaged ? DEFAULT_LIMIT : MAX_UNPAGED_ROWS);
  const skip = ((query.page ?? 1) - 1) * limit;
  return {
    clauses: sql`LIMIT ${limit} OFFSET ${skip}`,
    paginationFor(total) {
      if (isPaged) return paginationOf(total, limit, skip);
      if (total <= MAX_UNPAGED_ROWS) return undefined;
      const message = `This report has ${total} rows. Above ${MAX_UNPAGED_ROWS}, page it or export it.`;
      throw new Refusal('PAYLOAD_TOO_LARGE', message);
    },
  };
}
