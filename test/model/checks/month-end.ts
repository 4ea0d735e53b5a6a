// Compares the reports that an accountant reads with the model, and with each other. Amounts are in cents.
import { deepStrictEqual, equal } from 'node:assert/strict';
import { CATEGORIES, rollForward, valueChangesOf } from '../rules/accounts.ts';
import { addDays, sum, total } from '../rules/arithmetic.ts';
import { today } from '../rules/books.ts';
import { FIRST_DAY } from '../run.ts';
import { groupBy } from './rows.ts';

const toCents = (money) => Math.round(money * 100) + 0;

function centsIn(rows, column) {
  return sum(rows.map((row) => toCents(row[column])));
}

function byCategory(centsOf) {
  return Object.fromEntries(CATEGORIES.map((category) => [category, centsOf(category)]));
}

function read({ api }, report, start, end, more = '') {
  return api.read(`/reports/${report}?start_date=${start}&end_date=${end}${more}`);
}

function same(what, actual, expected) {
  try {
    deepStrictEqual(actual, expected);
  } catch (error) {
    throw new Error(`${what}: ${error.message}`);
  }
}

/** The model's figures add up, and start where those of the period before ended. So must any that equal them. */
async function checkRollForward(run, books, start, end) {
  const { summary } = await read(run, 'roll-forward', start, end);
  const expected = rollForward(books, start, end);
  const actual = Object.fromEntries(Object.keys(expected).map((name) => [name, toCents(summary[name])]));
  same(`The roll-forward from ${start} to ${end}`, actual, expected);
}

async function checkLedger(run, start, end) {
  const { data } = await read(run, 'ledger', start, end);
  const { opening, closing, ...moved } = rollForward(run.books, start, end);
  const what = `The ledger from ${start} to ${end}`;
  const centsOf = (name) =>
    centsIn(
      data.filter(({ category }) => category === name),
      'value',
    );
  same(what, byCategory(centsOf), moved);
  let balance = opening;
  for (const row of data) {
    balance += toCents(row.value);
    equal(toCents(row.balance), balance, `${what} has the wrong balance at ${JSON.stringify(row)}`);
  }
  same(`${what}, at its end`, balance, closing);
}

async function checkJournal(run, start, end) {
  const { data } = await read(run, 'journal-entries', start, end);
  const expected = rollForward(run.books, start, end);
  const what = `The journal entries from ${start} to ${end}`;
  const netOf = (lines) => centsIn(lines, 'debit') - centsIn(lines, 'credit');
  for (const lines of groupBy(data, ({ entry_number }) => entry_number)) {
    equal(netOf(lines), 0, `${what} do not balance in ${lines[0].entry_number}`);
  }
  const ofStock = data.filter(({ account }) => account === 'Inventory');
  const centsOf = (name) => netOf(ofStock.filter(({ category }) => category === name));
  same(
    what,
    byCategory(centsOf),
    byCategory((name) => expected[name]),
  );
}

async function checkMargins(run, start, end) {
  const { data } = await read(run, 'margins', start, end, '&basis=posting');
  const { cost_of_sales } = rollForward(run.books, start, end);
  same(`The margins' cost from ${start} to ${end}`, centsIn(data, 'cost'), 0 - cost_of_sales);
}

function checkPeriod(run, start, end) {
  return Promise.all([
    checkRollForward(run, run.books, start, end),
    checkLedger(run, start, end),
    checkJournal(run, start, end),
    checkMargins(run, start, end),
  ]);
}

/** Whatever was booked is in some lot or product, and nothing else is. */
function checkConservation({ books }) {
  const costed = books.products.filter(({ cents }) => cents !== undefined);
  const held = total([...books.lots, ...costed], 'cents');
  same("The model's own stock and bookings", held, total(valueChangesOf(books), 'cents'));
}

/**
 * After a step that changed a value, a period around its posting date must be as the model has it now, and all the days
 * before that date as the model had them `before` the step. After any other, a period must be as it was.
 */
export async function checkMonthEnd(run, before) {
  const { books, draw } = run;
  checkConservation(run);
  const isBooked = valueChangesOf(books).length > valueChangesOf(before).length;
  const day = isBooked ? (books.bookings[before.bookings.length] ?? books.entries.at(-1)).day : today(books);
  const start = addDays(day, -draw.between(0, 3));
  const end = addDays(day, draw.between(0, 2));
  if (!isBooked) return checkRollForward(run, before, start, end);
  await Promise.all([
    checkRollForward(run, before, FIRST_DAY, addDays(day, -1)),
    checkPeriod(run, start, end),
  ]);
}

export async function checkEachDay(run) {
  const last = today(run.books);
  for (let day = FIRST_DAY; day <= last; day = addDays(day, 1)) await checkPeriod(run, day, day);
  await checkPeriod(run, FIRST_DAY, last);
}
