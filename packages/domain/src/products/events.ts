import Type, { type Static } from 'typebox';
import { defineArchive } from '../kernel/archival.ts';
import { defineEvent, type Recorded, unconverted } from '../kernel/event.ts';
import { archivedBy, createdBy, editedBy } from '../kernel/stamps.ts';
import { amend, mustGet, type State } from '../kernel/state.ts';
import { foldCase, Id, Shape } from '../values/fields.ts';
import { recordIdentifiers } from './identifiers.ts';
import { isAlertDue } from './low-stock.ts';
import { NewProduct, type Product, ProductEdit, Products, Skus } from './product.ts';

export function productIn(state: State, { data }: Recorded<{ product_id: string }>): Product {
  const { moved_months: _, is_alert_owed: _owed, ...product } = mustGet(state, Products, data.product_id);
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

/** Version 2 may have barcodes, packs and an external id. */
const upgrades = [unconverted];

export const ProductCreated = defineEvent({
  type: 'ProductCreated',
  upgrades,
  schema: Shape(
    { product_id: Id, ...NewProduct.properties },
    { description: 'A product was added, with no stock.' },
  ),
  evolve(state, event) {
    state.set(Products, event.data.product_id, { moved_months: [], ...createdProduct(event) });
    state.set(Skus, foldCase(event.data.sku), event.data.product_id);
    recordIdentifiers(state, event.data.product_id, {}, event.data);
  },
  answer: productIn,
});

export const ProductUpdated = defineEvent({
  type: 'ProductUpdated',
  upgrades,
  schema: Shape(
    { product_id: Id, old_values: ProductEdit, new_values: ProductEdit },
    { description: "A product's details changed." },
  ),
  evolve(state, event) {
    const before = mustGet(state, Products, event.data.product_id);
    const after = { ...before, ...event.data.new_values, ...editedBy(event) };
    state.set(Products, after.id, { ...after, is_alert_owed: isAlertDue(before, after) });
    recordIdentifiers(state, after.id, event.data.old_values, event.data.new_values);
  },
  answer: productIn,
});

export const LowStockNoticed = defineEvent({
  type: 'LowStockNoticed',
  schema: Shape(
    { product_id: Id, sku: Type.String(), current_stock: Type.Integer(), min_stock: Type.Integer() },
    { description: 'The edit or the restoring just before left a product low on stock, with no movement.' },
  ),
  evolve: (state, { data }) => amend(state, Products, data.product_id, { is_alert_owed: false }),
  answer: productIn,
});

export const ProductArchive = defineArchive(Products, { title: 'Product', id_field: 'product_id' });

export const productEvents = [
  ProductCreated,
  ProductUpdated,
  LowStockNoticed,
  ...Object.values(ProductArchive.events),
];
