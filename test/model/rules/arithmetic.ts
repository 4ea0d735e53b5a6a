// The model counts in whole grams and cents, and writes days as YYYY-MM-DD, which sort as text.

/** `amount` × `part` ÷ `whole`, with a half rounded away from zero. A step that is refused anyway may ask for a share of nothing. */
export function share(amount, part, whole) {
  if (whole <= 0) return 0;
  if (amount < 0) return 0 - share(-amount, part, whole);
  return Number((2n * BigInt(amount) * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole)));
}

/** An amount in proportion to weights. It is the running total that is rounded, so the parts add up. */
export function spread(amount, weights) {
  const upTo = (count) => share(amount, sum(weights.slice(0, count)), sum(weights));
  return weights.map((_, index) => upTo(index + 1) - upTo(index));
}

export function sum(numbers) {
  return numbers.reduce((soFar, number) => soFar + number, 0);
}

export function total(items, field) {
  return items.reduce((soFar, item) => soFar + item[field], 0);
}

export function latest(days) {
  return days.filter(Boolean).sort().at(-1);
}

export function earliest(days) {
  return days.filter(Boolean).sort().at(0);
}

export function addDays(day, count) {
  return new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);
}

/** The sum of a field of dated changes at the end of a day. */
export function balanceOn(changes, field, day) {
  return total(
    changes.filter((change) => change.day <= day),
    field,
  );
}

/** The first day from which every day ends with at least `wanted`, if there is one. */
export function coveredFrom(changes, field, wanted) {
  const days = [...new Set(changes.map(({ day }) => day))].sort();
  const lastShort = days.findLastIndex((day) => balanceOn(changes, field, day) < wanted);
  return days[lastShort + 1];
}

export const toKg = (grams) => grams / 1000;
export const toMoney = (cents) => cents / 100;
export const toUnitCost = (cost) => cost / 1e6;
