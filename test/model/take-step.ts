// Takes one step in the model and in the product, and compares their verdicts.
import { deepStrictEqual, ok } from 'node:assert/strict';
import { partLike } from './checks/rows.ts';

const FURTHER_DRAWS = 8;

async function send(api, { method = 'POST', path, body, finish }) {
  const response = await api.send(method, path, body);
  return finish && response.status < 300 ? api.post(finish(response.body)) : response;
}

function checkRefusal(refusals, { status, text, body }) {
  const fits = ({ code, names = [] }) =>
    (!code || code === body.error.code) && names.every((name) => text.includes(name));
  ok(
    status === 422 && refusals.some(fits),
    `The model refuses with ${JSON.stringify(refusals)}, and the product answers ${status} ${text}`,
  );
}

function checkAcceptance({ entry, answers }, { status, text, body }) {
  ok(status < 300, `The model accepts, and the product answers ${status} ${text}`);
  const expected = { ...answers, ...(entry && { posting_date: entry.day }) };
  deepStrictEqual(partLike(body, expected), expected);
}

function learnIds(books, plan, { body, headers }) {
  plan.learn?.(body);
  if (plan.entry) plan.entry.revision = Number(headers.get('gudang-revision'));
  const newLots = books.lots.filter(({ id }) => id === undefined);
  for (const [index, lot] of newLots.entries()) lot.id = plan.newLotIds(body)[index];
}

/** A refusal with several reasons shows none of them to be enforced, and so reaches none. */
function outcomeOf({ refusals }, { entry, success = 'accepted' }) {
  const reasons = new Set(refusals.map(({ reason }) => reason));
  if (reasons.size > 0) return [...reasons].join(' and ');
  return entry && entry.day > entry.dated ? 'posted later' : success;
}

/** What `structuredClone` does to plain data, at a fraction of its cost, which was much of a run's time. */
function copyOf(value, copies = new Map()) {
  if (typeof value !== 'object' || value === null) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copies.set(value, copy);
  for (const key of Object.keys(copy)) {
    if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key], copies);
  }
  return copy;
}

/** The rules work on a copy of the books, which is dropped unless the step is taken and accepted. */
function planOnce(run, name) {
  const books = copyOf(run.books);
  const plan = run.steps[name].plan(books, run.draw);
  return plan && !books.is_unsettled ? { books, plan, outcome: outcomeOf(books, plan) } : undefined;
}

/** The outcomes that a kind of step has yet to reach in this run. */
export function lackingOf(run, name) {
  return run.steps[name].reaches.filter((outcome) => !run.reached.has(`${name}: ${outcome}`));
}

/** By weight, but now and then one of the kinds that still lack an outcome. */
export function nextName(run) {
  const lacking = Object.keys(run.steps).filter((name) => lackingOf(run, name).length > 0);
  if (lacking.length > 0 && run.draw.chance(20)) return run.draw.oneOf(lacking);
  return run.draw.oneOf(Object.entries(run.steps).flatMap(([name, { weight }]) => Array(weight).fill(name)));
}

/** Planning is cheaper than a request, so a step is drawn a few times in search of an outcome not yet reached. */
function planStep(run, name) {
  const lacking = lackingOf(run, name);
  const first = planOnce(run, name);
  if (!first || lacking.length === 0 || lacking.includes(first.outcome)) return first;
  for (let count = 0; count < FURTHER_DRAWS; count++) {
    const other = planOnce(run, name);
    if (lacking.includes(other?.outcome)) return other;
  }
  return first;
}

/** Whether there was anything to do. */
export async function takeStep(run, name) {
  const planned = planStep(run, name);
  if (!planned) return false;
  const { books, plan, outcome } = planned;
  plan.path ??= await plan.findPath(run.api);
  run.reached.add(`${name}: ${outcome}`);

  const posted = outcome === 'posted later' ? `, on ${plan.entry.day}` : '';
  // The runner prints the log as JSON, in which quotes would be escaped.
  const body = JSON.stringify(plan.body ?? {}).replaceAll('"', '');
  run.log.push(`${name}: ${plan.path} ${body} -> ${outcome}${posted}`);
  const response = await send(run.api, plan);
  if (books.refusals.length > 0) {
    checkRefusal(books.refusals, response);
    return true;
  }
  checkAcceptance(plan, response);
  learnIds(books, plan, response);
  for (const { id } of books.lots.slice(run.books.lots.length)) run.log.push(`  opens ${id}`);
  run.books = books;
  return true;
}
