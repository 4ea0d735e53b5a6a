import t from 'tap';
import { transferLot } from '../lots/transfer.ts';
import { generateLots } from '../purchasing/receive.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { reverseLotMovement } from './reverse-lot-movement.ts';

/** A lot stands for its opening movement, which has its id. */
const reverse = (shop, movement) => reverseLotMovement(shop.reversalOf(movement));

t.test('a reversed transfer, of a whole lot or of a part, leaves the lot as it was', async (t) => {
  for (const held of ['6', '10']) {
    const shop = new Shop();
    const lot = shop.newLot(held, { unit_cost: '3.333333', warehouse_location_id: shop.rack.id });
    shop.given(shop.transfer(lot, '6'));
    const movement = shop.ledger(lot).at(-1);
    shop.given(reverse(shop, movement));
    sameFields(t, shop.lot(lot), lot, `6 of ${held}`);
    t.equal(shop.when(reverse(shop, movement)).verdict, 'INVALID_STATE', 'a second time');
  }
});

t.test('a transfer is not reversed while its goods have gone on', async (t) => {
  for (const held of ['6', '10']) {
    const shop = new Shop();
    const moved = shop.given(shop.transfer(shop.newLot(held), '6')).lot;
    const first = shop.ledger(moved).at(-1);
    shop.given(transferLot({ id: moved.id, to_warehouse_id: shop.main.id, to_location_id: shop.rack.id }));
    t.equal(shop.when(reverse(shop, first)).verdict, 'INVALID_STATE', `6 of ${held}`);
    shop.given(reverse(shop, shop.ledger(moved).at(-1)));
    t.equal(shop.when(reverse(shop, first)).verdict, 'ACCEPTED');
  }
});

t.test('a reversed merge or regrade gives each lot its own goods and value back', async (t) => {
  const shop = new Shop();
  const first = shop.newLot('12');
  const second = shop.newLot('8', { unit_cost: '7' });
  shop.given(reverse(shop, shop.given(shop.merge(first, second))));
  shop.given(reverse(shop, shop.given(shop.regrade(first)).lot));
  t.strictSame(shop.figures(first), ['12', '120', 'ACTIVE']);
  t.strictSame(shop.figures(second), ['8', '56', 'ACTIVE']);
});

t.test('a movement of a document reverses the document', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5');
  shop.given(shop.adjust(lot, '-1'));
  t.strictSame(shop.when(reverse(shop, shop.ledger(lot).at(-1))).recorded, ['AdjustmentReversed']);
  shop.given(shop.sort(lot, '2', [{ qty: '2' }]));
  t.strictSame(shop.when(reverse(shop, shop.ledger(lot).at(-1))).recorded, ['SortReversed']);
  t.strictSame(shop.when(reverse(shop, shop.ledger(lot)[0])).recorded, ['ReceiptReversed']);
});

t.test("one of a receipt's several lots is not reversed alone", async (t) => {
  const shop = new Shop();
  const { id } = shop.given(shop.draftReceipt([{ qty: '40' }, { qty: '90' }]));
  const [, second] = shop.given(generateLots({ id })).lots;
  t.equal(shop.when(reverse(shop, second)).verdict, 'INVALID_STATE');
});

t.test('a sale is corrected by a return, and not by a reversal', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('40');
  shop.sell(lot, '15');
  t.equal(shop.when(reverse(shop, shop.ledger(lot).at(-1))).verdict, 'INVALID_STATE');
});
