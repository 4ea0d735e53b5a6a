// An optional field whose value no two records share, and which a change frees for another record.

import { Text } from '../values/fields.ts';
import { duplicate } from './refusal.ts';
import { defineEntity, type EntityKind, type State, type WritableState } from './state.ts';

export interface UniqueField<Field extends string = string> {
  field: Field;
  /** The id of the record that has a value, by `keyOf` that value. */
  owners: EntityKind<string>;
  keyOf(value: string): string;
}

export const ExternalId = Text(1, 255, {
  description: 'What another system calls this record. Unique in its kind, and its case counts.',
});

export function uniqueExternalId(kindName: string): UniqueField<'external_id'> {
  return { field: 'external_id', owners: defineEntity(`${kindName}_external_id`), keyOf: (value) => value };
}

type Values<Field extends string> = { [Name in Field]?: string | null };

/** `id` is that of the record which is to have the value, if it exists already. */
export function refuseTaken<Field extends string>(
  state: State,
  { field, owners, keyOf }: UniqueField<Field>,
  wanted: Values<NoInfer<Field>>,
  id?: string,
): void {
  const value = wanted[field];
  if (value && (state.get(owners, keyOf(value)) ?? id) !== id) throw duplicate(field, value);
}

/** Does nothing unless `after` sets or clears the field. */
export function recordOwner<Field extends string>(
  state: WritableState,
  { field, owners, keyOf }: UniqueField<Field>,
  id: string,
  before: Values<NoInfer<Field>>,
  after: Values<NoInfer<Field>>,
): void {
  const oldValue = before[field];
  const newValue = after[field];
  if (newValue === undefined) return;
  if (oldValue) state.set(owners, keyOf(oldValue), undefined);
  if (newValue) state.set(owners, keyOf(newValue), id);
}
