import { invalid } from '@gudang/domain/kernel/refusal';
import { ownSpelling } from '@gudang/domain/schema/spellings';
import { Choice, Shape, Text } from '@gudang/domain/values/fields';
import { type SelectQueryBuilder, sql } from 'kysely';
import Type, { type Static, type TArray, type TObject, type TSchema } from 'typebox';
import type { QueryContext } from './context.ts';
import type { Condition, Filter } from './filters.ts';

const Pagination = Shape({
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
  const [page, total_pages] = [Math.floor(skip / limit) + 1, Math.ceil(total / limit)];
  return { page, limit, total, total_pages, has_next: skip + limit < total, has_prev: skip > 0 };
}

interface ListRules {
  filters: Record<string, Filter>;
  /** The expressions that `search` looks in. */
  search?: string[];
  /** The expressions behind each sort key. */
  sorts: Record<string, string | string[]>;
  default_sort: string;
  /** Expressions that tell any two rows apart, so that pages neither repeat nor skip a row. */
  tiebreak: string[];
  default_limit?: number;
  /** In place of `search`'s expressions: a column that holds them all in small letters. */
  folded_search?: string;
  /** Counts of the tenant's rows, which give the total while only these filters are used. */
  totals?: {
    from: string;
    /** Each is the list's filter of that name, unless another is given. */
    filters: Record<string, Filter | 'same'>;
    /** A condition that picks the right rows of the totals for this query. */
    grain?(query: Record<string, unknown>): string;
    /** The totals say between which revisions the rows lie, so the page need not look for them. */
    spans_revisions?: true;
  };
}

interface ListQuery extends Record<string, unknown> {
  page: number;
  limit: number;
  skip?: number;
  search?: string;
  sort?: string;
  sort_by?: string;
  order?: 'asc' | 'desc';
}

export interface List {
  query: TObject;
  page<Db, From extends keyof Db, Row>(
    context: QueryContext,
    query: object,
    rows: SelectQueryBuilder<Db, From, Row>,
  ): Promise<Page<Row>>;
}

function orderOf({ sorts, default_sort, tiebreak }: ListRules, { sort, sort_by, order }: ListQuery): string {
  const keys = (sort ?? sort_by ?? default_sort).split(',').map((key) => key.trim());
  const directions = new Map<string, string>();
  let direction = 'asc';
  for (const key of keys) {
    const name = ownSpelling(key.replace(/^[-+]/, ''));
    if (!Object.hasOwn(sorts, name)) {
      throw invalid({ sort: [`cannot use "${key}": choose from ${Object.keys(sorts).join(', ')}`] });
    }
    direction = order ?? (key.startsWith('-') || (sort_by && !sort) ? 'desc' : 'asc');
    for (const expression of [sorts[name] ?? []].flat()) {
      if (!directions.has(expression)) directions.set(expression, direction);
    }
  }
  for (const expression of tiebreak) if (!directions.has(expression)) directions.set(expression, direction);
  return [...directions].map((term) => term.join(' ')).join(', ');
}

async function conditionsOf(rules: ListRules, query: ListQuery, context: QueryContext): Promise<Condition[]> {
  const { search, start_date, end_date } = query;
  if (start_date && end_date && start_date > end_date)
    throw invalid({ end_date: ['must not be before start_date'] });
  const conditions: Condition[] = [];
  for (const [name, { where }] of Object.entries(rules.filters)) {
    if (query[name] !== undefined) conditions.push(await where(query[name] as never, context));
  }
  if (search) {
    const pattern = `%${search.replace(/[\\%_]/g, '\\$&')}%`;
    const matches = rules.folded_search
      ? [sql`${sql.raw(rules.folded_search)} LIKE lower(${pattern})`]
      : (rules.search ?? []).map((expression) => sql`${sql.raw(expression)} ILIKE ${pattern}`);
    conditions.push(sql`(${sql.join(matches, sql` OR `)})`);
  }
  return conditions;
}

interface Counted {
  total: number;
  first?: number;
  last?: number;
}

async function totalsFor(
  { filters, totals }: ListRules,
  query: ListQuery,
  context: QueryContext,
): Promise<Counted | undefined> {
  const used = Object.keys(filters).filter((name) => query[name] !== undefined);
  if (!totals || query.search || !used.every((name) => name in totals.filters)) return undefined;
  const conditions = [sql`tenant_id = ${context.tenant_id}`, sql.raw(totals.grain?.(query) ?? 'true')];
  for (const name of used) {
    const { where } = (totals.filters[name] === 'same' ? filters : totals.filters)[name] as Filter;
    conditions.push(await where(query[name] as never, context));
  }
  const span = totals.spans_revisions ? ', min(first_revision) AS first, max(last_revision) AS last' : '';
  const { rows } = await sql<Counted>`
    SELECT coalesce(sum(count), 0)::bigint AS total ${sql.raw(span)}
    FROM ${sql.raw(totals.from)} AS totals WHERE ${sql.join(conditions, sql` AND `)}`.execute(context.db);
  return rows[0];
}

export function same(...names: string[]): Record<string, 'same'> {
  return Object.fromEntries(names.map((name) => [name, 'same']));
}

/** Paging, searching, filtering and sorting: the query's schema and its SQL, from one description. */
export function defineList(rules: ListRules): List {
  const { filters, sorts, default_sort, default_limit = 20 } = rules;
  const sortHelp = `Keys with commas between, and "-" before one to descend: ${Object.keys(sorts).join(', ')}.`;
  return {
    query: Shape({
      page: Type.Integer({ minimum: 1, maximum: 1_000_000_000, default: 1 }),
      limit: Type.Integer({ minimum: 1, maximum: 100, default: default_limit }),
      skip: Type.Optional(
        Type.Integer({ minimum: 0, maximum: 1_000_000_000, description: 'In place of `page`.' }),
      ),
      search: Type.Optional(Text(0, 255)),
      sort: Type.Optional(Text(1, 255, { description: `${sortHelp} The default is ${default_sort}.` })),
      sort_by: Type.Optional(Text(1, 255, { description: 'In place of `sort`, with `order`.' })),
      order: Type.Optional(Choice(['asc', 'desc'])),
      ...Object.fromEntries(
        Object.entries(filters).map(([name, { schema }]) => [name, Type.Optional(schema)]),
      ),
    }),

    async page(context, given, rows) {
      const query = given as ListQuery;
      const { limit, skip = (query.page - 1) * limit } = query;
      const order = sql.raw(orderOf(rules, query));
      const matching = (await conditionsOf(rules, query, context)).reduce((all, one) => all.where(one), rows);
      const page = matching.orderBy(order).limit(limit).offset(skip);
      const known = await totalsFor(rules, query, context);
      if (known) {
        const { total, first, last } = known;
        const bounded = first ? page.where(sql<boolean>`revision BETWEEN ${first} AND ${last}`) : page;
        const data = skip < total ? await bounded.limit(Math.min(limit, total - skip)).execute() : [];
        return { data: data as never, pagination: paginationOf(total, limit, skip) };
      }
      const [data, counted] = await Promise.all([
        page.execute(),
        sql<{ total: number }>`SELECT count(*) AS total FROM ${matching} AS matching`.execute(context.db),
      ]);
      return { data: data as never, pagination: paginationOf(counted.rows[0]?.total ?? 0, limit, skip) };
    },
  };
}
