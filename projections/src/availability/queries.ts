import { invalid } from '@gudang/domain/kernel/refusal';
import { MAX_VALUES, OneOrMore } from '@gudang/domain/schema/one-or-more';
import { dayAround, dayOf } from '@gudang/domain/values/calendar';
import { foldCase, Id, Shape, Text } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import { lotsProjection } from '../lots/projection.ts';
import { masterDataProjection } from '../master-data/projection.ts';
import { productsProjection } from '../products/projection.ts';
import type { QueryContext } from '../queries/context.ts';
import { type Condition, equals, filter } from '../queries/filters.ts';
import { defineList, PageOf } from '../queries/list.ts';
import { reservationsProjection } from '../reservations/projection.ts';
import type { Projection } from '../runner/projection.ts';
import { settingsAt } from '../settings/queries.ts';
import { stockProjection } from '../stock/projection.ts';
import { shelvesProjection } from '../stock/shelves.ts';
import { documentsProjection } from '../trade/projection.ts';
import { canListChangesAfter, hasChangedAfter } from './changes.ts';
import { availabilityProjection } from './projection.ts';
import { availabilityOf, subjectsOf } from './rows.ts';
import { Availability, AvailabilityKind } from './schemas.ts';
import type { Time } from './shelves.ts';

export const availabilityReads: Projection[] = [
  availabilityProjection,
  productsProjection,
  stockProjection,
  shelvesProjection,
  reservationsProjection,
  masterDataProjection,
  lotsProjection,
  documentsProjection,
];

const BEYOND_ASCII = /[^ -~]/;

/** The writer folds a SKU, and the database an item type's code. They can differ only on a rare letter. */
function hasCode(codes: string[]): Condition {
  const unusual = codes.filter((code) => BEYOND_ASCII.test(code));
  return sql`folded_code = ANY (ARRAY(SELECT gudang.fold_case(unnest(${unusual}::text[]))) || ${codes.map(foldCase)}::text[])`;
}

/** A code may itself hold a comma, so each text is tried both whole and in its parts. */
function hasCodeIn(texts: unknown[]): Condition {
  const codes = texts.flatMap((text) => String(text).split(',')).flatMap((code) => code.trim() || []);
  if (codes.length > MAX_VALUES) {
    throw invalid({ code: [`must have at most ${MAX_VALUES} values, not ${codes.length}`] });
  }
  return hasCode([...new Set([...codes, ...texts.map(String)])]);
}

function hasSkuIn(skus: unknown[]): Condition {
  return sql`kind = 'product' AND ${hasCode(skus.map(String))}`;
}

const Codes = Text(1, 12_000, {
  description: 'SKUs and codes of item types. Commas may stand between them.',
});

const availabilityList = defineList({
  filters: {
    code: { schema: Codes, where: (text) => hasCodeIn([text]), whereAny: hasCodeIn },
    sku: { schema: Text(1, 255), where: (sku) => hasSkuIn([sku]), whereAny: hasSkuIn },
    product_id: equals('product_id', Id),
    item_type_id: equals('item_type_id', Id),
    item_grade_id: equals('item_grade_id', Id),
    kind: equals('kind', AvailabilityKind),
    changed_after: filter(
      Type.Integer({ minimum: 0, description: "The `Gudang-Revision` of an earlier answer's first page." }),
      hasChangedAfter,
    ),
  },
  search: ['code', 'grade_code'],
  sorts: { created_at: 'created_at', code: ['folded_code', 'grade_code'] },
  // No edit moves a row in this order, and new rows come last.
  default_sort: 'created_at',
  tiebreak: ['id'],
  totals: {
    from: '(SELECT tenant_id, count FROM product_totals UNION ALL SELECT tenant_id, 1 FROM known_goods)',
    shared_filters: [],
  },
});

export const AvailabilityQuery = Shape({
  ...availabilityList.query.properties,
  limit: Type.Integer({ minimum: 1, maximum: MAX_VALUES, default: MAX_VALUES }),
  warehouse_id: Type.Optional(
    OneOrMore(Type.String({ ...Id, description: 'Gives each row the figures of these warehouses.' })),
  ),
});

export const AvailabilityPage = Shape({
  ...PageOf(Availability).properties,
  is_full: Type.Boolean({
    description: 'These pages have every row that fits, and not only those that changed.',
  }),
});

/** The figures stay as they are until midnight, or until the next hold ends. So long may the answer be kept. */
async function presentTime(context: QueryContext): Promise<Time> {
  const [{ timezone }, { first_end }] = await Promise.all([
    settingsAt(context),
    context.db
      .selectFrom('stock_holds')
      .select(sql<string | null>`min(ends_at)`.as('first_end'))
      .where('tenant_id', '=', context.tenant_id)
      .executeTakeFirstOrThrow(),
  ]);
  const now = context.now((time) => {
    const { start, end } = dayAround(time, timezone);
    return { start, end: first_end && first_end < end ? first_end : end };
  });
  return { now, today: dayOf(now, timezone) };
}

export async function listAvailability(
  context: QueryContext,
  query: { warehouse_id?: string | string[]; changed_after?: number },
): Promise<Static<typeof AvailabilityPage>> {
  const { db, tenant_id } = context;
  const { warehouse_id, changed_after, ...unlimited } = query;
  const is_full = changed_after === undefined || !(await canListChangesAfter(context, changed_after));
  const [{ data, pagination }, time] = await Promise.all([
    availabilityList.page(context, is_full ? unlimited : query, subjectsOf(db, tenant_id)),
    presentTime(context),
  ]);
  return { data: await availabilityOf(db, data, time, [warehouse_id ?? []].flat()), pagination, is_full };
}
