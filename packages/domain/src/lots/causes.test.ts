import t from 'tap';
import { closePeriod } from '../corrections/periods.ts';
import { reverseLotMovement } from '../corrections/reverse-lot-movement.ts';
import { postCount, recordCount } from '../counts/count.ts';
import { generateLots } from '../purchasing/receive.ts';
import { reverseReceipt } from '../purchasing/reverse.ts';
import { changeSettings } from '../settings/settings.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { LotTransferred } from './events.ts';
import { mergeLots } from './merge.ts';
import { regradeLot } from './regrade.ts';
import { reverseAdjustment } from './reverse.ts';
import { sortLot } from './sort.ts';
import { transferLot } from './transfer.ts';

const may = (day: number) => `2026-05-${String(day).padStart(2, '0')}`;

/** Each is given a lot of 10 from 2 May, and gives a command that is dated before a cause on 8 May. */
const EARLY_ENTRIES = {
  'a pick before the first day': (shop) => {
    const lot = shop.newLot('10', {}, may(8));
    return shop.pick(shop.reserve(lot, '10'), lot, '10', may(5));
  },
  'a loss before a whole transfer': (shop, lot) => {
    shop.given(shop.transfer(lot, undefined, may(8)));
    return shop.adjust(lot, '-3', { adjustment_date: may(5) });
  },
  'a gain before the reversal of a whole transfer': (shop, lot) => {
    shop.given(shop.transfer(lot, undefined, may(3)));
    shop.given(reverseLotMovement(shop.reversalOf(shop.ledger(lot).at(-1), { transaction_date: may(8) })));
    return shop.adjust(lot, '3', { adjustment_date: may(5) });
  },
  'a whole transfer before a gain': (shop, lot) => {
    shop.given(shop.adjust(lot, '5', { adjustment_date: may(8) }));
    return shop.transfer(lot, undefined, may(5));
  },
  'a merge before a loss': (shop, lot) => {
    shop.given(shop.adjust(lot, '-1', { adjustment_date: may(8) }));
    return mergeLots({ lot_ids: [shop.newLot('1', {}, may(6)).id, lot.id], transaction_date: may(6) });
  },
  'a merge before the first day of both its lots': (shop) => {
    const lot_ids = [shop.newLot('1', {}, may(6)).id, shop.newLot('1', {}, may(8)).id];
    return mergeLots({ lot_ids, transaction_date: may(5) });
  },
  'a reversal with the date of an entry that was posted later': (shop) => {
    const gain = shop.given(shop.adjust(shop.newLot('1', {}, may(8)), '1', { adjustment_date: may(5) }));
    return reverseAdjustment(shop.reversalOf(gain, { transaction_date: may(5) }));
  },
  'a whole regrade before a loss': (shop, lot) => {
    shop.given(shop.adjust(lot, '-1', { adjustment_date: may(8) }));
    return regradeLot({ id: lot.id, target_grade_id: shop.grades[1].id, transaction_date: may(5) });
  },
  'a sort that its shrinkage makes whole, before a loss': (shop, lot) => {
    shop.given(shop.adjust(lot, '-1', { adjustment_date: may(8) }));
    const results = [{ ...shop.goods(), qty_result: '8' }];
    return sortLot({
      source_lot_id: lot.id,
      sorting_date: may(5),
      input_qty: '9',
      shrinkage_qty: '1',
      results,
    });
  },
  'a merge before the first day of one lot and a later loss of another': (shop, lot) => {
    shop.given(shop.adjust(lot, '-1', { adjustment_date: may(8) }));
    return mergeLots({ lot_ids: [shop.newLot('1', {}, may(6)).id, lot.id], transaction_date: may(3) });
  },
  'the reversal of a receipt, before its goods were all back': (shop) => {
    const receipt = shop.given(shop.draftReceipt([{ qty: '10' }], may(2)));
    const [lot] = shop.given(generateLots(receipt)).lots;
    const reversal = shop.reversalOf(receipt, { transaction_date: may(3) });
    shop.given(shop.adjust(lot, '-3', { adjustment_date: may(6) }));
    shop.given(shop.adjust(lot, '3', { adjustment_date: may(8) }));
    return reverseReceipt(reversal);
  },
  'the reversal of a find that is all the lot holds, before it was all back': (shop, lot) => {
    shop.given(shop.adjust(lot, '-10', { adjustment_date: may(2) }));
    const find = shop.given(shop.adjust(lot, '5', { adjustment_date: may(3) }));
    shop.given(shop.adjust(lot, '-2', { adjustment_date: may(6) }));
    shop.given(shop.adjust(lot, '2', { adjustment_date: may(8) }));
    return reverseAdjustment(shop.reversalOf(find, { transaction_date: may(4) }));
  },
  'scrap before its pick': (shop, lot) => {
    const sale = shop.given(shop.pick(shop.reserve(lot, '4'), lot, '4', may(8)));
    return shop.takeBack(sale, lot, '3', 'SCRAP', { return_date: may(5) });
  },
  "a reversal before its lot's whole transfer": (shop, lot) => {
    const loss = shop.given(shop.adjust(lot, '-1', { adjustment_date: may(3) }));
    const to = { to_warehouse_id: shop.main.id, to_location_id: shop.rack.id };
    shop.given(transferLot({ id: lot.id, ...to, transaction_date: may(8) }));
    return reverseAdjustment(shop.reversalOf(loss, { transaction_date: may(5) }));
  },
};

for (const [name, setScene] of Object.entries(EARLY_ENTRIES)) {
  t.test(`${name} is refused when strict, and otherwise posted on the day of its cause`, async (t) => {
    const shop = new Shop();
    const entry = setScene(shop, shop.newLot('10', {}, may(2)));
    shop.given(changeSettings({ strict_backdating: true }));
    t.match(shop.when(entry).refusal.message, /must not be before 2026-05-08, when /);
    shop.given(changeSettings({ strict_backdating: false }));
    t.equal(shop.given(entry).posting_date, may(8));
  });
}

t.test('a part of a lot moves on its own date, and a new lot is coded by its posting date', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', {}, may(2));
  shop.given(shop.adjust(lot, '-1', { adjustment_date: may(8) }));
  t.equal(shop.given(shop.transfer(lot, '1', may(5))).lot.lot_code, 'LOT-260505-FARM-001');
  t.equal(shop.given(shop.transfer(lot, '1', may(1))).lot.lot_code, 'LOT-260502-FARM-002');
});

t.test('a return is caused once enough had been picked, and has stayed out', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', {}, may(1));
  const sale = shop.reserve(lot, '8');
  shop.given(shop.pick(sale, lot, '4', may(7)));
  shop.given(shop.pick(sale, lot, '4', may(3)));
  const postingDateOf = (qty, day) =>
    shop.given(shop.takeBack(sale, lot, qty, 'RESTOCK', { return_date: may(day) })).posting_date;
  t.strictSame(
    [postingDateOf('2', 9), postingDateOf('3', 2), postingDateOf('1', 4), postingDateOf('1', 4)],
    [9, 3, 4, 7].map(may),
  );
});

t.test('a later cause gets no entry past a closed period or a count', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', {}, may(1));
  shop.given(postCount(shop.given(recordCount({ lines: [{ inventory_lot_id: lot.id, counted_qty: '7' }] }))));
  shop.given(shop.transfer(lot));
  const loss = shop.adjust(lot, '-3', { adjustment_date: may(5) });
  t.equal(shop.when(loss).verdict, 'INVALID_STATE');
  shop.given(closePeriod({ through: may(5) }));
  t.equal(shop.when(loss).verdict, 'PERIOD_CLOSED');
});

t.test('a drafted count has seen a loss that is dated before it and posted after it', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', {}, may(1));
  const count = shop.given(recordCount({ lines: [{ inventory_lot_id: lot.id, counted_qty: '6' }] }));
  shop.now = '2026-05-12T12:00:00.000Z';
  shop.given(shop.transfer(lot));
  shop.given(shop.adjust(lot, '-3', { adjustment_date: may(5) }));
  sameFields(t, shop.given(postCount(count)), { count_date: may(10), posting_date: may(12) });
  t.equal(shop.lot(lot).qty_on_hand, '6');
});

t.test(
  'a recorded transfer that is dated before an earlier one leaves the later day as the cause',
  async (t) => {
    const shop = new Shop();
    const lot = shop.newLot('10', {}, may(1));
    shop.given(shop.transfer(lot, undefined, may(8)));
    const { data } = shop.events.at(-1);
    shop.givenEvent(LotTransferred.of({ ...data, posting: { ...data.posting, date: may(3) } }));
    t.equal(shop.given(shop.adjust(lot, '-1', { adjustment_date: may(5) })).posting_date, may(8));
  },
);

t.test('after a change of zone, no reversal is dated before its entry', async (t) => {
  const shop = new Shop();
  shop.given(changeSettings({ timezone: 'Pacific/Kiritimati' }));
  const movement = shop.given(shop.move(shop.newProduct(), 'in', 5, may(11)));
  const loss = shop.given(shop.adjust(shop.newLot('10'), '-1'));
  shop.given(changeSettings({ timezone: 'Pacific/Pago_Pago' }));
  const early = shop.reversalOf(movement, { transaction_date: may(10) });
  t.equal(shop.when(reverseStockMovement(early)).verdict, 'VALIDATION_ERROR');
  t.equal(shop.given(reverseStockMovement(shop.reversalOf(movement))).transaction_date, may(11));
  t.equal(shop.given(reverseAdjustment(shop.reversalOf(loss))).posting_date, may(11));
});
