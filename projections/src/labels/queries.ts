import { notFound } from '@gudang/domain/kernel/refusal';
import type { Label } from '@gudang/domain/labels/labels';
import { Choice } from '@gudang/domain/values/fields';
import type { QueryContext } from '../queries/context.ts';
import { equals } from '../queries/filters.ts';
import { defineList, type Page } from '../queries/list.ts';

/** The lot or the asset whose labels are asked for. */
interface LabelOwner {
  id: string;
  /** Refuses an id that the tenant does not have. */
  find(context: QueryContext, id: string): Promise<unknown>;
}

export const labelList = defineList({
  filters: { format: equals('format', Choice(['pdf', 'png', 'zpl'])) },
  search: ['code'],
  sorts: { created_at: 'created_at' },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export async function listLabels(
  context: QueryContext,
  owner: LabelOwner,
  query: object,
): Promise<Page<Label>> {
  await owner.find(context, owner.id);
  const rows = context.db.selectFrom('labels').selectAll().where('entity_id', '=', owner.id);
  return labelList.page(context, query, rows);
}

export async function getLabel(context: QueryContext, owner: LabelOwner, id: string): Promise<Label> {
  await owner.find(context, owner.id);
  return context.db
    .selectFrom('labels')
    .selectAll()
    .where('id', '=', id)
    .where('entity_id', '=', owner.id)
    .executeTakeFirstOrThrow(() => notFound('label', id));
}
