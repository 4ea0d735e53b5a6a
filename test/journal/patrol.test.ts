import { setImmediate as endOfTurn } from 'node:timers/promises';
import { Patrol } from '@gudang/journal/places/patrol';
import t from 'tap';

/** A patrol of 120 journals, of which the first is lost. `tick` gives the sizes of the groups that it asked about at once. */
function patrolling(t) {
  const timers = t.capture(globalThis, 'setInterval', () => ({ unref() {} }));
  const visited: string[] = [];
  let groups: number[] = [];
  let asked = 0;
  const patrol = new Patrol({
    journals: () => Array.from({ length: 120 }, (_, n) => `journal ${n}`),
    async glance(journal) {
      asked++;
      await null;
      if (asked > 0) groups.push(asked);
      asked = 0;
      if (journal === 'journal 119') throw new Error('The store is down');
      return journal !== 'journal 0';
    },
    visit: async (journal) => visited.push(journal),
  });
  const [onTimer] = timers()[0].args;
  async function tick(count: number): Promise<number[]> {
    groups = [];
    for (let n = 0; n < count; n++) {
      onTimer();
      await endOfTurn();
    }
    return groups;
  }
  return { patrol, tick, visited };
}

t.test(
  'every fifth second it asks about 50 journals at once, and visits only one that is amiss',
  async (t) => {
    const { tick, visited } = patrolling(t);
    t.strictSame(await tick(4), []);
    t.strictSame(await tick(11), [50, 50, 20]);
    t.strictSame(visited, ['journal 0']);
  },
);

t.test('when hurried it asks about all of them in the next second', async (t) => {
  const { patrol, tick, visited } = patrolling(t);
  patrol.hurry();
  t.strictSame(await tick(1), [50, 50, 20]);
  t.strictSame(visited, ['journal 0']);
});
