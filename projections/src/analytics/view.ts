/** A column's comment, or the SQL that gives it and its comment. */
export type Column = string | [expression: string, comment: string];

export interface View {
  comment: string;
  /** The query that the columns are taken from. It has a `tenant_id`. */
  from: string;
  columns: Record<string, Column>;
}
