import { Lots } from '@gudang/domain/lots/lot';
import { lotViews } from '@gudang/domain/lots/view';
import { Warehouses } from '@gudang/domain/master-data/kinds';
import { Products, type TrackedProduct } from '@gudang/domain/products/product';
import { shelfOf, stockedWarehouses } from '@gudang/domain/stock/shelves';
import type { Entities } from './entities.ts';
import { table } from './table.ts';

/** None for a product whose stock is all unassigned. */
function placeRows(entities: Entities, product: TrackedProduct): unknown[][] {
  const { sku, current_stock, in_transit } = product;
  const unassigned = shelfOf(product, null).stock;
  if (unassigned === current_stock) return [];
  const rows = stockedWarehouses(product).map((id) => [
    sku,
    shelfOf(product, id).stock,
    'warehouse',
    entities.get(Warehouses.records, id)?.code ?? id,
  ]);
  if (unassigned) rows.push([sku, unassigned, 'unassigned', '-']);
  if (in_transit) rows.push([sku, in_transit, 'in transit', '-']);
  return rows;
}

/** The stock of each product, where it is, and that of each open lot. */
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
      ['sku', 'stock', 'place', 'warehouse'],
      entities.all(Products).flatMap((product) => placeRows(entities, product)),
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
