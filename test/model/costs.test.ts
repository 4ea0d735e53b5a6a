// Random orders and late costs against the same model, with the month-end reports checked after every step.
import t from 'tap';
import { checkDocuments, checkProducts } from './checks/costs.ts';
import { checkEachDay, checkMonthEnd } from './checks/month-end.ts';
import { checkLots } from './checks/present.ts';
import { CATEGORIES, valueChangesOf } from './rules/accounts.ts';
import { isClosed, today } from './rules/books.ts';
import { passTime } from './run.ts';
import { testSeeds } from './seeds.ts';
import { COST_STEPS } from './steps/steps.ts';
import { nextName, takeStep } from './take-step.ts';

const LEAST_STEPS = 300;
const MOST_STEPS = 900;
const STEPS_BETWEEN_STOCK_CHECKS = 10;
const STEPS_BETWEEN_DOCUMENT_CHECKS = 150;

async function step(run, name) {
  const before = run.books;
  await takeStep(run, name);
  if (run.books !== before) await checkMonthEnd(run, before);
}

function checkStock(run) {
  return Promise.all([checkLots(run), checkProducts(run)]);
}

async function play(run, isWantedLonger) {
  await step(run, 'create a product');
  while (run.books.lots.length === 0) await step(run, 'receive a delivery');
  for (let count = 1; count < LEAST_STEPS || (count < MOST_STEPS && isWantedLonger()); count++) {
    // Little can be done while today is closed.
    if (run.draw.chance(isClosed(run.books, today(run.books)) ? 60 : 7)) passTime(run);
    await step(run, nextName(run));
    if (count % STEPS_BETWEEN_STOCK_CHECKS === 0) await checkStock(run);
    if (count % STEPS_BETWEEN_DOCUMENT_CHECKS === 0) await checkDocuments(run);
  }
  await checkStock(run);
  await checkDocuments(run);
  await checkEachDay(run);
  for (const { category } of valueChangesOf(run.books)) run.reached.add(category);
}

await testSeeds(t, {
  file: 'model/costs',
  steps: COST_STEPS,
  play,
  // Few seeds reach all the rare outcomes as soon as this one.
  first_seed: 8,
  runs: 1,
  also_wanted: CATEGORIES,
});
