import t from 'tap';
import { startGudang } from '../support/gudang.ts';
import { walkThrough } from '../support/walk-through.ts';

t.test('the month end runs as it is written, and prints just what its comments say', async (t) => {
  const { url } = await startGudang(t);
  const { printed, promised } = await walkThrough('docs/month-end.md', url);
  t.strictSame(printed, promised);
});
