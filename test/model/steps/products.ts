import { toMoney } from '../rules/arithmetic.ts';
import * as rules from '../rules/products.ts';

const MOST_PRODUCTS = 4;

export const productSteps = {
  'create a product': {
    weight: 2,
    reaches: ['accepted'],
    plan(books, draw) {
      if (books.products.length === MOST_PRODUCTS) return undefined;
      const sku = `BOLT-${books.products.length}`;
      const price = draw.between(1, 9999);
      const product = rules.create(books, sku, { name: 'Bolt', price });
      return {
        path: '/products',
        body: { sku, name: 'Bolt', category: 'Fasteners', unit: 'pcs', min_stock: 2, price: toMoney(price) },
        learn({ id }) {
          product.id = id;
        },
      };
    },
  },

  'move a product': {
    weight: 14,
    reaches: [
      'accepted',
      'too much',
      'short on a past day',
      'closed period',
      'future',
      'archived',
      'counted',
    ],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      const stock = rules.stockOf(product);
      const isGain = draw.chance(stock === 0 ? 90 : 40);
      const change = isGain ? draw.between(1, 99) : -draw.partOf(stock);
      const direction = isGain ? 'in' : 'out';
      const type = draw.chance(25) ? 'adjustment' : direction;
      const day = draw.day(books);
      const movement = rules.move(books, product, { type, change, day });
      const fields =
        type === 'adjustment'
          ? { quantity: change, reason: 'data_correction', notes: 'It was miscounted' }
          : { quantity: Math.abs(change) };
      return {
        path: `/stock/${type}`,
        body: { product_id: product.id, transaction_date: day, ...fields },
        learn({ id }) {
          movement.id = id;
        },
      };
    },
  },

  'edit a price': {
    weight: 5,
    reaches: ['accepted'],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      const price = draw.between(1, 9999);
      rules.edit(books, product, { price });
      return { method: 'PUT', path: `/products/${product.id}`, body: { price: toMoney(price) } };
    },
  },

  'rename a product': {
    weight: 1,
    reaches: ['accepted'],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      const name = `Bolt M${draw.between(1, 99)}`;
      rules.edit(books, product, { name });
      return { method: 'PUT', path: `/products/${product.id}`, body: { name } };
    },
  },

  'archive a product': {
    weight: 1,
    reaches: ['accepted'],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      rules.edit(books, product, { is_archived: true });
      return { method: 'DELETE', path: `/products/${product.id}` };
    },
  },

  'restore a product': {
    weight: 3,
    reaches: ['accepted'],
    plan(books, draw) {
      const product = draw.oneOf(books.products.filter((one) => rules.detailsOf(one).is_archived));
      if (!product) return undefined;
      rules.edit(books, product, { is_archived: false });
      return { method: 'PATCH', path: `/products/${product.id}/restore` };
    },
  },
};
