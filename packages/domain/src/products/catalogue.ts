import type { Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { duplicate, Refusal } from '../kernel/refusal.ts';
import { find } from '../kernel/state.ts';
import { changesTo } from '../values/changes.ts';
import { foldCase } from '../values/fields.ts';
import { LowStockNoticed, ProductArchive, ProductCreated, ProductUpdated } from './events.ts';
import { identifiersInUse, identifiersOf, refuseBadIdentifiers } from './identifiers.ts';
import { isAlertDue } from './low-stock.ts';
import { refuseUnlessPlain } from './plain-codes.ts';
import { NewProduct, type Product, type ProductDetails, ProductEdit, Products, Skus } from './product.ts';

export const createProduct = defineCommand({
  action: 'created',
  entity_type: 'product',
  attempt: NewProduct,
  decide(product: Static<typeof NewProduct>, state, { newId }): Decision<Product> {
    refuseUnlessPlain(state, product);
    if (state.get(Skus, foldCase(product.sku))) throw duplicate('sku', product.sku);
    refuseBadIdentifiers(state, product);
    const { barcodes: _barcodes, packs: _packs, external_id: _externalId, ...details } = product;
    return ProductCreated.of({ product_id: newId(), ...details, ...identifiersInUse(product) });
  },
});

function noticeLowStock({ id, sku, current_stock, min_stock }: Product): Fact<Product> {
  return LowStockNoticed.of({ product_id: id, sku, current_stock, min_stock });
}

export const updateProduct = defineCommand({
  action: 'updated',
  entity_type: 'product',
  attempt: ProductEdit,
  decide({ id, ...wanted }: { id: string } & Partial<ProductDetails>, state): Decision<Product> {
    const product = find(state, Products, id);
    const changes = changesTo<ProductDetails>(
      { ...product, ...identifiersOf(product) },
      { ...wanted, packs: wanted.packs && identifiersOf(wanted).packs },
    );
    if (!changes) return { unchanged: product };
    refuseUnlessPlain(state, changes.new_values);
    if (changes.new_values.unit !== undefined && product.moved_months.length > 0) {
      throw new Refusal(
        'INVALID_STATE',
        `The unit of ${product.sku} cannot change, because its movements were counted in ${product.unit}`,
        { unit: ['cannot change once the product has movements'] },
      );
    }
    const updated = ProductUpdated.of({ product_id: id, ...changes });
    const edited = { ...product, ...changes.new_values };
    refuseBadIdentifiers(state, edited, id);
    // Nobody reorders an archived product, so its alert waits until it is restored.
    return !product.is_archived && isAlertDue(product, edited) ? [updated, noticeLowStock(edited)] : updated;
  },
});

export const restoreProduct = defineCommand({
  action: 'restored',
  entity_type: 'product',
  decide({ id }: { id: string }, state, context): Decision<Product> {
    const restored = ProductArchive.restore({ id }).decide(state, context);
    const product = find(state, Products, id);
    if ('unchanged' in restored || !product.is_alert_owed) return restored;
    return [...[restored].flat(), noticeLowStock(product)];
  },
});
