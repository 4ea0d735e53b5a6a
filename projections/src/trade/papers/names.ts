// A document's lines hold ids. A paper needs what those are called.
import type { Tables } from '@gudang/database/tables';
import type { LineGoods } from '@gudang/domain/trade/goods';
import type { PaperRow } from '@gudang/files/papers/paper';
import type { QueryContext } from '../../queries/context.ts';
import { recordById } from '../../queries/lookups.ts';

type MaybeId = string | null | undefined;

export type Goods = Pick<PaperRow, 'title' | 'details' | 'unit'>;

/** Lookups that wait together share one statement, so a paper asks for all of its lines at once. */
export async function recordOf<Name extends 'products' | 'lots' | 'master_data'>(
  context: QueryContext,
  table: Name,
  id: MaybeId,
): Promise<Tables[Name] | undefined> {
  return id ? recordById(context, table, id) : undefined;
}

/** Those of the texts that are there, on one line. */
export function inOneLine(...texts: (string | null | undefined)[]): string {
  return texts.filter(Boolean).join(' · ');
}

export function labelled(label: string, value: string | null | undefined): string {
  return value ? `${label} ${value}` : '';
}

export async function goodsOf(context: QueryContext, line: Partial<LineGoods>): Promise<Goods> {
  const product = await recordOf(context, 'products', line.product_id);
  if (product)
    return { title: product.name, details: [`SKU ${line.sku ?? product.sku}`], unit: product.unit };

  const [type, grade] = await Promise.all([
    recordOf(context, 'master_data', line.item_type_id),
    recordOf(context, 'master_data', line.item_grade_id),
  ]);
  const unit = await recordOf(context, 'master_data', line.unit_id ?? type?.unit_id);
  return {
    title: type?.name ?? '',
    details: [inOneLine(labelled('Item', type?.code), labelled('Grade', grade?.name))],
    unit: unit?.code ?? '',
  };
}

/** Empty for a product's stock that is assigned to no warehouse. */
export async function placeOf(
  context: QueryContext,
  place: { warehouse_id?: MaybeId; warehouse_location_id?: MaybeId },
): Promise<string> {
  const records = await Promise.all([
    recordOf(context, 'master_data', place.warehouse_id),
    recordOf(context, 'master_data', place.warehouse_location_id),
  ]);
  return records.flatMap((record) => record?.name ?? []).join(', ');
}
