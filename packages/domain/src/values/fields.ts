import Type, { type Static, type TObject, type TProperties, type TSchema, type TUnsafe } from 'typebox';

/** The JSON Schema keywords that Gudang's schemas use, for code that walks a schema. */
export interface SchemaNode {
  type?: string | string[];
  properties?: Record<string, SchemaNode>;
  /** Fields whose names are not known beforehand, by a pattern that the names match. */
  patternProperties?: Record<string, SchemaNode>;
  required?: string[];
  items?: SchemaNode;
  minItems?: number;
  maxItems?: number;
  oneOf?: SchemaNode[];
  discriminator?: { propertyName: string };
  enum?: unknown[];
  format?: string;
  default?: unknown;
  description?: string;
  /** A secret: it enters no journal, in any form. */
  writeOnly?: boolean;
  'x-decimal'?: DecimalRule;
  'x-trim'?: boolean;
  /** The permission without which this field is left out: of responses, refusals and the audit log. */
  'x-needs'?: string;
  /** With `x-needs`: the field becomes null instead, because programs count on its being there. */
  'x-hidden-as-null'?: true;
  /** On a field that may be null: it is so only for this kind of goods. */
  'x-null-for'?: 'product';
  /** On an object: a bare text stands for an object with just this property. */
  'x-shorthand'?: string;
  /** On an object: at least one of these properties is required. A refusal names the first. */
  'x-requires-one'?: string[];
  /** On a query parameter: it may be repeated. The other keywords describe one value. */
  'x-one-or-more'?: { takes_commas: boolean };
  /** What to tell the user when `pattern`, `not` or `format` fails. */
  'x-message'?: string;
}

export interface DecimalRule {
  places: number;
  sign: 'any' | 'not-negative' | 'positive' | 'not-zero';
}

type Options = Record<string, unknown>;

export function Shape<Properties extends TProperties>(
  properties: Properties,
  options: Options = {},
): TObject<Properties> {
  return Type.Object(properties, { additionalProperties: false, ...options });
}

export function Nullable<Schema extends TSchema>(schema: Schema): TUnsafe<Static<Schema> | null> {
  const { type, enum: values } = schema as SchemaNode;
  return Type.Unsafe({ ...schema, type: [type, 'null'], ...(values && { enum: [...values, null] }) });
}

/** A field that a request may leave out or set to null. */
export function Omissible<Schema extends TSchema>(
  schema: Schema,
): Type.TOptional<TUnsafe<Static<Schema> | null>> {
  return Type.Optional(Nullable(schema));
}

/** Marks a field as one that only holders of a permission may see. */
export function Needing<Schema extends TSchema>(permission: string, schema: Schema): TUnsafe<Static<Schema>> {
  return Type.Unsafe({ ...schema, 'x-needs': permission });
}

export function Choice<const Values extends readonly string[]>(
  values: Values,
  options: Options = {},
): TUnsafe<Values[number]> {
  return Type.Unsafe({ type: 'string', enum: [...values], ...options });
}

/** Objects told apart by one property, which each variant declares as a single `Choice`. */
export function Variants<const Schemas extends TObject[]>(
  propertyName: string,
  oneOf: Schemas,
): TUnsafe<Static<Schemas[number]>> {
  return Type.Unsafe({ type: 'object', oneOf, discriminator: { propertyName } });
}

/** Text that is trimmed before it is measured. */
export function Text(minLength: number, maxLength: number, options: Options = {}): Type.TString {
  return Type.String({ minLength, maxLength, 'x-trim': true, ...options });
}

/** An exact decimal: a string in events and in memory, a JSON number over HTTP. */
export function Decimal(rule: DecimalRule, options: Options = {}): Type.TString {
  return Type.String({ pattern: '^-?\\d+(\\.\\d+)?$', 'x-decimal': rule, ...options });
}

export const Id = Type.String({ format: 'uuid', 'x-message': 'must be a UUID' });

export const Day = Type.String({
  format: 'date',
  pattern: '^(19|2\\d)\\d\\d-',
  'x-message': 'must be a real date from 1900 to 2999, as YYYY-MM-DD',
});

export const DayOrToday = Type.Optional(Type.String({ ...Day, description: 'The default is today.' }));

export const Instant = Type.String({ format: 'date-time' });

/** A time with its offset, or a plain day in the tenant's time zone. */
export const Moment = Type.String({
  anyOf: [{ format: 'date' }, { format: 'date-time' }],
  pattern: '^(19|2\\d)\\d\\d-\\d\\d-\\d\\d($|T\\d\\d:\\d\\d:[0-5])',
  'x-message':
    'must be a real date as YYYY-MM-DD, or a time with its offset, such as 2026-04-28T15:00:00+07:00',
});

export const Amount = Decimal({ places: 2, sign: 'not-negative' });

export const Notes = Text(0, 2000);

/** Free-form JSON. Exact numbers inside it are `ExactNumber`s. */
export const Json = Type.Unsafe<Record<string, unknown>>({ type: 'object', additionalProperties: true });

/** Codes keep their spelling but are compared in this form. */
export function foldCase(code: string): string {
  return code.normalize('NFC').toLowerCase();
}
