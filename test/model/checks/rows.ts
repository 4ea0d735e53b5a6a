import { deepStrictEqual } from 'node:assert/strict';

/** JSON, CSV and SQL each write numbers and nulls in their own way. */
function plain(value) {
  if (value === null) return '';
  if (value === undefined) return '(missing)';
  return /^-?\d+(\.\d+)?$/.test(value) ? String(Number(value)) : String(value);
}

function linesOf(rows, columns) {
  return rows.map((row) => columns.map((column) => `${column}=${plain(row[column])}`).join(' ')).sort();
}

/** The same rows in any order, in the columns that the expected ones have. */
export function sameRows(what, actual, expected) {
  const columns = Object.keys(expected[0] ?? actual[0] ?? {});
  try {
    deepStrictEqual(linesOf(actual, columns), linesOf(expected, columns));
  } catch (error) {
    throw new Error(`${what}: ${error.message}`);
  }
}

/** `actual` without the fields that `expected` does not name, at any depth. */
export function partLike(actual, expected) {
  if (!actual || !expected || typeof expected !== 'object') return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => partLike(item, expected[index]));
  return Object.fromEntries(
    Object.keys(expected).map((name) => [name, partLike(actual[name], expected[name])]),
  );
}

/** In millionths, in which sums are exact. */
export function sumOf(rows, column) {
  return rows.reduce((sum, row) => sum + Math.round(row[column] * 1e6), 0);
}

/** Whether an answer has a row that says nothing but zeros is left open. */
export function hasFigures(row) {
  return Object.values(row).some((value) => typeof value === 'number' && value !== 0);
}

export function groupBy(items, keyOf) {
  const keys = [...new Set(items.map(keyOf))];
  return keys.map((key) => items.filter((item) => keyOf(item) === key));
}
