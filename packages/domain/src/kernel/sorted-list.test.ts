import t from 'tap';
import { EMPTY_STATE, Overlay, type Writes } from './overlay.ts';
import { type Entry, SortedLists } from './sorted-list.ts';

const Numbers = new SortedLists<number>('numbers');
const COUNT = 1009;

/** Each number below `COUNT` comes once, out of order. */
const shuffled = Array.from({ length: COUNT }, (_, index) => (index * 389) % COUNT);
const keyOf = (number: number): string => String(number).padStart(4, '0');
const entriesOf = (numbers: number[]): Entry<number>[] =>
  numbers.toSorted((a, b) => a - b).map((number) => [keyOf(number), number]);

t.test('a list keeps its order as pages split and empty, and leaves nothing behind', async (t) => {
  const writes: Writes = new Map();
  const state = new Overlay(EMPTY_STATE, writes);
  for (const number of shuffled) Numbers.set(state, 'a', keyOf(number), number);
  t.strictSame(Numbers.first(state, 'a', 2 * COUNT), entriesOf(shuffled));
  t.strictSame(Numbers.first(state, 'b', 1), []);
  t.strictSame(
    shuffled.map((number) => Numbers.get(state, 'a', keyOf(number))),
    shuffled,
  );

  const kept = shuffled.filter((number) => number > 200 && (number < 400 || number > 800));
  for (const number of shuffled) {
    if (!kept.includes(number)) Numbers.set(state, 'a', keyOf(number), undefined);
  }
  t.strictSame(Numbers.first(state, 'a', 3), entriesOf([201, 202, 203]));
  t.strictSame(
    [...Numbers.batches(state, 'a', keyOf(390))].flat(),
    entriesOf(kept.filter((number) => number >= 390)),
  );

  for (const number of kept) Numbers.set(state, 'a', keyOf(number), undefined);
  t.strictSame([...writes.values()].flatMap((entities) => [...entities.values()]).filter(Boolean), []);
});
