import t from 'tap';
import { mustGet } from '../kernel/state.ts';
import { StockReservations } from '../reservations/reservation.ts';
import { releaseReservation } from '../reservations/settle.ts';
import { movementsIn } from '../stock/events.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { DAY } from '../testing/scenario.ts';
import { Trader } from '../testing/trader.ts';
import { cancelSale } from './allocate.ts';
import { autoAllocateSale } from './auto-allocate.ts';
import { pickSale } from './pick.ts';
import { returnFromCustomer } from './returns.ts';

const allocate = ({ id }, more = {}) => autoAllocateSale({ id, policy: 'FIFO', ...more });
const pickPart = ({ id, lines }, qty_picked) =>
  pickSale({ id, lines: [{ sales_line_id: lines[0].id, qty_picked }] });
const backorders = ({ status, lines }) => [status, ...lines.map(({ qty_backordered }) => qty_backordered)];

t.test(
  'allocating and picking a product are a reservation and a stock-out, which only the sale undoes',
  async (t) => {
    const shop = new Trader();
    const product = shop.newProduct(10);
    const sale = shop.saleOf(product, '8');
    const { recorded, answer } = shop.when(allocate(sale));
    t.strictSame(recorded, ['StockReserved', 'SaleAllocated']);
    const id = answer.lines[0].allocations[0].reservation_id;
    t.equal(shop.when(releaseReservation({ id })).verdict, 'INVALID_STATE');
    t.strictSame(shop.when(pickPart(sale, '5')).recorded, [
      'StockBatchRecorded',
      'ReservationReduced',
      'SalePicked',
    ]);
    const [movement] = movementsIn(shop.events.at(-3));
    t.equal(shop.when(reverseStockMovement(shop.reversalOf(movement))).verdict, 'INVALID_STATE');
    t.equal(shop.when(shop.move(product, 'out', 3)).verdict, 'INSUFFICIENT_STOCK');
    shop.given(cancelSale({ id: sale.id }));
    t.equal(mustGet(shop.state, StockReservations, id).status, 'RELEASED');
    t.equal(shop.when(shop.move(product, 'out', 5)).verdict, 'ACCEPTED');
  },
);

t.test('a partial allocation reserves what there is, and a later one the rest', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct(6);
  const sale = shop.saleOf(product, '10', '2');
  t.equal(shop.when(allocate(sale)).verdict, 'INSUFFICIENT_STOCK');
  t.strictSame(backorders(shop.given(allocate(sale, { allow_partial: true }))), ['ALLOCATED', '4', '2']);
  t.strictSame(backorders(shop.given(pickSale({ id: sale.id }))), ['PARTIALLY_PICKED', '4', '2']);
  shop.stockIn(product, 7);
  shop.given(allocate(sale));
  t.strictSame(backorders(shop.given(pickSale({ id: sale.id }))), ['COMPLETED', '0', '0']);
  t.equal(shop.stockOf(product), 1);
});

t.test('lots are allocated in part in the same way', async (t) => {
  const shop = new Trader();
  shop.newLot('1.5');
  t.strictSame(backorders(shop.given(allocate(shop.newSale('2'), { allow_partial: true }))), [
    'ALLOCATED',
    '0.5',
  ]);
});

t.test(
  'a line takes from several shelves if it must, and goes back to them at the cost that it left with',
  async (t) => {
    const shop = new Trader();
    const product = shop.stocked([0, 3, 5]);
    shop.stockIn(product, 1, '10');
    const sale = shop.saleOf(product, '7');
    shop.given(allocate(sale));
    shop.given(pickSale({ id: sale.id }));
    t.strictSame(shop.placesOf(product), [1, 1, 0, 2]);
    shop.stockIn(product, 2, '30');
    const back = (qty_returned, more = {}) =>
      returnFromCustomer({
        sales_id: sale.id,
        return_date: DAY,
        lines: [{ sales_line_id: sale.lines[0].id, qty_returned, resolution: 'RESTOCK', ...more }],
      });
    t.equal(shop.when(back('1', { return_condition: 'Damaged' })).verdict, 'VALIDATION_ERROR');
    t.strictSame(
      shop.given(back('6')).lines.map(({ cost }) => cost),
      ['50', '10'],
    );
    t.strictSame(
      [shop.placesOf(product), shop.costsOf(product)],
      [
        [3, 2, 5, 10],
        [10, '140', '14'],
      ],
    );
    t.equal(shop.when(back('2')).verdict, 'VALIDATION_ERROR');
  },
);

t.test('after a loss, a sale picks what an older reservation leaves it', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct(10);
  shop.given(shop.cart(product, 4));
  const sale = shop.given(allocate(shop.saleOf(product, '6')));
  shop.given(shop.move(product, 'adjustment', -3));
  t.strictSame(
    ['4', '3'].map((qty) => shop.when(pickPart(sale, qty)).verdict),
    ['INSUFFICIENT_STOCK', 'ACCEPTED'],
  );
});
