import { invalid } from '@gudang/domain/kernel/refusal';
import { dayAround, dayOf } from '@gudang/domain/values/calendar';
import { Id, Shape, Text } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import { Value } from 'typebox/value';
import { lotsProjection } from '../lots/projection.ts';
import { masterDataProjection } from '../master-data/projection.ts';
import { productsProjection } from '../products/projection.ts';
import type { QueryContext } from '../queries/context.ts';
import { type Condition, equals, type Filter, filter } from '../queries/filters.ts';
import { defineList, PageOf } from '../queries/list.ts';
import { reservationsProjection } from '../reservations/projection.ts';
import type { Projection } from '../runner/projection.ts';
import { settingsAt } from '../settings/queries.ts';
import { stockProjection } from '../stock/projection.ts';
import { shelvesProjection } from '../stock/shelves.ts';
import { documentsProjection } from '../trade/projection.ts';
import { canListChangesAfter, hasChangedAfter } from './changes.ts';
import { availabilityProjection } from './projection.ts';
import { availabilityOf, subjectsOf, type Time } from './rows.ts';
import { Availability, AvailabilityKind } from './schemas.ts';

const MAX_CODES = 200;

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

/** A filter that may be repeated, and have commas between its values. `where` also gets the texts as they were sent. */
function several(name: string, where: (values: string[], texts: string[]) => Condition): Filter {
  const description = `Up to ${MAX_CODES}, repeated or with commas between.`;
  const schema = Type.Array(Text(0, 12_000), { maxItems: MAX_CODES, 'x-repeated': true, description });
  return filter(schema, (texts) => {
    const values = texts.flatMap((text) => text.split(',').flatMap((value) => value.trim() || []));
    if (values.length > MAX_CODES) {
      throw invalid({ [name]: [`must have at most ${MAX_CODES} values, not ${values.length}`] });
    }
    return where(values, texts);
  });
}

function hasCode(codes: string[]): Condition {
  return sql`folded_code = ANY (ARRAY(SELECT gudang.fold_case(unnest(${codes}::text[]))))`;
}

function byIds(column: string): Filter {
  return several(column, (ids) => {
    if (!ids.every((id) => Value.Check(Id, id))) throw invalid({ [column]: ['must be a UUID'] });
    return sql`${sql.ref(column)} = ANY (${ids}::uuid[])`;
  });
}

const availabilityList = defineList({
  filters: {
    // An item type's code may itself hold a comma.
    code: several('code', (codes, texts) => hasCode([...new Set([...codes, ...texts])])),
    sku: several('sku', (skus) => sql`kind = 'product' AND ${hasCode(skus)}`),
    product_id: byIds('product_id'),
    item_type_id: byIds('item_type_id'),
    item_grade_id: byIds('item_grade_id'),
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
  limit: Type.Integer({ minimum: 1, maximum: MAX_CODES, default: MAX_CODES }),
  warehouse_id: Type.Optional(
    Type.String({ ...Id, description: "Gives each row this warehouse's figures." }),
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
  query: { warehouse_id?: string; changed_after?: number },
): Promise<Static<typeof AvailabilityPage>> {
  const { db, tenant_id } = context;
  const { warehouse_id, changed_after, ...unlimited } = query;
  const is_full = changed_after === undefined || !(await canListChangesAfter(context, changed_after));
  const [{ data, pagination }, time] = await Promise.all([
    availabilityList.page(context, is_full ? unlimited : query, subjectsOf(db, tenant_id)),
    presentTime(context),
  ]);
  return { data: await availabilityOf(db, data, time, warehouse_id), pagination, is_full };
}
