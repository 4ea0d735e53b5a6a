import Type, { type TObject, type TProperties } from 'typebox';
import { type Archive, defineArchive } from '../kernel/archival.ts';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type EventType, type Recorded } from '../kernel/event.ts';
import { duplicate, Refusal } from '../kernel/refusal.ts';
import { type Archival, type Authorship, archivedBy, createdBy, editedBy } from '../kernel/stamps.ts';
import {
  amend,
  defineEntity,
  type EntityKind,
  find,
  mustGet,
  type State,
  type WritableState,
} from '../kernel/state.ts';
import { recordOwner, refuseTaken, type UniqueField } from '../kernel/unique.ts';
import { type Changes, changesTo } from '../values/changes.ts';
import { foldCase, Id, Omissible, Shape, Text } from '../values/fields.ts';

/** Every field that some kind has. A kind's records hold only its own. */
export interface MasterFields {
  code: string | null;
  name: string;
  description?: string | null;
  phone?: string | null;
  email?: string | null;
  address?: string | null;
  bank_name?: string | null;
  bank_account_number?: string | null;
  unit_id?: string;
  warehouse_id?: string;
  gtin?: string | null;
  external_id?: string | null;
  base_unit_id?: string | null;
  factor?: string | null;
}

export type MasterRecord = { id: string } & MasterFields & Authorship & Archival;

interface MasterRules {
  name: string;
  fields?: TProperties;
  /** The `upgrades` of its events that create and update. */
  upgrades?: EventType['upgrades'];
  /** A field besides the key that no two records share. */
  unique?: UniqueField<'gtin' | 'external_id'>;
  /** Keeps other entities in step with the fields that an event sets. */
  evolve?(state: WritableState, fields: Partial<MasterFields>): void;
  /** The field that is unique in the tenant, if not `code`. */
  key?: 'name';
  /** The record of another kind that each of these belongs to, for good. */
  parent?: { field: 'unit_id' | 'warehouse_id'; kind: MasterKind };
  refuseArchiving?(state: State, record: MasterRecord): void;
  /** Checks a record as a request would create or leave it. */
  refuseFields?(state: State, fields: MasterFields & Partial<Keyed>): void;
  refuseChange?(state: State, record: MasterRecord, new_values: Partial<MasterFields>): void;
}

type Keyed = { id: string };

export interface MasterKind extends MasterRules {
  schema: TObject;
  records: EntityKind<MasterRecord>;
  /** A record's id, by its unique field in folded case. */
  keys: EntityKind<string>;
  events: {
    created: EventType<Keyed & MasterFields, MasterRecord>;
    updated: EventType<Keyed & Changes<MasterFields>, MasterRecord>;
  };
  create(fields: MasterFields): Command<MasterRecord>;
  update(edit: Keyed & Partial<MasterFields>): Command<MasterRecord>;
  archive: Archive<MasterRecord>;
}

/**
 * A record that something new may name: neither it nor the record that it belongs to is archived. To finish
 * what already names an archived record, ask in the state that `underWayWith` gives.
 */
export function usable(state: State, kind: MasterKind, id: string): MasterRecord {
  const record = find(state, kind.records, id);
  if (record.is_archived) {
    const message = `The ${kind.name.replaceAll('_', ' ')} ${record.name} is archived`;
    throw new Refusal('INVALID_STATE', message, { [`${kind.name}_id`]: id });
  }
  refuseArchivedParent(state, kind, record);
  return record;
}

function refuseArchivedParent(state: State, { parent }: MasterRules, fields: MasterFields): void {
  if (parent) usable(state, parent.kind, fields[parent.field] as string);
}

export function createdRecord(event: Recorded<Keyed & MasterFields>): MasterRecord {
  return { ...event.data, ...createdBy(event), ...archivedBy(event, false) };
}

function titleOf(name: string): string {
  return name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

function blankOf(schema: TObject): Record<string, null> {
  return Object.fromEntries(Object.keys(schema.properties).map((field) => [field, null]));
}

function eventsOf(
  { name, key, upgrades, unique, evolve }: MasterRules,
  schema: TObject,
  { records, keys }: Pick<MasterKind, 'records' | 'keys'>,
): MasterKind['events'] {
  const keyOf = (fields: Partial<MasterFields>): string | undefined => fields[key ?? 'code'] ?? undefined;
  const edit = Type.Partial(schema, { additionalProperties: false });
  const noun = name.replaceAll('_', ' ');
  const answer = (state: State, { data }: Recorded<Keyed>): MasterRecord => mustGet(state, records, data.id);
  return {
    created: defineEvent({
      type: `${titleOf(name)}Created`,
      upgrades,
      schema: Type.Unsafe<Keyed & MasterFields>(
        Shape({ id: Id, ...schema.properties }, { description: `One ${noun} was created.` }),
      ),
      evolve(state, event) {
        // An older event lacks the fields that were added since.
        state.set(records, event.data.id, { ...blankOf(schema), ...createdRecord(event) });
        if (unique) recordOwner(state, unique, event.data.id, {}, event.data);
        evolve?.(state, event.data);
        state.set(keys, foldCase(keyOf(event.data) ?? ''), event.data.id);
      },
      answer,
    }),
    updated: defineEvent({
      type: `${titleOf(name)}Updated`,
      upgrades,
      schema: Type.Unsafe<Keyed & Changes<MasterFields>>(
        Shape({ id: Id, old_values: edit, new_values: edit }, { description: `One ${noun} was updated.` }),
      ),
      evolve(state, event) {
        const { id, old_values, new_values } = event.data;
        amend(state, records, id, { ...new_values, ...editedBy(event) });
        if (unique) recordOwner(state, unique, id, old_values, new_values);
        evolve?.(state, new_values);
        const oldKey = keyOf(old_values);
        const newKey = keyOf(new_values);
        if (oldKey) state.set(keys, foldCase(oldKey), undefined);
        if (newKey) state.set(keys, foldCase(newKey), id);
      },
      answer,
    }),
  };
}

/** The one implementation of every kind of master data: its entities, events and commands. */
export function defineMasterData(rules: MasterRules): MasterKind {
  const { name, parent, key = 'code' } = rules;
  const Code = Text(1, 50, { description: 'Unique in the tenant, whatever its case.' });
  const schema: TObject = Shape({
    code: key === 'code' ? Code : Omissible(Text(1, 50)),
    name: Text(1, 255),
    description: Omissible(Text(0, 2000)),
    ...(parent && { [parent.field]: Id }),
    ...rules.fields,
  });
  const records = defineEntity<MasterRecord>(name);
  const keys = defineEntity<string>(`${name}_key`);
  const events = eventsOf(rules, schema, { records, keys });

  function refuseTakenKey(state: State, fields: Partial<MasterFields>, id?: string): void {
    const value = fields[key];
    if (value && (state.get(keys, foldCase(value)) ?? id) !== id) throw duplicate(key, value);
    if (rules.unique) refuseTaken(state, rules.unique, fields, id);
  }

  return {
    ...rules,
    schema,
    records,
    keys,
    events,
    archive: defineArchive(records, {
      title: titleOf(name),
      refuseArchiving: rules.refuseArchiving,
      refuseRestoring: (state, record) => refuseArchivedParent(state, rules, record),
    }),
    create: defineCommand({
      action: 'created',
      entity_type: name,
      attempt: schema,
      decide(fields: MasterFields, state, { newId }): Decision<MasterRecord> {
        refuseArchivedParent(state, rules, fields);
        rules.refuseFields?.(state, fields);
        refuseTakenKey(state, fields);
        return events.created.of({ id: newId(), ...blankOf(schema), ...fields });
      },
    }),
    update: defineCommand({
      action: 'updated',
      entity_type: name,
      attempt: schema,
      decide({ id, ...wanted }: Keyed & Partial<MasterFields>, state): Decision<MasterRecord> {
        const record = find(state, records, id);
        const changes = changesTo<MasterFields>(record, wanted);
        if (!changes) return { unchanged: record };
        const newParent = parent && changes.new_values[parent.field];
        if (newParent) {
          find(state, parent.kind.records, newParent);
          throw new Refusal(
            'INVALID_STATE',
            `${parent.field} cannot change: archive this record and create another`,
          );
        }
        rules.refuseFields?.(state, { ...record, ...changes.new_values });
        rules.refuseChange?.(state, record, changes.new_values);
        refuseTakenKey(state, wanted, id);
        return events.updated.of({ id, ...changes });
      },
    }),
  };
}
