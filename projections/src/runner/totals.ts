/** A table that counts another's rows by some keys, so that a list's total does not go by its length. */
export interface Totals {
  table: string;
  /** The SQL for each key column. A row whose count falls to 0 stays. */
  keys: Record<string, string>;
  /** The SQL for each column that is added up beside `count`. */
  sums?: Record<string, string>;
  /** It also keeps `first_revision` and `last_revision`, of rows that never change. */
  spans_revisions?: true;
}

/** Keys that are columns of the counted table, under their own names. */
export function sameNames<Name extends string>(...names: Name[]): Record<Name, string> {
  const keys: Record<string, string> = Object.fromEntries(names.map((name) => [name, name]));
  return keys;
}

interface Figure {
  name: string;
  /** Its value for the changed rows alone. */
  fresh: string;
  /** Its value when the total already has a row. */
  merged: string;
}

const REVISION_SPAN: Figure[] = [
  { name: 'first_revision', fresh: 'min(revision)', merged: 'total.first_revision' },
  { name: 'last_revision', fresh: 'max(revision)', merged: 'excluded.last_revision' },
];

function totalling({ table, keys, sums = {}, spans_revisions }: Totals, index: number): string {
  const names = Object.keys(keys);
  const positions = names.map((_, position) => position + 1);
  const added = Object.entries({ count: '1', ...sums }).map(([name, amount]) => ({
    name,
    fresh: `sum(weight * ${amount})`,
    merged: `total.${name} + excluded.${name}`,
  }));
  const figures = spans_revisions ? [...added, ...REVISION_SPAN] : added;
  // In key order, against deadlocks.
  return `, totals_${index} AS (
    INSERT INTO ${table} AS total (${names}, ${figures.map(({ name }) => name)})
    SELECT ${Object.values(keys)}, ${figures.map(({ fresh }) => fresh)}
    FROM changes
    GROUP BY ${positions}
    HAVING ${added.map(({ fresh }) => `${fresh} <> 0`).join(' OR ')}
    ORDER BY ${positions}
    ON CONFLICT (${names}) DO UPDATE SET ${figures.map(({ name, merged }) => `${name} = ${merged}`)})`;
}

/** More parts for a WITH clause. They add its `changes`, whose rows have a `weight` of 1 or −1, to these totals. */
export function addingChanges(totals: Totals[]): string {
  return totals.map(totalling).join('');
}

/** A statement that deletes the rows which meet a condition, and takes them out of their totals. */
export function countedRemoval(table: string, condition: string, totals: Totals[]): string {
  return `
    WITH changes AS (DELETE FROM ${table} WHERE ${condition} RETURNING *, -1 AS weight)
    ${addingChanges(totals)}
    SELECT`;
}
