// Random trade, entered late and early, against a separate model of the rules. A seed repeats its run exactly.
import t from 'tap';
import { startGudang, testClock } from '../support/gudang.ts';
import { newRun, play, START_MS } from './run.ts';
import { STEPS } from './steps/steps.ts';

const { GUDANG_TEST_SEED, GUDANG_TEST_RUNS } = process.env;
// Not every two seeds reach all the rare outcomes, and these do.
const FIRST_SEED = Number(GUDANG_TEST_SEED ?? 14);
const RUNS = Number(GUDANG_TEST_RUNS ?? 2);

const clock = testClock();
clock.set(START_MS);
// The clock moves on by days, and a token has to outlast them.
const gudang = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: String(90 * 86_400) }, clock);
const reached = new Set();

const WANTED = Object.entries(STEPS).flatMap(([name, { reaches }]) =>
  reaches.map((outcome) => `${name}: ${outcome}`),
);

for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
  t.test(`the books agree with the model on every day, with seed ${seed}`, async (t) => {
    const run = await newRun(gudang, seed);
    try {
      // The last run makes up for what all have missed so far.
      const isLast = seed === FIRST_SEED + RUNS - 1;
      const isMissed = (outcome) => !reached.has(outcome) && !run.reached.has(outcome);
      await play(run, () => isLast && WANTED.some(isMissed));
      for (const outcome of run.reached) reached.add(outcome);
      t.pass('every step and every check');
    } catch (error) {
      const repeat = `GUDANG_TEST_SEED=${seed} GUDANG_TEST_RUNS=1 npm test -- model.test`;
      t.fail(`seed ${seed}`, { steps: run.log, problem: error.message.split('\n'), repeat });
    }
  });
}

// Other seeds may miss a rare outcome by chance.
if (GUDANG_TEST_SEED === undefined && GUDANG_TEST_RUNS === undefined) {
  t.test('the seeds reach every kind of step and outcome', async (t) => {
    const wanted = [...WANTED, 'a closed day was read again', 'a pinned revision was read again'];
    t.strictSame(
      wanted.filter((outcome) => !reached.has(outcome)),
      [],
    );
  });
}
