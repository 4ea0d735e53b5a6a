// What the sender of a file is told.
import { Tally } from '@gudang/domain/imports/load';
import { invalid, Refusal } from '@gudang/domain/kernel/refusal';
import { Json, Nullable, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import { byPlace, type Problem } from './problems.ts';

const Reading = Shape({
  columns: Type.Unsafe<Record<string, string>>({ ...Json, description: 'By field, the header that fed it.' }),
  ignored_columns: Type.Array(Type.String()),
  sheet: Nullable(Type.String({ description: 'The sheet that was read. Null for a CSV file.' })),
  unread_sheets: Type.Array(Type.String()),
  first_records: Type.Array(Shape({ row: Type.Integer(), values: Json })),
  skipped_rows: Type.Array(Shape({ row: Type.Integer(), reason: Type.String() }), {
    description: 'Lines that hold no record, such as totals.',
  }),
  warnings: Type.Array(Type.String()),
});
export type Reading = Static<typeof Reading>;

export const ImportResult = Shape({
  ...Tally.properties,
  invalid: Type.Integer({ description: 'The rows that `skip_invalid` left out.' }),
  invalid_rows: Type.Unsafe<Record<string, string[]>>({ ...Json, description: 'Their problems, by place.' }),
  ...Reading.properties,
});
export type ImportResult = Static<typeof ImportResult>;

const Suggestion = Shape({
  suggested_options: Nullable(Type.String({ description: 'A query string with which the file would load.' })),
  suggestion_notes: Type.Array(Type.String(), { description: 'What those options assume or leave out.' }),
});
export type Suggestion = Static<typeof Suggestion>;

/** What the error of a refused file has besides its code, message and details. */
export const ImportExplanation = Shape({ ...Reading.properties, ...Suggestion.properties });

export class FileRefusal extends Refusal {
  readonly explanation: Reading & Suggestion;

  constructor(problems: Problem[], explanation: Reading & Suggestion) {
    const { code, message, details } = invalid(byPlace(problems));
    super(code, message, details);
    this.explanation = explanation;
  }
}
