import type { Static } from 'typebox';
import { defineArchive } from '../kernel/archival.ts';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import { archivedBy, createdBy, editedBy } from '../kernel/stamps.ts';
import { amend, mustGet, type State } from '../kernel/state.ts';
import { foldCase, Id, Shape } from '../values/fields.ts';
import { NewProduct, type Product, ProductEdit, Products, Skus } from './product.ts';

function answer(state: State, { data }: Recorded<{ product_id: string }>): Product {
  const { moved_months: _, ...product } = mustGet(state, Products, data.product_id);
  return product;
}

export function createdProduct(event: Recorded<{ product_id: string } & Static<typeof NewProduct>>): Product {
  const { product_id, ...details } = event.data;
  return {
    id: product_id,
    ...details,
    current_stock: 0,
    ...createdBy(event),
    ...archivedBy(event, false),
  };
}

export const ProductCreated = defineEvent({
  type: 'ProductCreated',
  schema: Shape(
    { product_id: Id, ...NewProduct.properties },
    { description: 'A product was added, with no stock.' },
  ),
  evolve(state, event) {
    state.set(Products, event.data.product_id, { ...createdProduct(event), moved_months: [] });
    state.set(Skus, foldCase(event.data.sku), event.data.product_id);
  },
  answer,
});

export const ProductUpdated = defineEvent({
  type: 'ProductUpdated',
  schema: Shape(
    { product_id: Id, old_values: ProductEdit, new_values: ProductEdit },
    { description: "A product's details changed." },
  ),
  evolve: (state, event) =>
    amend(state, Products, event.data.product_id, { ...event.data.new_values, ...editedBy(event) }),
  answer,
});

export const ProductArchive = defineArchive(Products, { title: 'Product', id_field: 'product_id' });

export const productEvents = [ProductCreated, ProductUpdated, ...Object.values(ProductArchive.events)];
