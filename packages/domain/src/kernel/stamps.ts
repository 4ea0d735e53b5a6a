// Who did what to a record, and when, as taken from the events' envelopes.
import type { Static } from 'typebox';
import Type from 'typebox';
import { Id, Instant, Nullable, Shape } from '../values/fields.ts';
import type { Recorded } from './event.ts';

export const Authorship = Shape({
  created_at: Instant,
  created_by: Nullable(Id),
  updated_at: Instant,
  updated_by: Nullable(Id),
});
export type Authorship = Static<typeof Authorship>;

export const Archival = Shape({
  is_archived: Type.Boolean(),
  archived_at: Nullable(Instant),
  archived_by: Nullable(Id),
});
export type Archival = Static<typeof Archival>;

type Edit = Pick<Authorship, 'updated_at' | 'updated_by'>;

export function editedBy({ recorded_at, actor }: Recorded): Edit {
  return { updated_at: recorded_at, updated_by: actor.user_id };
}

export function createdBy(event: Recorded): Authorship {
  return { created_at: event.recorded_at, created_by: event.actor.user_id, ...editedBy(event) };
}

export function archivedBy(event: Recorded, is_archived: boolean): Archival & Edit {
  return {
    is_archived,
    archived_at: is_archived ? event.recorded_at : null,
    archived_by: is_archived ? event.actor.user_id : null,
    ...editedBy(event),
  };
}
