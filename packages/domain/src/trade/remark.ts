import Type, { type Static } from 'typebox';
import { Notes, Nullable, Shape } from '../values/fields.ts';

/** The body of an action that takes nothing but a remark. */
export const Remark = Shape({
  notes: Type.Optional(Nullable(Notes)),
  reason: Type.Optional(Type.String({ ...Notes, description: 'The same as `notes`.' })),
});
export type Remarked = Static<typeof Remark> & { id: string };

export function notesOf({ reason, notes }: Static<typeof Remark>): string | null {
  return [reason, notes].filter(Boolean).join(': ').slice(0, 2000).toWellFormed() || null;
}
