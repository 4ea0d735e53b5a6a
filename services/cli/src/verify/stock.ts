import { Lots } from '@gudang/domain/lots/lot';
import { lotViews } from '@gudang/domain/lots/view';
import { Products } from '@gudang/domain/products/product';
import type { Entities } from './entities.ts';
import { table } from './table.ts';

/** The stock of each product and open lot. */
export function stockLines(entities: Entities): string[] {
  const lots = lotViews(entities, entities.all(Lots), new Date().toISOString()).filter(
    ({ status }) => status !== 'CLOSED',
  );
  return [
    ...table(
      ['sku', 'stock', 'unit', 'name'],
      entities.all(Products).map(({ sku, current_stock, unit, name }) => [sku, current_stock, unit, name]),
    ),
    ...table(
      ['lot', 'on hand', 'unit', 'reserved', 'value', 'item type', 'grade', 'warehouse'],
      lots.map((lot) => [
        lot.lot_code,
        lot.qty_on_hand,
        lot.unit,
        lot.reserved_qty,
        lot.value,
        lot.item_type,
        lot.grade,
        lot.warehouse,
      ]),
    ),
  ];
}
