// Gathers the named schemas, and gives the `$ref`s that stand for them.
import type { SchemaNode } from '@gudang/domain/values/fields';
import { pascalCase, type SchemaNames, singular } from './names.ts';
import { published, type Schema, type Side } from './published-schema.ts';

/** Where in another schema a part was found, for naming it. */
interface Place {
  side: Side;
  parent: string;
  field: string;
}

export function schemaRef(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

/** The lines of a `Sale` are `SaleLine`, and the `data` of a `StockReport` is `StockReportRow`. */
function nameOfPart({ parent, field }: Place): string {
  return parent.replace(/(Request|Response|Data)$/, '') + pascalCase(field === 'data' ? 'row' : field);
}

/** The value of the field that tells a variant from the others. */
function tagOf({ properties }: Schema): string {
  return String(properties?.type?.enum?.[0] ?? '');
}

export class Components {
  readonly schemas: Record<string, Schema> = {};
  readonly names: SchemaNames;
  /** Parts that are the same wherever they occur become one component. */
  readonly #nameByContent = new Map<string, string>();

  constructor(names: SchemaNames) {
    this.names = names;
  }

  /** The schema as it is published, with every object in it replaced by a reference. */
  refer(schema: SchemaNode, side: Side): Schema {
    return this.add(published(schema, side, this.names), side);
  }

  /** The same for a schema that is already published. It needs a `title`. */
  add(schema: Schema, side: Side): Schema {
    return this.#extract(schema, { side, parent: '', field: '' });
  }

  #extract(schema: Schema, place: Place): Schema {
    if (schema.items) {
      return { ...schema, items: this.#extract(schema.items, { ...place, field: singular(place.field) }) };
    }
    if (schema.oneOf && !schema.title) return { ...schema, oneOf: this.#variants(schema.oneOf, place) };
    if (!schema.properties && !schema.oneOf) return schema;

    // What is left in `ofField` says something about this use of the object, such as who may see it.
    const { title, type, properties, required, oneOf, 'x-requires-one': requiresOne, ...ofField } = schema;
    const object = { type: 'object', required, properties, oneOf, 'x-requires-one': requiresOne };
    const reference = schemaRef(this.#define(object, title, place));
    return type?.includes('null')
      ? { oneOf: [reference, { type: 'null' }], ...ofField }
      : { ...reference, ...ofField };
  }

  #variants(variants: Schema[], place: Place): Schema[] {
    return variants.map((one) =>
      this.#extract(one, { ...place, field: `${place.field}_${tagOf(one)}`.replace(/_$/, '') }),
    );
  }

  #define(object: Schema, title: string | undefined, place: Place): string {
    const { side, field } = place;
    const content = JSON.stringify([title ?? [field, side === 'stored'], object]);
    const known = this.#nameByContent.get(content);
    if (known) return known;

    const name = this.#freeName(title ?? nameOfPart(place), side);
    const component = { ...object };
    this.#nameByContent.set(content, name);
    this.schemas[name] = component;
    if (object.oneOf) component.oneOf = this.#variants(object.oneOf, { side, parent: name, field: '' });
    if (object.properties) {
      const fields = Object.entries(object.properties).map(([field, part]) => [
        field,
        this.#extract(part, { side, parent: name, field }),
      ]);
      component.properties = Object.fromEntries(fields);
    }
    return name;
  }

  /** A schema that differs in a request or in the journal leaves its plain name to the answers. */
  #freeName(wanted: string, side: Side): string {
    const second = { response: wanted, request: `${wanted}Input`, stored: `Stored${wanted}` }[side];
    const name = [wanted, second].find((candidate) => !this.schemas[candidate]);
    if (!name)
      throw new Error(`Two schemas would be called ${wanted}: name one in its feature's \`schemas\``);
    return name;
  }
}
