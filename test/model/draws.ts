import fc from 'fast-check';
import { addDays } from './rules/arithmetic.ts';
import { isClosed, today } from './rules/books.ts';

const NUMBERS_A_BATCH = 5000;

function* numbersFrom(seed) {
  const number = fc.noBias(fc.nat());
  for (let batchSeed = seed; ; ) {
    const [nextSeed, ...batch] = fc.sample(number, { seed: batchSeed, numRuns: NUMBERS_A_BATCH });
    yield* batch;
    batchSeed = nextSeed;
  }
}

/** The random choices of a run, which its seed fixes. Most are likely to be accepted, and some are not. */
export function drawsFrom(seed) {
  const numbers = numbersFrom(seed);
  const draw = {
    between: (least, most) => least + (numbers.next().value % (most - least + 1)),
    chance: (percent) => draw.between(1, 100) <= percent,
    oneOf: (items) => items[draw.between(0, Math.max(0, items.length - 1))],

    /** One of the last few that fit, so that steps build on each other. Now and then, one that may not fit. */
    recent(items, fits) {
      const fitting = items.filter(fits);
      return draw.oneOf((fitting.length > 0 && draw.chance(90) ? fitting : items).slice(-5));
    },

    /** Part of an amount, all of it, or too much. */
    partOf(amount) {
      if (draw.chance(30)) return Math.max(1, amount);
      return Math.max(1, Math.round((amount * draw.between(1, 108)) / 100));
    },

    /** Today, one of the days before, or tomorrow. A closed day is mostly drawn again. */
    day(books) {
      if (draw.chance(3)) return addDays(today(books), 1);
      const day = addDays(today(books), draw.chance(30) ? 0 : -draw.between(1, 4));
      return isClosed(books, day) && draw.chance(75) ? draw.day(books) : day;
    },

    /** For a request whose date is today unless it gives one. */
    optionalDay: (books) => (draw.chance(25) ? undefined : draw.day(books)),
  };
  return draw;
}
