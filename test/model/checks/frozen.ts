// What is closed or pinned never changes. This compares the product with what it said earlier, in every column,
// and owes nothing to the model's figures.
import { deepStrictEqual } from 'node:assert/strict';
import { addDays } from '../rules/arithmetic.ts';
import { isClosed, today } from '../rules/books.ts';
import { checkDay } from './reports.ts';

/** Unless a report is pinned, master data has its present name and code, which also decide the order of a summary's rows. */
const NAMES = ['item_type', 'grade', 'warehouse', 'warehouse_name', 'supplier', 'unit'];

function withoutNames({ data, ...rest }) {
  const rows = data.map((row) =>
    JSON.stringify(row, (key, value) => (NAMES.includes(key) ? undefined : value)),
  );
  return { ...rest, data: rows.sort() };
}

async function readDay(api, { day, revision }) {
  const pin = revision === undefined ? '' : `&as_of_revision=${revision}`;
  const period = `start_date=${addDays(day, -2)}&end_date=${day}${pin}`;
  const kept = pin ? (report) => report : withoutNames;
  return {
    lots: kept(await api.read(`/reports/stock-lots?as_of=${day}${pin}`)),
    summary: kept(await api.read(`/reports/stock-summary?${period}`)),
    stock: await api.read(`/reports/stock?as_of=${day}${pin}`),
    places: kept(await api.read(`/reports/stock-by-warehouse?as_of=${day}${pin}`)),
    movements: await api.read(`/reports/stock-movement?${period}`),
    // This report takes no revision.
    shrinkage: pin ? undefined : withoutNames(await api.read(`/reports/shrinkage?${period}`)),
  };
}

/** Call it after each step: it notes a day that has been closed, and forgets those that are open again. */
export async function noteClosedDays(run) {
  const day = run.books.closed_through;
  run.closed = run.closed.filter((one) => isClosed(run.books, one.day));
  if (day === null || run.closed.some((one) => one.day === day)) return;
  run.closed.push({ day, said: await readDay(run.api, { day }) });
}

export async function checkClosedDays(run) {
  for (const { day, said } of run.closed) {
    deepStrictEqual({ day, ...(await readDay(run.api, { day })) }, { day, ...said });
    run.reached.add('a closed day was read again');
  }
}

export async function pinRevision(run) {
  const { headers } = await run.api.get('/reports/stock');
  const revision = Number(headers.get('gudang-revision'));
  const day = addDays(today(run.books), -run.draw.between(0, 2));
  run.log.push(`pin revision ${revision}, as of ${day}`);
  run.pins.push({ revision, day, books: run.books, said: await readDay(run.api, { day, revision }) });
}

export async function checkPins(run) {
  for (const { revision, day, books, said } of run.pins) {
    deepStrictEqual({ revision, ...(await readDay(run.api, { day, revision })) }, { revision, ...said });
    await checkDay(run, books, day, revision);
    run.reached.add('a pinned revision was read again');
  }
}
