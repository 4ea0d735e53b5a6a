// Text as lists and reports compare it, whatever the database's locale. Migration 006 defines the functions.
// An `expression` is SQL, and never comes from a request.
import { type RawBuilder, sql } from 'kysely';

/** Without case, accents or Unicode form: what searches look in, and what names are sorted by. */
export function folded(expression: string): string {
  return `gudang.fold(${expression}) COLLATE "C"`;
}

/** Without case or Unicode form: what filters compare, and what reports group by. Accents still count. */
export function caseFolded(expression: string): string {
  return `gudang.fold_case(${expression})`;
}

export function isInAnyCase(expression: string, value: string): RawBuilder<boolean> {
  return sql`${sql.raw(caseFolded(expression))} = gudang.fold_case(${value})`;
}

/** An aggregate: the one spelling that stands for a group of `caseFolded` values. */
export function groupSpelling(expression: string): string {
  return `min(${expression} COLLATE "C")`;
}

/** The texts with spaces between. Unlike `concat_ws`, it may be used in an index or a generated column. */
export function joined(expressions: string[]): string {
  return expressions.map((expression) => `coalesce(${expression}, '')`).join(" || ' ' || ");
}
