import { RecentEvents } from '@gudang/journal/stores/eventstore/recent-events';
import t from 'tap';

const placeAt = (revision: number) => ({ revision, hash: `hash ${revision}` });
const large = (revision: number) => ({ ...placeAt(revision), data: 'x'.repeat(1_000_000) });

t.test('a read waits for the head that the server has named', async (t) => {
  const recent = new RecentEvents();
  recent.add('a', 1, placeAt(1));
  const page = recent.page('a', 0, 10, placeAt(2));
  recent.add('a', 2, placeAt(2));
  t.strictSame(await page, { events: [placeAt(1), placeAt(2)], mayHaveMore: false });
});

t.test('events before a gap are dropped', async (t) => {
  const recent = new RecentEvents();
  for (const revision of [1, 2, 4]) recent.add('a', revision, placeAt(revision));
  t.strictSame(
    [1, 2, 3, 4].filter((revision) => recent.has('a', revision)),
    [4],
  );
});

t.test('a busy journal keeps only its latest events, and leaves room for a quiet one', async (t) => {
  const recent = new RecentEvents();
  recent.add('quiet', 1, placeAt(1));
  for (let revision = 1; revision <= 40; revision++) recent.add('busy', revision, large(revision));
  t.strictSame([recent.has('quiet', 1), recent.has('busy', 30)], [true, false]);
  t.strictSame(
    (await recent.page('busy', 39, 10, placeAt(40))).events.map(({ hash }) => hash),
    ['hash 40'],
  );
});

t.test('among many journals, those that grew longest ago are dropped', async (t) => {
  const recent = new RecentEvents();
  for (let journal = 1; journal <= 40; journal++) recent.add(`${journal}`, 1, large(1));
  t.strictSame([recent.has('1', 1), recent.has('40', 1)], [false, true]);
});
