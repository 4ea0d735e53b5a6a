// When each row of the availability list last changed. The figures themselves come from the other read models.
// A product's movements are left out, since `stock_movements` has their revisions. So a stock-out writes nothing here.
import type { Tables } from '@gudang/database/tables';
import { levelRules, type Source } from '@gudang/domain/availability/changes';
import type { Goods } from '@gudang/domain/lots/lot';
import { nullable, primaryKey, required } from '../runner/columns.ts';
import { on, type ProjectedEvent, type Projection, type Target } from '../runner/projection.ts';
import type { Run } from '../runner/statements.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    /** By a product's id: its last change that was no movement. */
    product_changes: { id: string; tenant_id: string; revision: number };
    /** Each `Source` that an event touched. The tenant's own id stands for all its goods. */
    goods_changes: {
      tenant_id: string;
      source_id: string;
      item_type_id: string | null;
      item_grade_id: string | null;
      revision: number;
      recorded_at: string;
    };
    /** Each item type and grade that has been in a lot or on a purchase, with the revision of its last change. */
    known_goods: Goods & { id: string; tenant_id: string; revision: number; created_at: string };
  }
}

/** SQL for the id in `known_goods` of a row's `item_type_id` and `item_grade_id`. */
export const GOODS_ID = "md5(item_type_id::text || coalesce(item_grade_id::text, ''))::uuid";

const TOUCHED = 'unnest($1::uuid[], $2::uuid[], $3::bigint[]) AS touched(tenant_id, source_id, revision)';

const NOTE_GOODS_OF_SOURCES = `
  INSERT INTO known_goods AS known (id, tenant_id, item_type_id, item_grade_id, revision, created_at)
  SELECT
    ${GOODS_ID}, tenant_id, item_type_id, item_grade_id,
    max(touched.revision),
    (array_agg(recorded_at ORDER BY named_in))[1]
  FROM ${TOUCHED},
    LATERAL (
      SELECT item_type_id, item_grade_id, recorded_at, revision AS named_in
      FROM goods_changes
      WHERE source_id = touched.source_id AND item_type_id IS NOT NULL
      OFFSET 0
    ) AS named
  GROUP BY tenant_id, item_type_id, item_grade_id
  ON CONFLICT (id) DO UPDATE SET revision = greatest(known.revision, excluded.revision)`;

const NOTE_GOODS_OF_RECORDS = `
  UPDATE known_goods AS known
  SET revision = greatest(known.revision, (
    SELECT max(touched.revision)
    FROM ${TOUCHED}
    WHERE source_id IN (known.item_type_id, known.item_grade_id, known.tenant_id)
  ))
  WHERE tenant_id = ANY ($1::uuid[])
    AND (item_type_id = ANY ($2::uuid[]) OR item_grade_id = ANY ($2::uuid[]) OR tenant_id = ANY ($2::uuid[]))`;

async function keepKnownGoods(run: Run, changes: Tables['goods_changes'][]): Promise<void> {
  const latest = [...new Map(changes.map((change) => [change.source_id, change])).values()];
  const values = [
    latest.map(({ tenant_id }) => tenant_id),
    latest.map(({ source_id }) => source_id),
    latest.map(({ revision }) => revision),
  ];
  await run(NOTE_GOODS_OF_SOURCES, values);
  await run(NOTE_GOODS_OF_RECORDS, values);
}

function noteSources(sources: Source[], event: ProjectedEvent, { rows, tenant_id }: Target): void {
  const { revision, recorded_at } = event;
  const distinct = new Map(sources.map((one) => [[one.id, one.item_type_id, one.item_grade_id].join(), one]));
  for (const { id: source_id, item_type_id = null, item_grade_id = null } of distinct.values()) {
    rows.insert('goods_changes', {
      tenant_id,
      source_id,
      item_type_id,
      item_grade_id,
      revision,
      recorded_at,
    });
  }
}

export const availabilityProjection: Projection = {
  name: 'availability',
  version: 1,
  journals: 'tenant',
  tables: {
    product_changes: defineTable<Tables['product_changes']>({
      columns: { id: primaryKey('uuid'), tenant_id: required('uuid'), revision: required('bigint') },
      indexes: ['(tenant_id, revision)'],
    }),
    goods_changes: defineTable<Tables['goods_changes']>({
      columns: {
        tenant_id: required('uuid'),
        source_id: required('uuid'),
        item_type_id: nullable('uuid'),
        item_grade_id: nullable('uuid'),
        revision: required('bigint'),
        recorded_at: required('timestamptz'),
      },
      key: 'UNIQUE NULLS NOT DISTINCT (source_id, item_type_id, item_grade_id, revision)',
      indexes: ['(tenant_id, revision)'],
      afterInsert: keepKnownGoods,
    }),
    known_goods: defineTable<Tables['known_goods']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        item_type_id: required('uuid'),
        item_grade_id: nullable('uuid'),
        revision: required('bigint'),
        created_at: required('timestamptz'),
      },
      key: 'UNIQUE NULLS NOT DISTINCT (tenant_id, item_type_id, item_grade_id)',
      fillfactor: 70,
    }),
  },
  handlers: levelRules.map(({ kind, changesIn }) =>
    on(kind, (event, target) => {
      const { rows, tenant_id } = target;
      const { product_ids = [], sources = [], is_zone_changed } = changesIn(event);
      for (const id of product_ids) {
        rows.remove('product_changes', id);
        rows.insert('product_changes', { id, tenant_id, revision: event.revision });
      }
      noteSources(is_zone_changed ? [{ id: tenant_id }] : sources, event, target);
    }),
  ),
};
