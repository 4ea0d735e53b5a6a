// Compares the lots and sales, as they are now, with the model.
import { equal } from 'node:assert/strict';
import { readAll } from '../../support/api.ts';
import { share, toKg, toMoney, total } from '../rules/arithmetic.ts';
import { movementsOf, reservedOf } from '../rules/ledger.ts';
import { outOf } from '../rules/sales.ts';
import { sameRows } from './rows.ts';

function statusOf({ grams, is_held }) {
  if (grams === 0) return 'CLOSED';
  return is_held ? 'HOLD' : 'ACTIVE';
}

export function presentOf(books, lot) {
  return {
    status: statusOf(lot),
    grade: lot.grade.name,
    warehouse: lot.warehouse.name,
    expiry_date: lot.expiry_date,
    supplier_lot_no: lot.supplier_lot_no,
    qty_on_hand: toKg(lot.grams),
    reserved_qty: toKg(reservedOf(books, lot)),
    value: toMoney(lot.cents),
  };
}

export function marginOf({ id, customer, price, parts, restocked_cents }) {
  const picked = total(parts, 'picked');
  const returned = parts.reduce((sum, part) => sum + part.picked - outOf(part), 0);
  return {
    sales_id: id,
    customer: customer.name,
    revenue: toMoney(share(price, picked, 1000) - share(price, returned, 1000)),
    cost: toMoney(total(parts, 'picked_cents') - restocked_cents),
  };
}

export async function checkLots({ api, books }) {
  const expected = books.lots.map((lot) => ({ id: lot.id, ...presentOf(books, lot) }));
  sameRows('The lots', await readAll(api, '/lots'), expected);
}

export async function checkSales({ api, books }) {
  const shipped = books.sales.filter(({ parts }) => total(parts, 'picked') > 0);
  sameRows('margins', (await api.read('/reports/margins')).data, shipped.map(marginOf));
  for (const { id, parts } of books.sales) {
    const { allocations } = (await api.read(`/sales/${id}`)).lines[0];
    const expected = parts
      .filter(({ reserved, picked }) => reserved + picked > 0)
      .map(({ lot, reserved, picked, picked_cents, cents }) => ({
        inventory_lot_id: lot.id,
        qty_allocated: toKg(reserved + picked),
        qty_picked: toKg(picked),
        cost: toMoney(picked_cents),
        returned_cost: toMoney(picked_cents - cents),
      }));
    sameRows(`The allocations of ${id}`, allocations, expected);
  }
}

/** Each lot's own movements, its parents, and that a recall finds every gram. */
export async function checkHistories({ api, books }) {
  for (const lot of books.lots) {
    const [movements, { edges }, { balance }] = await Promise.all([
      readAll(api, `/lots/${lot.id}/movements`),
      api.read(`/lots/${lot.id}/trace`),
      api.read(`/lots/${lot.id}/recall`),
    ]);
    const expected = movementsOf(books, lot).map(({ day, grams, cents }) => ({
      transaction_date: day,
      qty_change: toKg(grams),
      value_change: toMoney(cents),
    }));
    sameRows(`The movements of ${lot.id}`, movements, expected);
    sameRows(
      `The parents of ${lot.id}`,
      edges.filter(({ child_lot_id }) => child_lot_id === lot.id),
      lot.parents.map(({ id }) => ({ parent_lot_id: id })),
    );
    equal(balance.unaccounted, 0, `The recall of ${lot.id} leaves ${balance.unaccounted} unaccounted`);
  }
}
