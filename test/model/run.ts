// One seed's run: a new tenant, a few hundred random steps while the clock moves on, and the checks between them.
import { PASSWORD, signIn, unique } from '../support/api.ts';
import { checkAvailability, newFollower } from './checks/availability.ts';
import { checkClosedDays, checkPins, noteClosedDays, pinRevision } from './checks/frozen.ts';
import { checkHistories, checkLots, checkSales } from './checks/present.ts';
import { checkDay, checkWarehouses } from './checks/reports.ts';
import { checkReservations } from './checks/reservations.ts';
import { checkViews } from './checks/views.ts';
import { drawsFrom } from './draws.ts';
import { addDays } from './rules/arithmetic.ts';
import { HOUR_MS, isClosed, newBooks, today } from './rules/books.ts';
import { isActive } from './rules/shelves.ts';
import { nextName, takeStep } from './take-step.ts';

const LEAST_STEPS = 480;
const MOST_STEPS = 1200;
const STEPS_BETWEEN_CHECKS = 30;
const STEPS_BETWEEN_PINS = 120;

/** A run crosses the end of a month. */
export const START_MS = Date.parse('2026-05-28T09:00:00Z');

/** Before every date that is drawn. */
export const FIRST_DAY = '2026-05-22';

async function createRecords(api) {
  async function create(kind, code, fields = {}) {
    const { id } = await api.create(kind, { code, name: code, ...fields });
    return { id, path: `${kind}/${id}`, code, name: code, is_archived: false };
  }
  const createAll = (kind, codes) => Promise.all(codes.map((code) => create(kind, code)));
  const unit = await create('/units', 'kg');
  return {
    unit,
    item_type: await create('/item-types', 'Nest', { unit_id: unit.id }),
    grades: await createAll('/item-grades', ['A', 'B']),
    warehouses: await createAll('/warehouses', ['Main', 'Branch', 'Shed']),
    suppliers: await createAll('/suppliers', ['Farm', 'Cave']),
    customers: await createAll('/customers', ['Importer', 'Shop']),
  };
}

/** Even seeds begin with `strict_backdating`, and odd ones without. */
export async function newRun({ api: superadmin, clock, env }, seed, steps) {
  clock.set(START_MS);
  const tenant = await superadmin.create('/tenants', { name: 'A tenant', slug: unique('t-') });
  const api = await signIn(superadmin.url, 'superadmin', PASSWORD, tenant.slug);
  const is_strict = seed % 2 === 0;
  await api.must('PUT', '/settings', { strict_backdating: is_strict, timezone: 'UTC', currency: 'IDR' });
  return {
    api,
    clock,
    steps,
    tenant_id: tenant.id,
    database_url: env.DATABASE_URL,
    books: newBooks(START_MS, is_strict, await createRecords(api)),
    draw: drawsFrom(seed),
    closed: [],
    pins: [],
    /** One asks after every step, and the other lets many changes gather. */
    followers: { eager: newFollower(), slow: newFollower() },
    log: [`strict_backdating is ${is_strict}`],
    reached: new Set(),
  };
}

/** Some hours later or, now and then, the very moment at which the next reservation ends. */
function nextTime({ books, draw }) {
  const later_ms = books.now_ms + draw.between(1, 9) * HOUR_MS;
  const ends = books.reservations.filter((one) => isActive(books, one)).map(({ ends_ms }) => ends_ms);
  return draw.chance(40) ? Math.min(later_ms, ...ends) : later_ms;
}

async function checkPresent(run) {
  await checkAvailability(run, run.followers.eager);
  await checkReservations(run);
}

export function passTime(run) {
  const now_ms = nextTime(run);
  run.books = { ...run.books, now_ms };
  run.clock.set(now_ms);
  run.log.push(`the time is ${run.clock.now()}, and the day ${today(run.books)}`);
}

async function step(run, name) {
  // The last chance to see that the days which it opens have kept their figures.
  if (name === 'reopen') await checkClosedDays(run);
  if (await takeStep(run, name)) await checkPresent(run);
  await noteClosedDays(run);
}

async function checkEverything(run) {
  await checkAvailability(run, run.followers.slow);
  await checkLots(run);
  await checkSales(run);
  await checkHistories(run);
  // An entry that was made in a zone further east may be up to two days ahead.
  for (let day = FIRST_DAY; day <= addDays(today(run.books), 2); day = addDays(day, 1)) {
    await checkDay(run, run.books, day);
    await checkWarehouses(run, day);
  }
  await checkViews(run);
  await checkClosedDays(run);
  await checkPins(run);
}

/** Goes on beyond the usual number of steps while `isWantedLonger()`, which changes nothing of what is drawn. */
export async function play(run, isWantedLonger) {
  await step(run, 'create a product');
  while (run.books.lots.length === 0) await step(run, 'receive');
  for (let count = 1; count < LEAST_STEPS || (count < MOST_STEPS && isWantedLonger()); count++) {
    // Little can be done while today is closed.
    if (run.draw.chance(isClosed(run.books, today(run.books)) ? 20 : 3)) {
      passTime(run);
      await checkPresent(run);
    }
    await step(run, nextName(run));
    if (count % STEPS_BETWEEN_CHECKS === 0) {
      await checkLots(run);
      await checkAvailability(run, run.followers.slow);
    }
    if (count % STEPS_BETWEEN_PINS === 0) await pinRevision(run);
  }
  await checkEverything(run);
}
