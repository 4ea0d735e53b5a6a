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

export function groupBy(items, keyOf) {
  const keys = [...new Set(items.map(keyOf))];
  return keys.map((key) => items.filter((item) => keyOf(item) === key));
}
