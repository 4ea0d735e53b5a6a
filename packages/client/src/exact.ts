// Reads an answer without passing its numbers through doubles.
import type { paths } from './api.js';
import type { Answer, Call, Get, JsonOf, OptionsOf } from './call.ts';

/** A string is matched too, so that the digits inside it are left alone. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The same shape, with each number as a string. */
export type Exact<Value> = Value extends number
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Exact<Value[Key]> }
    : Value;

type JsonPath = { [Path in keyof paths]: [JsonOf<Get<Path>>] extends [never] ? never : Path }[keyof paths];

export interface ExactMethods {
  /** As `GET`, but each number of the answer is a string with all its digits. */
  getExact<Path extends JsonPath>(
    path: Path,
    ...options: OptionsOf<Get<Path>>
  ): Promise<Answer<Exact<JsonOf<Get<Path>>>>>;
}

export function exactMethods(call: Call): ExactMethods {
  return {
    async getExact(path, ...[options]) {
      const answer = await call<string>('get', path, { ...options, parseAs: 'text' });
      if (answer.data === undefined) return answer;
      const quoted = answer.data.replace(STRING_OR_NUMBER, (token) =>
        token.startsWith('"') ? token : `"${token}"`,
      );
      return { data: JSON.parse(quoted), response: answer.response };
    },
  };
}
