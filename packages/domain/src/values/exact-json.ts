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
