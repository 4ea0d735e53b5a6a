import type { Filter } from './filters.ts';

/** All that a list declares. Expressions are SQL, and never come from a request. */
export interface ListRules {
  /** By the name of their parameter, in the order in which the OpenAPI document shows them. */
  filters: Record<string, Filter>;
  /** The expressions that `search` looks in. */
  search?: string[];
  /** In place of `search`'s expressions: a column that holds them all, `folded`. */
  folded_search?: string;
  /** The expressions behind each sort key. Text that people write is sorted `folded`. */
  sorts: Record<string, string | string[]>;
  default_sort: string;
  /** Expressions that tell any two rows apart, so that pages neither repeat nor skip a row. */
  tiebreak: string[];
  default_limit?: number;
  totals?: ListTotals;
}

/** A table of counts of the tenant's rows. It gives a list's total, unless a request uses a filter that it lacks. */
interface ListTotals {
  from: string;
  /** The names of the list's filters that fit this table as they are. */
  shared_filters: string[];
  /** The list's filters that need other SQL on this table. */
  own_filters?: Record<string, Filter>;
  /** A condition that picks the right rows, where the table counts both by day and overall. */
  grain?(query: ListQuery): string;
  /** The table says between which revisions the rows lie, so the page need not look for them. */
  spans_revisions?: true;
}

/** A request's parameters, once the list's schema has read them. Those not named here are filters. */
export interface ListQuery extends Record<string, unknown> {
  page: number;
  limit: number;
  skip?: number;
  search?: string;
  sort?: string;
  sort_by?: string;
  order?: 'asc' | 'desc';
}
