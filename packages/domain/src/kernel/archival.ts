import { Id, Shape } from '../values/fields.ts';
import { type Command, type Decision, defineCommand } from './command.ts';
import { defineEvent, type EventType } from './event.ts';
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
  rules: { title: string; id_field?: string; refuseArchiving?(state: State, record: Value): void },
): Archive<Value> {
  const { title, id_field = 'id', refuseArchiving } = rules;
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
        if (action === 'archived') refuseArchiving?.(state, record);
        return record.is_archived === (action === 'archived')
          ? { unchanged: record }
          : events[action].of({ [id_field]: id });
      },
    });
  return { events, idOf, archive: command('archived'), restore: command('restored') };
}
