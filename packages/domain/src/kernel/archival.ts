import { Id, Shape } from '../values/fields.ts';
import { type Command, type Decision, defineCommand } from './command.ts';
import { defineEvent, type EventType } from './event.ts';
import { Overlay } from './overlay.ts';
import { type Archival, archivedBy } from './stamps.ts';
import { amend, type EntityKind, find, mustGet, type State } from './state.ts';

type Action = 'archived' | 'restored';

export interface Archive<Value> {
  events: Record<Action, EventType<Record<string, string>, Value>>;
  /** The id in one of those events. */
  idOf(data: Record<string, string>): string;
  archive(target: { id: string }): Command<Value>;
  restore(target: { id: string }): Command<Value>;
}

/** The two events and commands by which a kind of record leaves use and comes back. */
export function defineArchive<Value extends Archival>(
  records: EntityKind<Value>,
  rules: {
    title: string;
    id_field?: string;
    refuseArchiving?(state: State, record: Value): void;
    refuseRestoring?(state: State, record: Value): void;
  },
): Archive<Value> {
  const { title, id_field = 'id', refuseArchiving, refuseRestoring } = rules;
  const idOf = (data: Record<string, string>): string => data[id_field] as string;
  const event = (action: Action, type: string): Archive<Value>['events'][Action] =>
    defineEvent({
      type,
      schema: Shape(
        { [id_field]: Id },
        { description: `One ${records.name.replaceAll('_', ' ')} was ${action}.` },
      ),
      evolve: (state, recorded) =>
        amend<Archival>(state, records, idOf(recorded.data), archivedBy(recorded, action === 'archived')),
      answer: (state, { data }) => mustGet(state, records, idOf(data)),
    });
  const events = {
    archived: event('archived', `${title}Archived`),
    restored: event('restored', `${title}Restored`),
  };
  const command = (action: Action): Archive<Value>['archive'] =>
    defineCommand({
      action,
      entity_type: records.name,
      decide({ id }: { id: string }, state): Decision<Value> {
        const record = find(state, records, id);
        if (record.is_archived === (action === 'archived')) return { unchanged: record };
        if (action === 'archived') refuseArchiving?.(state, record);
        else refuseRestoring?.(state, record);
        return events[action].of({ [id_field]: id });
      },
    });
  return { events, idOf, archive: command('archived'), restore: command('restored') };
}

/**
 * An archived record goes on nothing new, but what was under way with it can be finished. This is the state
 * in which to do that: the records that the unfinished document names count as not archived.
 */
export function underWayWith(
  state: State,
  ...named: [records: EntityKind<Archival>, ids: (string | null)[]][]
): State {
  const finishing = new Overlay(state);
  for (const [records, idsOrNull] of named) {
    const ids = new Set(idsOrNull.filter((id) => id !== null));
    state.preload(records, ids);
    for (const id of ids) {
      const record = mustGet(state, records, id);
      if (record.is_archived) finishing.set(records, id, { ...record, is_archived: false });
    }
  }
  return finishing;
}
