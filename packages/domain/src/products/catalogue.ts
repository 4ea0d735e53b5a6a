import type { Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { duplicate, Refusal } from '../kernel/refusal.ts';
import { find } from '../kernel/state.ts';
import { changesTo } from '../values/changes.ts';
import { foldCase } from '../values/fields.ts';
import { ProductCreated, ProductUpdated } from './events.ts';
import { NewProduct, type Product, type ProductDetails, ProductEdit, Products, Skus } from './product.ts';

export const createProduct = defineCommand({
  action: 'created',
  entity_type: 'product',
  attempt: NewProduct,
  decide(product: Static<typeof NewProduct>, state, { newId }): Decision<Product> {
    if (state.get(Skus, foldCase(product.sku))) throw duplicate('sku', product.sku);
    return ProductCreated.of({ product_id: newId(), ...product });
  },
});

export const updateProduct = defineCommand({
  action: 'updated',
  entity_type: 'product',
  attempt: ProductEdit,
  decide({ id, ...wanted }: { id: string } & Partial<ProductDetails>, state): Decision<Product> {
    const product = find(state, Products, id);
    const changes = changesTo<ProductDetails>(product, wanted);
    if (!changes) return { unchanged: product };
    if (changes.new_values.unit !== undefined && product.moved_months.length > 0) {
      throw new Refusal(
        'INVALID_STATE',
        `The unit of ${product.sku} cannot change, because its movements were counted in ${product.unit}`,
        { unit: ['cannot change once the product has movements'] },
      );
    }
    return ProductUpdated.of({ product_id: id, ...changes });
  },
});
