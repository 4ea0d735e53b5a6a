import { exact, isExact } from '../values/exact-json.ts';
import type { SchemaNode } from '../values/fields.ts';

/** Whether the reader holds a permission. */
export type May = (permission: string) => boolean;
type Presenter = (value: unknown, may?: May) => unknown;

const presenters = new WeakMap<object, Presenter>();

/** Keeps only what the schema names, without secrets, and turns its decimals into `ExactNumber`s. */
export function present(schema: object, value: unknown, may?: May): unknown {
  let presenter = presenters.get(schema);
  if (!presenter) {
    presenter = compile(schema);
    presenters.set(schema, presenter);
  }
  return presenter(value, may);
}

function compile(schema: SchemaNode): Presenter {
  const presentValue = compileValue(schema);
  return presentValue ? (value, may) => (value == null ? value : presentValue(value, may)) : (value) => value;
}

/** The fields that an answer may hold, of any variant. Undefined for a schema that is no record. */
export function shownFieldsOf({ properties, oneOf }: SchemaNode): [string, SchemaNode][] | undefined {
  const all: SchemaNode['properties'] = oneOf
    ? Object.assign({}, ...oneOf.map((one) => one.properties))
    : properties;
  return all && Object.entries(all).filter(([, field]) => !field.writeOnly);
}

function compileValue(schema: SchemaNode): Presenter | undefined {
  if (schema['x-decimal']) return (value) => (isExact(value) ? value : exact(String(value)));
  if (schema.items) {
    const presentItem = compile(schema.items);
    return (value, may) => (value as unknown[]).map((item) => presentItem(item, may));
  }
  const fields = shownFieldsOf(schema)?.map(
    ([name, field]) => [name, compile(field), field['x-needs'], field['x-hidden-as-null']] as const,
  );
  if (!fields) return undefined;
  return (value, may) => {
    const result: Record<string, unknown> = {};
    for (const [name, presentField, needs, isHiddenAsNull] of fields) {
      const field = (value as Record<string, unknown>)[name];
      if (field === undefined) continue;
      const isHidden = needs && may?.(needs) === false;
      if (!isHidden) result[name] = presentField(field, may);
      else if (isHiddenAsNull) result[name] = null;
    }
    return result;
  };
}
