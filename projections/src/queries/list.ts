import { invalid } from '@gudang/domain/kernel/refusal';
import { Choice, Shape, Text } from '@gudang/domain/values/fields';
import { type SelectQueryBuilder, type Simplify, sql } from 'kysely';
import Type, { type Static, type TArray, type TObject, type TSchema } from 'typebox';
import { parameterSchema } from './any-of.ts';
import type { QueryContext } from './context.ts';
import { type Condition, conditionOf } from './filters.ts';
import { listOrder } from './list-order.ts';
import type { ListQuery, ListRules } from './list-rules.ts';
import { knownTotal } from './list-totals.ts';
import { searchCondition } from './search.ts';
import { withSkuFilter } from './sku-filter.ts';

export const Pagination = Shape({
  page: Type.Integer(),
  limit: Type.Integer(),
  total: Type.Integer(),
  total_pages: Type.Integer(),
  has_next: Type.Boolean(),
  has_prev: Type.Boolean(),
});

export interface Page<Row> {
  data: Row[];
  pagination: Static<typeof Pagination>;
}

export function PageOf<Item extends TSchema>(
  item: Item,
): TObject<{ data: TArray<Item>; pagination: typeof Pagination }> {
  return Shape({ data: Type.Array(item), pagination: Pagination });
}

export function paginationOf(total: number, limit: number, skip: number): Static<typeof Pagination> {
  return {
    page: Math.floor(skip / limit) + 1,
    limit,
    total,
    total_pages: Math.ceil(total / limit),
    has_next: skip + limit < total,
    has_prev: skip > 0,
  };
}

export function mapPage<Row, Shown>({ data, pagination }: Page<Row>, show: (row: Row) => Shown): Page<Shown> {
  return { data: data.map(show), pagination };
}

export interface List {
  /** The schema of the list's parameters. */
  query: TObject;
  /** One page of `rows`. `query` must have been read by the list's schema. */
  page<Db, From extends keyof Db, Row>(
    context: QueryContext,
    query: object,
    rows: SelectQueryBuilder<Db, From, Row>,
  ): Promise<Page<Simplify<Row>>>;
}

function querySchemaOf({ filters, sorts, default_sort, default_limit = 20 }: ListRules): TObject {
  const sortHelp = `Keys with commas between, and "-" before one to descend: ${Object.keys(sorts).join(', ')}.`;
  const filterFields = Object.entries(filters).map(([name, { schema }]) => [
    name,
    Type.Optional(parameterSchema(name, schema)),
  ]);
  return Shape({
    page: Type.Integer({ minimum: 1, maximum: 1_000_000_000, default: 1 }),
    limit: Type.Integer({ minimum: 1, maximum: 100, default: default_limit }),
    skip: Type.Optional(
      Type.Integer({ minimum: 0, maximum: 1_000_000_000, description: 'In place of `page`.' }),
    ),
    search: Type.Optional(Text(0, 255)),
    sort: Type.Optional(Text(1, 255, { description: `${sortHelp} The default is ${default_sort}.` })),
    sort_by: Type.Optional(Text(1, 255, { description: 'In place of `sort`, with `order`.' })),
    order: Type.Optional(Choice(['asc', 'desc'])),
    ...Object.fromEntries(filterFields),
  });
}

async function conditionsOf(context: QueryContext, rules: ListRules, query: ListQuery): Promise<Condition[]> {
  const { search, start_date, end_date } = query;
  if (start_date && end_date && start_date > end_date) {
    throw invalid({ end_date: ['must not be before start_date'] });
  }
  const conditions: Condition[] = [];
  for (const [name, listFilter] of Object.entries(rules.filters)) {
    if (query[name] !== undefined) conditions.push(await conditionOf(listFilter, query[name], context));
  }
  if (search) conditions.push(await searchCondition(context, rules, search));
  return conditions;
}

async function readPage<Db, From extends keyof Db, Row>(
  context: QueryContext,
  rules: ListRules,
  query: ListQuery,
  rows: SelectQueryBuilder<Db, From, Row>,
): Promise<Page<Simplify<Row>>> {
  const { limit } = query;
  const skip = query.skip ?? (query.page - 1) * limit;
  const order = sql.raw(listOrder(rules, query));
  let matching = rows;
  for (const condition of await conditionsOf(context, rules, query)) matching = matching.where(condition);
  const page = matching.orderBy(order).limit(limit).offset(skip);

  const known = await knownTotal(context, rules, query);
  if (known) {
    const { total, first_revision, last_revision } = known;
    const bounded = first_revision
      ? page.where(sql<boolean>`revision BETWEEN ${first_revision} AND ${last_revision}`)
      : page;
    const data = skip < total ? await bounded.limit(Math.min(limit, total - skip)).execute() : [];
    return { data, pagination: paginationOf(total, limit, skip) };
  }

  // One row more than the page holds shows whether it is the last, and then nothing needs counting.
  const found = await page.limit(limit + 1).execute();
  const isLast = found.length <= limit && (found.length > 0 || skip === 0);
  const count = sql<{ total: number }>`SELECT count(*) AS total FROM ${matching} AS matching`;
  const total = isLast ? skip + found.length : ((await count.execute(context.db)).rows[0]?.total ?? 0);
  return { data: found.slice(0, limit), pagination: paginationOf(total, limit, skip) };
}

/** Paging, searching, filtering and sorting: the query's schema and its SQL, from one description. */
export function defineList(declared: ListRules): List {
  const rules = { ...declared, filters: withSkuFilter(declared.filters) };
  return {
    query: querySchemaOf(rules),
    page: (context, query, rows) => readPage(context, rules, query as ListQuery, rows),
  };
}
