import { toMoney } from '../rules/arithmetic.ts';
import * as rules from '../rules/products.ts';
import { onHandOf, reservedOn } from '../rules/shelves.ts';
import { busyWarehouses, drawLine, drawTaking, stockedShelf, warehouseNamed } from './shelves.ts';

const MOST_PRODUCTS = 3;

function drawPacks(draw) {
  return [
    { name: 'bag', quantity: draw.between(2, 5) },
    { name: 'box', quantity: draw.between(6, 24) },
  ];
}

function drawGain(books, draw, product) {
  const warehouse = draw.oneOf([undefined, null, ...busyWarehouses(books, draw)]);
  return drawLine(draw, { product, warehouse }, draw.between(1, 99));
}

function drawLoss(books, draw, product) {
  const shelf = stockedShelf(books, draw, product.shelves);
  return drawTaking(books, draw, shelf, warehouseNamed(shelf, draw));
}

function successOf(books, { shelf, change }, line) {
  if (change < 0 && onHandOf(shelf) < reservedOn(books, shelf)) return 'below what is reserved';
  if (shelf.warehouse && !line.warehouse) return 'from the only warehouse';
  return line.fields.pack ? 'in packs' : 'accepted';
}

export const productSteps = {
  'create a product': {
    weight: 2,
    reaches: ['accepted'],
    plan(books, draw) {
      if (books.products.length === MOST_PRODUCTS) return undefined;
      const sku = `BOLT-${books.products.length}`;
      const price = draw.between(1, 9999);
      const packs = drawPacks(draw);
      const product = rules.create(books, sku, { name: 'Bolt', price }, packs);
      return {
        path: '/products',
        body: {
          sku,
          name: 'Bolt',
          category: 'Fasteners',
          unit: 'pcs',
          min_stock: 2,
          price: toMoney(price),
          packs,
        },
        learn({ id }) {
          product.id = id;
        },
      };
    },
  },

  'move a product': {
    weight: 20,
    reaches: [
      'accepted',
      'in packs',
      'from the only warehouse',
      'below what is reserved',
      'several warehouses',
      'reserved',
      'too much',
      'short on a past day',
      'closed period',
      'future',
      'archived',
      'counted',
    ],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      const isGain = draw.chance(rules.stockOf(product) === 0 ? 90 : 45);
      const line = isGain ? drawGain(books, draw, product) : drawLoss(books, draw, product);
      const sign = isGain ? 1 : -1;
      const direction = isGain ? 'in' : 'out';
      const type = draw.chance(30) ? 'adjustment' : direction;
      const day = draw.day(books);
      const { warehouse, quantity, fields } = line;
      const movement = rules.move(books, product, { type, change: sign * quantity, day, warehouse });
      const adjustment = {
        quantity: sign * fields.quantity,
        reason: 'data_correction',
        notes: 'It was miscounted',
      };
      return {
        path: `/stock/${type}`,
        body: { ...fields, transaction_date: day, ...(type === 'adjustment' && adjustment) },
        answers: { warehouse_id: movement.shelf.warehouse?.id ?? null, new_stock: rules.stockOf(product) },
        success: successOf(books, movement, line),
        learn({ id }) {
          movement.id = id;
        },
      };
    },
  },

  'change the packs': {
    weight: 1,
    reaches: ['accepted'],
    plan(books, draw) {
      const product = draw.oneOf(books.products);
      product.packs = drawPacks(draw);
      return { method: 'PUT', path: `/products/${product.id}`, body: { packs: product.packs } };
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
