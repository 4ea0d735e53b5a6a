import { ProductRevalued } from '@gudang/domain/costing/events';
import {
  LowStockNoticed,
  ProductArchive,
  ProductCreated,
  ProductUpdated,
} from '@gudang/domain/products/events';
import { audit, auditArchival, type Entry } from '../audit/entry.ts';

function about(entity_id: string, action: string): Entry {
  return { action, entity_type: 'product', entity_id };
}

function archival(is_archived: boolean): Partial<Entry> {
  return { old_values: { is_archived: !is_archived }, new_values: { is_archived } };
}

export const productsAudit = [
  audit(ProductCreated, ({ product_id, ...new_values }) => ({ ...about(product_id, 'created'), new_values })),
  audit(ProductUpdated, ({ product_id, ...changes }) => ({ ...about(product_id, 'updated'), ...changes })),
  audit(ProductRevalued, ({ product_id, ...new_values }) => ({
    ...about(product_id, 'revalued'),
    new_values,
  })),
  // The edit or the restoring that it follows has the entry.
  audit(LowStockNoticed, () => []),
  ...auditArchival(ProductArchive, 'product', archival),
];
