import { Refusal } from '@gudang/domain/kernel/refusal';
import { Shape } from '@gudang/domain/values/fields';
import type { Row } from '@gudang/files/writing/sheet';
import { type Page, PageOf, paginationOf } from '@gudang/projections/queries/list';
import { sql } from 'kysely';
import Type from 'typebox';
import { type Route, route } from '../http/route.ts';
import {
  columns,
  type Report,
  rowSchema,
  type Scope,
  type Sql,
  scopeOf,
  selected,
  summaryColumns,
  summaryOf,
} from './report.ts';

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

export const OptionalPagination = Type.Optional(PageOf(Type.Null()).properties.pagination);

export async function fetchRows({ call }: Scope, query: Sql): Promise<Row[]> {
  return (await query.execute(call.db)).rows as Row[];
}

/** The rows that were asked for. `describe` refuses a report that is too long to give whole. */
export function pagingOf({ query }: Scope): {
  window: Sql;
  describe(total: number): Page<Row>['pagination'] | undefined;
} {
  const isPaged = query.page !== undefined || query.limit !== undefined;
  const limit = Number(query.limit ?? (isPaged ? 20 : MAX_UNPAGED_ROWS));
  const skip = (Number(query.page ?? 1) - 1) * limit;
  return {
    window: sql`LIMIT ${limit} OFFSET ${skip}`,
    describe(total) {
      if (isPaged) return paginationOf(total, limit, skip);
      if (total <= MAX_UNPAGED_ROWS) return undefined;
      const message = `This report has ${total} rows. Above ${MAX_UNPAGED_ROWS}, page it or export it.`;
      throw new Refusal('PAYLOAD_TOO_LARGE', message);
    },
  };
}

/** The summary always covers every row, however the data is paged. */
async function tableOf(report: Report, scope: Scope): Promise<{ summary: Row } & Partial<Page<Row>>> {
  const rows = await report.rows(scope);
  const [summary = {}] = await fetchRows(scope, summaryOf(report, rows));
  const { window, describe } = pagingOf(scope);
  const pagination = describe(Number(summary.count));
  const all = [...report.columns, ...Object.keys(report.nested ?? {}).flatMap(columns)];
  const data = await fetchRows(scope, selected(all, sql`${rows} ${window}`));
  return { summary, data, pagination };
}

export function tableRoute(name: string, report: Report): Route {
  const nested = Object.entries(report.nested ?? {}).map(([field, inner]) => [
    field,
    Type.Array(rowSchema(inner)),
  ]);
  const row = Shape({ ...rowSchema(report.columns).properties, ...Object.fromEntries(nested) });
  return route({
    method: 'GET',
    url: `/reports/${name}`,
    summary: report.title,
    access: report.access,
    reads: report.reads,
    query: Shape({ ...report.filters, ...PAGING }),
    response: Type.Unsafe<object>(
      Shape({
        summary: rowSchema(summaryColumns(report)),
        data: Type.Array(row),
        pagination: OptionalPagination,
      }),
    ),
    handle: async (call, { query }) => tableOf(report, await scopeOf(call, query)),
  });
}
