// Queries that come while others wait for the workers gather behind them, but not for long.
import type { Database } from '@gudang/database/connect';
import { productsProjection } from '@gudang/projections/products/projection';
import { Reader } from '@gudang/projections/queries/reader';
import type { Freshness } from '@gudang/projections/runner/freshness';
import t from 'tap';

const READS = [productsProjection];

/** A reader on which a query of the tenant `busy` waits for the workers, until the test fails that wait. */
async function readerWithWait() {
  const journal = { head: { revision: 1, hash: 'first' }, failWait(_error: Error): void {} };
  const freshness = {
    head: async () => journal.head,
    catchUp: () =>
      new Promise((_resolve, reject) => {
        journal.failWait = reject;
      }),
  };
  const reader = new Reader({} as Database, freshness as unknown as Freshness);
  const wait = reader.catchUp(await reader.freshReading('busy', READS));
  return { reader, journal, wait: Promise.resolve(wait) };
}

await t.test(
  'a query looks at the head after the wait before it, and does not share its failure',
  async (t) => {
    const { reader, journal, wait } = await readerWithWait();
    const behind = reader.freshReading('busy', READS);
    const elsewhere = reader.freshReading('quiet', READS);
    await elsewhere;
    journal.head = { revision: 2, hash: 'second' };
    journal.failWait(new Error('halted'));
    await t.rejects(wait, { message: 'halted' });
    t.strictSame([(await behind).stamp, (await elsewhere).stamp], ['second', 'first']);
  },
);

await t.test('a wait that does not end holds no query back for good', async (t) => {
  const { reader } = await readerWithWait();
  t.equal((await reader.freshReading('busy', READS)).stamp, 'first');
});
