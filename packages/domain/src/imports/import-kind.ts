// What the kinds of file share. A row's values have already been checked against its kind's `fields`.

import type { TProperties } from 'typebox';
import type { Permission } from '../identity/permissions.ts';
import type { Command } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import type { MasterKind } from '../master-data/master-data.ts';
import { foldCase } from '../values/fields.ts';
import type { Loader, RowValues, Tally } from './load.ts';
import type { Rehearsal } from './rehearsal.ts';

export interface ImportKind {
  access: Permission;
  fields: TProperties;
  /** The fields that tell records apart. Every row needs them, and no two rows may share them. */
  key: string[];
  /** More fields that tell rows with the same key apart. A row may leave them blank. */
  optional_key?: string[];
  /**
   * Fields that a released version did not have, so that its files may hold anything under their headers. Unless a
   * request names such a column, one that cannot be read is ignored, as it was then.
   */
  later_fields?: string[];
  /** The fields that give a record's opening stock. A row has them only if the request says `with_stock`. */
  stock_fields?: string[];
  /** Other headers for some fields, in place of the usual ones. */
  headers?: Record<string, string[]>;
  load: Loader;
}

/** Refuses a row that lacks any of these fields. Returns its values as the input that the caller names. */
export function requireFields<Input>(values: RowValues, fields: (keyof Input & string)[]): Input {
  const absent = fields.filter((field) => values[field] === undefined);
  if (absent.length === 0) return values as Input;
  const problems = absent.map((field) => [field, [`is required: fill it in, or give default[${field}]`]]);
  throw invalid(Object.fromEntries(problems));
}

/** Another file cannot change an opening balance, because stock may have moved since. Only the row's own cells can differ. */
export function refuseDifferences(values: RowValues, differences: Record<string, string | false>): void {
  const problems = Object.entries(differences).flatMap(([field, problem]) =>
    problem && values[field] !== undefined ? [[field, [problem]]] : [],
  );
  if (problems.length > 0) throw invalid(Object.fromEntries(problems));
}

export function runCreate(rehearsal: Rehearsal, command: Command): keyof Tally {
  rehearsal.perform(command);
  return 'created';
}

export function runUpdate(rehearsal: Rehearsal, command: Command): keyof Tally {
  const factsBefore = rehearsal.facts.length;
  rehearsal.perform(command);
  return rehearsal.facts.length > factsBefore ? 'updated' : 'unchanged';
}

export function idByCode(state: State, kind: MasterKind, code: unknown): string | undefined {
  return state.get(kind.keys, foldCase(String(code)));
}
