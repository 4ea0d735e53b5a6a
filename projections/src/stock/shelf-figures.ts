// SQL for where a product is at present, which queries and the analysts' views share. The arguments are SQL too.

/** A product's unassigned stock: what is in no warehouse, and not in transit. */
export function unassignedStock(productId: string): string {
  return `(
    (SELECT current_stock FROM products AS whole WHERE whole.id = ${productId})
    - (SELECT coalesce(sum(stock), 0) FROM warehouse_stock AS placed WHERE placed.product_id = ${productId})
    - (SELECT coalesce(sum(quantity), 0) FROM goods_in_transit AS moving WHERE moving.product_id = ${productId})
  )::bigint`;
}

export function stockOnShelf(productId: string, warehouseId: string): string {
  return `CASE WHEN ${warehouseId} IS NULL THEN ${unassignedStock(productId)} ELSE coalesce((
    SELECT stock
    FROM warehouse_stock AS placed
    WHERE placed.product_id = ${productId} AND placed.warehouse_id = ${warehouseId}
  ), 0) END`;
}
