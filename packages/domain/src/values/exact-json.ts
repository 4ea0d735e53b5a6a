import type { SchemaNode } from './fields.ts';

/** Stands for a JSON number whose digits a double might not keep. */
export interface ExactNumber {
  $decimal: string;
}

export function exact(digits: string): ExactNumber {
  return { $decimal: digits };
}

export function isExact(value: unknown): value is ExactNumber {
  return typeof (value as ExactNumber | null)?.$decimal === 'string';
}

// A double keeps any 15 significant digits, so only longer numerals and exponents need care.
const MAY_LOSE_DIGITS = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE])/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const EXACT_NUMBER = /\{"\$decimal":"(-?\d+(?:\.\d+)?)"\}/g;

/** `JSON.parse`, except that a number which could lose digits becomes an `ExactNumber`. */
export function parseExact(json: string): unknown {
  const value: unknown = JSON.parse(json);
  if (!MAY_LOSE_DIGITS.test(json)) return value;
  return JSON.parse(
    json.replace(STRING_OR_NUMBER, (token) =>
      token[0] !== '"' && (token.length > 15 || /[eE]/.test(token)) ? `{"$decimal":"${token}"}` : token,
    ),
  );
}

/**
 * `JSON.stringify`, except that an `ExactNumber` is written as a number. Text cannot pass for one,
 * because the quotes inside a string are escaped.
 */
export function stringifyExact(value: unknown): string {
  const json = JSON.stringify(value);
  return json.includes('$decimal') ? json.replace(EXACT_NUMBER, '$1') : json;
}

type May = (permission: string) => boolean;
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

function compileValue({ items, properties, oneOf, ...schema }: SchemaNode): Presenter | undefined {
  if (schema['x-decimal']) return (value) => (isExact(value) ? value : exact(String(value)));
  if (items) {
    const presentItem = compile(items);
    return (value, may) => (value as unknown[]).map((item) => presentItem(item, may));
  }
  if (oneOf) return compileValue({ properties: Object.assign({}, ...oneOf.map((one) => one.properties)) });
  if (!properties) return undefined;
  const fields = Object.entries(properties)
    .filter(([, field]) => !field.writeOnly)
    .map(([name, field]) => [name, compile(field), field['x-needs']] as const);
  return (value, may) => {
    const result: Record<string, unknown> = {};
    for (const [name, presentField, needs] of fields) {
      const field = (value as Record<string, unknown>)[name];
      if (field !== undefined && !(needs && may?.(needs) === false)) result[name] = presentField(field, may);
    }
    return result;
  };
}
