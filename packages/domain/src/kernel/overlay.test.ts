import t from 'tap';
import { EMPTY_STATE, Overlay } from './overlay.ts';
import { defineEntity } from './state.ts';

const Counts = defineEntity<number>('count');

t.test('an overlay keeps its writes and removals to itself, until it is written down', async (t) => {
  const below = new Overlay(EMPTY_STATE);
  below.set(Counts, 'kept', 1);
  below.set(Counts, 'removed', 2);
  const overlay = new Overlay(below);
  overlay.set(Counts, 'removed', undefined);
  overlay.set(Counts, 'added', 3);
  const valuesIn = (state) => ['kept', 'removed', 'added'].map((key) => state.get(Counts, key));
  t.strictSame(valuesIn(overlay), [1, undefined, 3]);
  t.strictSame(valuesIn(below), [1, 2, undefined]);
  overlay.writeTo(below);
  t.strictSame(valuesIn(below), [1, undefined, 3]);
});

t.test('an overlay does not load what it has written', async (t) => {
  const loaded = [];
  const overlay = new Overlay({ ...EMPTY_STATE, preload: (_kind, keys) => loaded.push(...keys) });
  overlay.set(Counts, 'written', 1);
  overlay.preload(Counts, ['written', 'other']);
  t.strictSame(loaded, ['other']);
});
