import { EMPTY_STATE, Overlay, type Writes } from '@gudang/domain/kernel/overlay';
import { sha256 } from '@gudang/journal/envelope';
import { joinParts, keepInParts } from '@gudang/journal/writer/answer-parts';
import t from 'tap';

const UNTIL = '2026-05-02T01:00:00.000Z';

/** Keeps a sale after each of its lots is picked. */
function pickLotByLot(lots: number) {
  const writes: Writes = new Map();
  const state = new Overlay(EMPTY_STATE, writes);
  const saleAfter = (picks: number) => ({
    picks,
    allocations: Array.from({ length: lots }, (_, n) => ({ lot: sha256(`${n}`), is_picked: n < picks })),
  });
  const kept = Array.from({ length: lots }, (_, picks) => keepInParts(state, saleAfter(picks), UNTIL));
  const characters = JSON.stringify([kept, [...writes.values()].map((parts) => [...parts])]).length;
  return { state, saleAfter, kept, characters_a_pick: characters / lots };
}

t.test('a short answer has no parts', async (t) => {
  const writes: Writes = new Map();
  t.equal(keepInParts(new Overlay(EMPTY_STATE, writes), { id: 1 }, UNTIL), undefined);
  t.equal(writes.size, 0);
});

t.test('each pick of a long sale gets its own answer again', async (t) => {
  const { state, saleAfter, kept } = pickLotByLot(100);
  t.equal(
    JSON.stringify(kept.map((parted) => joinParts(state, parted))),
    JSON.stringify(kept.map((_, picks) => saleAfter(picks))),
  );
});

t.test('a pick of a sale that is ten times as long keeps less than twice as much', async (t) => {
  t.ok(pickLotByLot(1000).characters_a_pick < 2 * pickLotByLot(100).characters_a_pick);
});

t.test('text that looks like the end of an item, or has none, comes back as it was', async (t) => {
  for (const text of ['},{', '","aaaaaaaaaaaaaaaaaaaaaa",', '😀\ud800\0\n']) {
    const state = new Overlay(EMPTY_STATE);
    const value = { text: text.repeat(5000) };
    t.strictSame(joinParts(state, keepInParts(state, value, UNTIL)), value);
  }
});
