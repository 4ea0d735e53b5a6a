import t from 'tap';
import { autoAllocateSale } from '../sales/auto-allocate.ts';
import { allocationsOf, Shop } from '../testing/shop.ts';
import { correctLot } from './correct.ts';

const correct = ({ id }, fields) => correctLot({ id, notes: 'Mistyped', ...fields });
const detailsIn = (shop) => (lot) => [shop.lot(lot).expiry_date, shop.lot(lot).supplier_lot_no];

t.test('descendants follow a correction, in each field that they still inherit', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', { expiry_date: '2026-06-01', supplier_lot_no: 'B-1' });
  const child = shop.given(shop.transfer(lot, '4')).lot;
  const grandchild = shop.given(shop.regrade(child)).lot;
  const mended = shop.given(shop.transfer(lot, '1')).lot;
  shop.given(correct(mended, { expiry_date: '2026-12-01' }));
  shop.given(correct(lot, { expiry_date: '2027-06-01', supplier_lot_no: null }));
  t.strictSame([lot, child, grandchild, mended].map(detailsIn(shop)), [
    ['2027-06-01', null],
    ['2027-06-01', null],
    ['2027-06-01', null],
    ['2026-12-01', null],
  ]);
});

t.test('a merged lot is worked out again, also where the mistake reached it by two ways', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', { expiry_date: '2026-06-01', supplier_lot_no: 'B-l' });
  const other = shop.newLot('1', { expiry_date: '2026-09-01', supplier_lot_no: 'B-1' });
  const child = shop.given(shop.sort(lot, '4', [{ qty: '4' }])).lines[0];
  const inner = shop.given(shop.merge({ id: child.lot_id }, other));
  const outer = shop.given(shop.merge(lot, inner));
  shop.given(correct(lot, { expiry_date: '2027-06-01', supplier_lot_no: 'B-1' }));
  t.strictSame([inner, outer].map(detailsIn(shop)), [
    ['2026-09-01', 'B-1'],
    ['2026-09-01', 'B-1'],
  ]);
});

t.test('FEFO goes by the corrected expiry', async (t) => {
  const shop = new Shop();
  shop.newLot('1', { expiry_date: '2026-09-01' });
  const lot = shop.newLot('1', { expiry_date: '2025-06-01' });
  shop.given(correct(lot, { expiry_date: '2026-06-01' }));
  const sale = shop.given(autoAllocateSale({ id: shop.newSale('1').id, policy: 'FEFO' }));
  t.strictSame(allocationsOf(sale), [[lot.id, '1']]);
});

t.test('a correction names a field, and records nothing if that is right already', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('1');
  t.equal(shop.when(correct(lot, {})).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(correct(lot, { expiry_date: null })).verdict, 'UNCHANGED');
});
