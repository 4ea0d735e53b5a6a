// Types the events of the feed: one component for each type, joined by `type`.
import { eventTypes } from '@gudang/domain/events';
import type { EventType } from '@gudang/domain/kernel/event';
import { Posting } from '@gudang/domain/lots/posting';
import { documentRoleOf } from '@gudang/domain/trade/document';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { type Components, schemaRef } from './components.ts';
import { pascalCase, type SchemaNames } from './names.ts';
import { published, type Schema } from './published-schema.ts';

/**
 * The feed gives each event in the version in which it was stored, so a field that an upgrade fills in may be
 * absent. A test holds every stored release's events to these schemas.
 */
const FILLED_IN_BY_UPGRADE: Record<string, string[]> = {
  UserCreated: ['has_chosen_timezone'],
  StockCounted: ['stock_count', 'lines', 'warehouse_id'],
};

function makeOptional(schema: Schema | undefined, [field = '', ...rest]: string[]): void {
  const object = schema?.items ?? schema;
  if (rest.length > 0) makeOptional(object?.properties?.[field], rest);
  else if (object) object.required = object.required?.filter((name) => name !== field);
}

/** Postings and documents are in many events, so they are not named after the first. */
function nameSharedParts(names: SchemaNames): void {
  names.add('Posting', Posting as SchemaNode);
  const fields = eventTypes.flatMap(({ schema }) => Object.values((schema as SchemaNode).properties ?? {}));
  for (const field of fields) {
    const kind = documentRoleOf(field)?.kind;
    if (!kind) continue;
    const name = pascalCase(kind.name);
    names.add(`Stored${name}`, kind.Opened as SchemaNode);
    names.add(`${name}Change`, kind.Changed as SchemaNode);
    names.add(`${name}Revision`, kind.Edited as SchemaNode);
  }
}

function eventSchema({ type, version, schema }: EventType, components: Components): Schema {
  const { description, ...data } = published(schema as SchemaNode, 'stored', components.names);
  const filledIn = FILLED_IN_BY_UPGRADE[type];
  if (filledIn) makeOptional(data, filledIn);
  const properties = {
    type: { type: 'string', enum: [type] },
    version: { type: 'integer', minimum: 1, maximum: version },
    data: components.add({ ...data, title: `${type}Data` }, 'stored'),
  };
  const own = { type: 'object', required: Object.keys(properties), properties };
  return { description, allOf: [schemaRef('EventEnvelope'), own] };
}

/** The feed's route declares `JournalEvent` with free-form data. That becomes the envelope that all types share. */
export function typeEvents(components: Components): void {
  const { schemas, names } = components;
  nameSharedParts(names);
  const mapping: Record<string, string> = {};
  for (const kind of eventTypes) {
    const name = `${kind.type}Event`;
    schemas[name] = eventSchema(kind, components);
    mapping[kind.type] = schemaRef(name).$ref;
  }
  schemas.EventEnvelope = schemas.JournalEvent as Schema;
  schemas.JournalEvent = {
    description: 'An event as it was stored. Its decimals are strings. Later releases add types.',
    oneOf: Object.values(mapping).map(($ref) => ({ $ref })),
    discriminator: { propertyName: 'type', mapping },
  };
}
