import t from 'tap';
import { startGudang } from '../support/gudang.ts';
import { walkThrough } from '../support/walk-through.ts';

t.test("the shop's walk-through runs as it is written, and prints just what its comments say", async (t) => {
  const { url } = await startGudang(t);
  const { printed, promised } = await walkThrough('docs/shop.md', url);
  t.strictSame(printed, promised);
});
