import type { SchemaNode } from '@gudang/domain/values/fields';
import type { Reading } from './answer.ts';
import { HeaderMatcher } from './columns/match-header.ts';
import { type ImportOptions, importOptions, type Query } from './options.ts';
import { type Problem, type Report, reportInto } from './problems.ts';
import { fieldsOf, type Target, type Tenant, targetNamed } from './target.ts';

const MAX_NAMED_SKIPS = 1000;

/** One reading of one file: what was asked for, and what has been noticed so far. */
export class Job {
  readonly target: Target;
  readonly tenant: Tenant;
  readonly options: ImportOptions;
  readonly fields: Record<string, SchemaNode>;
  readonly matcher: HeaderMatcher;
  readonly problems: Problem[] = [];
  readonly report: Report = reportInto(this.problems);
  readonly warnings = new Set<string>();
  readonly skipped_rows: Reading['skipped_rows'] = [];

  constructor(kindName: string, query: Query, tenant: Tenant) {
    this.target = targetNamed(kindName);
    this.tenant = tenant;
    this.options = importOptions(query);
    this.fields = fieldsOf(this.target, this.options.with_stock);
    this.matcher = new HeaderMatcher(this.target, this.options);
  }

  /** Notes a line that holds no record. */
  skip(row: number, reason: string): void {
    if (this.skipped_rows.length < MAX_NAMED_SKIPS) this.skipped_rows.push({ row, reason });
  }
}
