import t from 'tap';
import { reverseLotMovement } from '../corrections/reverse-lot-movement.ts';
import { postCount, recordCount } from '../counts/count.ts';
import { ProductArchive } from '../products/events.ts';
import { editPurchase } from '../purchasing/edit.ts';
import { generateLots } from '../purchasing/receive.ts';
import { Shop } from '../testing/shop.ts';
import { Customers, ItemGrades, ItemTypes, Locations, Suppliers, Units, Warehouses } from './kinds.ts';

t.test('a code is unique within its kind, whatever its case', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(Units.create({ code: 'kg', name: 'Again' })).verdict, 'DUPLICATE_ENTRY');
  t.equal(shop.when(Units.create({ code: shop.supplier.code, name: 'Like a supplier' })).verdict, 'ACCEPTED');
});

t.test('a changed code is free for another record', async (t) => {
  const shop = new Shop();
  shop.given(Suppliers.update({ id: shop.supplier.id, code: 'NEW' }));
  t.equal(shop.when(Suppliers.create({ code: 'FARM', name: 'Another' })).verdict, 'ACCEPTED');
  t.equal(shop.when(Suppliers.create({ code: 'new', name: 'A third' })).verdict, 'DUPLICATE_ENTRY');
});

t.test('a record keeps its parent', async (t) => {
  const shop = new Shop();
  const gram = shop.given(Units.create({ code: 'G', name: 'Gram' }));
  t.equal(shop.when(ItemTypes.update({ id: shop.itemType.id, unit_id: gram.id })).verdict, 'INVALID_STATE');
});

t.test('no new document names an archived record, until it is restored', async (t) => {
  const shop = new Shop();
  const { id } = shop.supplier;
  shop.given(Suppliers.archive.archive({ id }));
  t.equal(shop.when(shop.draftPurchase('1')).verdict, 'INVALID_STATE');
  shop.given(Suppliers.archive.restore({ id }));
  t.equal(shop.when(shop.draftPurchase('1')).verdict, 'ACCEPTED');
});

t.test('a record whose parent is archived goes on nothing new, and is not restored', async (t) => {
  const shop = new Shop();
  shop.given(Units.archive.archive(shop.unit));
  t.equal(shop.when(shop.draftPurchase('1')).refusal.message, 'Line 1: The unit Kilogram is archived');
  shop.given(Locations.archive.archive(shop.rack));
  shop.given(Warehouses.archive.archive(shop.main));
  t.equal(shop.when(Locations.archive.restore(shop.rack)).refusal.message, 'The warehouse Main is archived');
});

t.test('what was under way with archived records can be finished', async (t) => {
  const shop = new Shop();
  const draft = shop.given(shop.draftPurchase('1'));
  const purchase = shop.order('5');
  const lot = shop.newLot('3');
  const sale = shop.reserve(lot, '3');
  const product = shop.newProduct(5);
  const counting = recordCount({ lines: [{ product_id: product.id, counted_qty: '4' }] });
  const count = shop.given(counting);
  shop.given(Suppliers.archive.archive(shop.supplier));
  shop.given(Customers.archive.archive(shop.customer));
  shop.given(Units.archive.archive(shop.unit));
  shop.given(ItemTypes.archive.archive(shop.itemType));
  shop.given(ItemGrades.archive.archive(shop.grades[0]));
  shop.given(ProductArchive.archive(product));

  shop.given(editPurchase({ id: draft.id, supplier_id: shop.supplier.id, notes: 'Call first' }));
  const [received] = shop.given(generateLots(shop.given(shop.deliver(purchase, '5')))).lots;
  shop.given(shop.returnToSupplier(received, '1'));
  shop.given(shop.transfer(received));
  shop.given(shop.pick(sale, lot, '3'));
  shop.given(shop.takeBack(sale, lot, '1'));
  shop.given(postCount(count));
  t.equal(shop.stockOf(product), 4);
  t.equal(shop.when(counting).verdict, 'ARCHIVED_PRODUCT');
});

t.test('nothing becomes archived goods, and what already is can still be moved', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5');
  const other = shop.newLot('5');
  shop.given(ItemGrades.archive.archive(shop.grades[1]));
  t.equal(shop.when(shop.regrade(lot)).refusal.message, 'The item grade B is archived');
  shop.given(ItemTypes.archive.archive(shop.itemType));
  t.match(shop.when(shop.sort(lot, '1', [{ qty: '1' }])).refusal.message, /The item type Nest is archived$/);
  t.equal(shop.when(shop.transfer(lot, '1')).verdict, 'ACCEPTED');
  t.equal(shop.when(shop.merge(lot, other)).verdict, 'ACCEPTED');
});

t.test('a place is archived only when it is empty, and then no stock enters it', async (t) => {
  const shop = new Shop();
  const moved = shop.newLot('5', { warehouse_location_id: shop.rack.id });
  const sold = shop.newLot('2');
  const draft = shop.given(shop.draftReceipt([{ qty: '1' }]));
  t.strictSame(shop.when(Warehouses.archive.archive(shop.main)).refusal.details, { open_lots: 2 });
  t.strictSame(shop.when(Locations.archive.archive(shop.rack)).refusal.details, { open_lots: 1 });
  const sale = shop.sell(sold, '2');
  shop.given(shop.transfer(moved));
  t.equal(shop.when(Warehouses.archive.archive(shop.branch)).verdict, 'INVALID_STATE');
  shop.given(Warehouses.archive.archive(shop.main));
  const ways = {
    receipt: generateLots(draft),
    adjustment: shop.adjust(sold, '1'),
    count: postCount(shop.given(recordCount({ lines: [{ inventory_lot_id: sold.id, counted_qty: '1' }] }))),
    restock: shop.takeBack(sale, sold, '1'),
    reversal: reverseLotMovement(shop.reversalOf(shop.ledger(moved).at(-1))),
  };
  for (const [name, way] of Object.entries(ways)) {
    t.match(shop.when(way).refusal.message, /The warehouse Main is archived$/, name);
  }
});

t.test('a return to an archived location comes back to its warehouse', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('2', { warehouse_location_id: shop.rack.id });
  const sale = shop.sell(lot, '2');
  shop.given(Locations.archive.archive(shop.rack));
  const [line] = shop.given(shop.takeBack(sale, lot, '1')).lines;
  const { warehouse, location } = shop.lot({ id: line.restocked_lot_id });
  t.strictSame([warehouse, location], ['Main', null]);
});

t.test("once a lot has used a unit, only its code's case can change", async (t) => {
  const shop = new Shop();
  const { id } = shop.unit;
  t.equal(shop.when(Units.update({ id, code: 'KILO' })).verdict, 'ACCEPTED');
  shop.given(shop.adjust(shop.newLot('5'), '-5'));
  t.equal(shop.when(Units.update({ id, code: 'g' })).verdict, 'INVALID_STATE');
  t.equal(shop.when(Units.update({ id, code: 'kilo', name: 'Kilo' })).verdict, 'ACCEPTED');
});

t.test('an answer gives the present name of a supplier or a customer', async (t) => {
  const shop = new Shop();
  const receipt = shop.given(shop.draftReceipt([{ qty: '1' }]));
  const sale = shop.newSale('1');
  shop.given(Suppliers.update({ id: shop.supplier.id, name: 'Estate' }));
  shop.given(Customers.update({ id: shop.customer.id, name: 'Exporter' }));
  const { supplier_name, lots } = shop.given(generateLots(receipt));
  t.equal(supplier_name, 'Estate');
  t.equal(shop.given(shop.allocate(sale, [lots[0], '1'])).customer_name, 'Exporter');
});
