// Plays a few seeds, each in a tenant of its own. A seed repeats its run exactly.
import { startGudang, testClock } from '../support/gudang.ts';
import { newRun, START_MS } from './run.ts';

const { GUDANG_TEST_SEED, GUDANG_TEST_RUNS } = process.env;

/** `file` names the test for the runner. `also_wanted` are outcomes that the checks must reach, beside the steps'. */
export async function testSeeds(t, { file, steps, play, first_seed, runs, also_wanted }) {
  const first = Number(GUDANG_TEST_SEED ?? first_seed);
  const last = first + Number(GUDANG_TEST_RUNS ?? runs) - 1;
  const clock = testClock();
  clock.set(START_MS);
  // The clock moves on by days, and a token has to outlast them.
  const gudang = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: String(90 * 86_400) }, clock);
  const reached = new Set();
  const wanted = Object.entries(steps).flatMap(([name, { reaches }]) =>
    reaches.map((outcome) => `${name}: ${outcome}`),
  );

  for (let seed = first; seed <= last; seed++) {
    t.test(`the books agree with the model on every day, with seed ${seed}`, async (t) => {
      const run = await newRun(gudang, seed, steps);
      try {
        // The last run makes up for what all have missed so far.
        const isMissed = (outcome) => !reached.has(outcome) && !run.reached.has(outcome);
        await play(run, () => seed === last && wanted.some(isMissed));
        for (const outcome of run.reached) reached.add(outcome);
        t.pass('every step and every check');
      } catch (error) {
        const repeat = `GUDANG_TEST_SEED=${seed} GUDANG_TEST_RUNS=1 npm test -- ${file}`;
        t.fail(`seed ${seed}`, { steps: run.log, problem: error.message.split('\n'), repeat });
      }
    });
  }

  // Other seeds may miss a rare outcome by chance.
  if (GUDANG_TEST_SEED !== undefined || GUDANG_TEST_RUNS !== undefined) return;
  t.test('the seeds reach every kind of step and outcome', async (t) => {
    t.strictSame(
      [...wanted, ...also_wanted].filter((outcome) => !reached.has(outcome)),
      [],
    );
  });
}
