import type { Remedy } from '../problems.ts';
import { DAY_READINGS, NUMBER_READINGS, provenWays, type Readings } from './notation.ts';

export type Flag = (problem: string, remedy?: Remedy) => undefined;

interface Notation {
  readings: Readings;
  expected: string;
  option: string;
  /** The way to suggest for an ambiguous text, when nothing in the file settles it. */
  guess(text: string): string;
}

export const NUMBERS: Notation = {
  readings: NUMBER_READINGS,
  expected: 'a number',
  option: 'decimal_mark',
  // Only a mark before exactly three digits is ambiguous, and that is mostly a thousands mark.
  guess: (text) => (text.includes('.') ? 'comma' : 'point'),
};

export const DAYS: Notation = {
  readings: DAY_READINGS,
  expected: 'a date with its whole year',
  option: 'date_order',
  guess: () => 'dmy',
};

/**
 * Reads a column's texts in one way: the `chosen` one, or else the one that its cells prove. `textsOfFile` gives
 * those of all such columns, which are not proof, but make a better suggestion.
 */
export function notationReader(
  { readings, expected, option, guess }: Notation,
  texts: string[],
  chosen: string | undefined,
  textsOfFile: () => string[],
): (text: string, flag: Flag) => string | undefined {
  const proofs = chosen ? new Map([[chosen, '']]) : provenWays(readings, texts);
  const ways = Object.entries(readings).filter(([name]) => proofs.size !== 1 || proofs.has(name));
  const choice = `${option}=${Object.keys(readings).join(' or ')}`;
  let remedy: Remedy | undefined;

  function remedyFor(text: string): Remedy {
    const [way = guess(text)] = provenWays(readings, textsOfFile()).keys();
    const note = `${option}=${way} is a guess, which reads "${text}" as ${readings[way]?.(text)}.`;
    return { options: { [option]: way }, note };
  }

  return (text, flag) => {
    const results = ways.map(([, read]) => read(text));
    const [plain, other] = new Set(results.filter((result) => result !== undefined));
    if (plain === undefined) {
      return flag(`"${text.slice(0, 50)}" is not ${expected}, written like the rest of its column`);
    }
    if (results.every((result) => result === plain)) return plain;
    if (proofs.size > 1) {
      const examples = [...proofs.values()].map((proof) => `"${proof}"`).join(' and ');
      return flag(`"${text}" is in a column that is written in two ways, as ${examples} show`);
    }
    remedy ??= remedyFor(text);
    return flag(`"${text}" could be ${plain} or ${other}: give ${choice}`, remedy);
  };
}
