// Compares the analysts' views with the model. Equal movements give equal sums for every day and warehouse.
import { query } from '../../support/postgres.ts';
import { balanceOn, toKg, toMoney } from '../rules/arithmetic.ts';
import { movementsOf } from '../rules/ledger.ts';
import { detailsOf, stockOf } from '../rules/products.ts';
import { productPlaces } from './expected-places.ts';
import { marginOf, presentOf } from './present.ts';
import { sameRows } from './rows.ts';

const END_OF_TIME = '9999-12-31';

const EXPECTED = {
  lots: (books) => books.lots.map((lot) => ({ lot_id: lot.id, ...presentOf(books, lot) })),

  lot_movements: (books) =>
    movementsOf(books).map(({ lot, warehouse, day, type, grams, cents }) => ({
      lot_id: lot.id,
      warehouse: warehouse.name,
      transaction_date: day,
      movement_type: type,
      qty_change: toKg(grams),
      value_change: toMoney(cents),
    })),

  genealogy: (books) =>
    books.lots.flatMap(({ id, parents, first_day }) =>
      parents.map((parent) => ({ parent_lot_id: parent.id, child_lot_id: id, transaction_date: first_day })),
    ),

  sales: (books) => books.sales.map(marginOf),

  current_stock: (books) =>
    books.products
      .filter((product) => !detailsOf(product).is_archived || stockOf(product) > 0)
      .map((product) => ({
        sku: product.sku,
        quantity: stockOf(product),
        value: toMoney(stockOf(product) * detailsOf(product).price),
      })),

  movements: (books) =>
    books.products.flatMap(({ sku, movements }) =>
      movements.map(({ day, type, change, shelf }) => ({
        sku,
        warehouse_id: shelf.warehouse?.id ?? null,
        transaction_date: day,
        movement_type: type,
        quantity_change: change,
      })),
    ),

  stock_by_warehouse: (books) => productPlaces(books, END_OF_TIME),

  stock_transfers: (books) =>
    books.transfers.flatMap(({ id, status, from, to, day, arrival_day, lines }) =>
      lines.map(({ product, quantity }) => ({
        transfer_id: id,
        status,
        sku: product.sku,
        quantity,
        from_warehouse_id: from?.id ?? null,
        to_warehouse_id: to.id,
        transaction_date: day,
        arrival_date: arrival_day,
      })),
    ),

  daily_balances: (books) =>
    books.products.flatMap(({ sku, movements }) =>
      [...new Set(movements.map(({ day }) => day))].map((day) => ({
        sku,
        balance_date: day,
        closing_stock: balanceOn(movements, 'change', day),
      })),
    ),
};

/** The views do not wait for the journal, so the reports must have been read since the last step. */
export async function checkViews({ books, tenant_id, database_url }) {
  for (const [view, rowsOf] of Object.entries(EXPECTED)) {
    const statement = `
      SELECT coalesce(json_agg(rows), '[]') AS rows
      FROM analytics.${view} AS rows
      WHERE tenant_id = $1`;
    const [{ rows }] = await query(database_url, statement, [tenant_id]);
    sameRows(`The view ${view}`, rows, rowsOf(books));
  }
}
