// Random trade, entered late and early, against a separate model of the rules.
import t from 'tap';
import { play } from './run.ts';
import { testSeeds } from './seeds.ts';
import { STEPS } from './steps/steps.ts';

await testSeeds(t, {
  file: 'model.test',
  steps: STEPS,
  play,
  // Not every two seeds reach all the rare outcomes, and these do.
  first_seed: 14,
  runs: 2,
  also_wanted: ['a closed day was read again', 'a pinned revision was read again'],
});
