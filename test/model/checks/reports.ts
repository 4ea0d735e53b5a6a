// Compares the reports about a day with the model, with their own totals and with their CSV exports.
import { ok } from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { addDays } from '../rules/arithmetic.ts';
import * as expected from './expected.ts';
import { placeBalance, productPlaces } from './expected-places.ts';
import { hasFigures, sameRows, sumOf } from './rows.ts';

function queryOf(parameters) {
  return new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== undefined));
}

async function exported(api, type, query) {
  const { status, text } = await api.get(`/reports/export?format=csv&type=${type}&${query}`);
  ok(status === 200, `The export of ${type}?${query} answers ${status} ${text}`);
  return parse(text, { bom: true, columns: true });
}

/** The rows of a report, once its totals and its export are seen to agree with them. */
async function rowsOf(api, type, query) {
  const [answer, file] = await Promise.all([
    api.read(`/reports/${type}?${query}`),
    exported(api, type, query),
  ]);
  const rows = answer.data ?? answer.by_product;
  sameRows(`The export of ${type}?${query}`, file, rows);
  for (const [name, figure] of Object.entries(answer.summary ?? answer)) {
    const summed = name.replace(/^total_/, '');
    const column = summed === 'quantity' && type !== 'stock-by-warehouse' ? 'current_stock' : summed;
    if (!name.startsWith('total_') || name === 'total_products') continue;
    ok(
      Math.round(figure * 1e6) === sumOf(rows, column),
      `${name} of ${type}?${query} is not that of its rows`,
    );
  }
  return rows;
}

async function checkLotReports(run, books, question) {
  const { day, first_day, warehouse, revision } = question;
  const query = queryOf({ as_of: day, warehouse_id: warehouse?.id, as_of_revision: revision });
  const period = queryOf({ ...Object.fromEntries(query), start_date: first_day });
  const [lots, summary] = await Promise.all([
    rowsOf(run.api, 'stock-lots', query),
    rowsOf(run.api, 'stock-summary', period),
  ]);

  for (const lot of lots) {
    ok(lot.received_date <= day, `On ${day}, lot ${lot.lot_id} shows goods received on ${lot.received_date}`);
  }
  for (const row of summary) {
    const sum = (column) => sumOf([row], column);
    const addsUp =
      sum('opening_qty') + sum('in_qty') - sum('out_qty') === sum('qty_on_hand') &&
      sum('opening_value') + sum('in_value') - sum('out_value') === sum('value');
    ok(addsUp, `stock-summary?${period} does not add up: ${JSON.stringify(row)}`);
  }
  sameRows(`stock-lots?${query}`, lots, expected.lotsInStock(books, question));
  const isShown = ({ in_qty, out_qty, in_value, out_value, ...balances }) =>
    hasFigures(balances) || (!first_day && hasFigures({ in_qty, out_qty, in_value, out_value }));
  sameRows(
    `stock-summary?${period}`,
    summary.filter(isShown),
    expected.lotSummary(books, question).filter(isShown),
  );
}

async function checkProductReports({ api }, books, { day, revision }) {
  const query = queryOf({ as_of: day, as_of_revision: revision });
  for (const type of ['stock', 'inventory-value']) {
    sameRows(`${type}?${query}`, await rowsOf(api, type, query), expected.productsInStock(books, { day }));
  }
  const places = await rowsOf(api, 'stock-by-warehouse', query);
  sameRows(`stock-by-warehouse?${query}`, places, productPlaces(books, day));
  const question = { first_day: addDays(day, -1), day };
  const period = queryOf({ start_date: question.first_day, end_date: day, as_of_revision: revision });
  const { summary } = await api.read(`/reports/stock-movement?${period}`);
  sameRows(`stock-movement?${period}`, [summary], [expected.productBalance(books, question)]);
  const file = await exported(api, 'stock-movement', period);
  sameRows(`The export of stock-movement?${period}`, file, expected.productMovements(books, question));
}

/** `warehouse` is null for the unassigned stock. */
async function checkProductPlace({ api, books }, day, warehouse) {
  const place = warehouse ? { warehouse_id: warehouse.id } : { place_type: 'unassigned' };
  const query = queryOf({ as_of: day, ...place });
  const first_day = addDays(day, -1);
  const period = queryOf({ start_date: first_day, end_date: day, ...place });
  const [{ data }, { summary }] = await Promise.all([
    api.read(`/reports/stock?${query}`),
    api.read(`/reports/stock-movement?${period}`),
  ]);
  const held = productPlaces(books, day)
    .filter((row) => Object.entries(place).every(([field, value]) => row[field] === value))
    .map(({ sku, quantity, value }) => ({ sku, current_stock: quantity, value }));
  const listed = data.filter(({ current_stock }) => current_stock !== 0);
  sameRows(`stock?${query}`, listed, held);
  sameRows(`stock-movement?${period}`, [summary], [placeBalance(books, { first_day, day, warehouse })]);
}

/** With a `revision`, `books` is the model as it was then. */
export async function checkDay(run, books, day, revision = undefined) {
  await checkLotReports(run, books, { day, revision });
  await checkLotReports(run, books, { day, revision, first_day: addDays(day, -1) });
  await checkProductReports(run, books, { day, revision });
}

export async function checkWarehouses(run, day) {
  const { books, api } = run;
  await checkProductPlace(run, day, null);
  for (const warehouse of books.warehouses) {
    await checkProductPlace(run, day, warehouse);
    await checkLotReports(run, books, { day, warehouse });
    const query = queryOf({ end_date: day, warehouse_id: warehouse.id });
    const losses = await rowsOf(api, 'shrinkage', query);
    sameRows(`shrinkage?${query}`, losses, expected.losses(books, { day, warehouse }));
  }
}
