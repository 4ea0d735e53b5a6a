import Type, { type Static } from 'typebox';
import { underWayWith } from '../kernel/archival.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, notFound } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import type { Book } from '../lots/book.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { Lots, Quantity } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { Suppliers } from '../master-data/kinds.ts';
import type { MasterRecord } from '../master-data/master-data.ts';
import { namedProduct, productIdsOf } from '../products/naming.ts';
import { Products } from '../products/product.ts';
import { SourceWarehouse } from '../stock/movement.ts';
import { StockBook } from '../stock/stock-book.ts';
import { type DocumentOf, newReference } from '../trade/document.ts';
import {
  inProductUnits,
  namesProduct,
  productOnLineRequest,
  refuseForProduct,
  refusePackOfLot,
} from '../trade/goods.ts';
import { LINES } from '../trade/lines.ts';
import { refuseUnknownIds } from '../trade/unknown-ids.ts';
import { exceeds, plus, sum } from '../values/decimal.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { keptOf, Tallies } from './delivery.ts';
import { type OrderedLine, PurchaseReturns, Purchases } from './documents.ts';
import { PurchaseReturned } from './events.ts';
import { PurchaseOfLine } from './lookups.ts';

type PurchaseReturn = DocumentOf<typeof PurchaseReturns>;
type ReturnedLine = PurchaseReturn['lines'][number];

const LineRequest = Shape(
  {
    inventory_lot_id: Omissible(Id),
    ...productOnLineRequest,
    warehouse_id: SourceWarehouse,
    purchase_line_id: Omissible(
      Type.String({
        ...Id,
        description: 'The line that these goods were bought on. It can then be received again.',
      }),
    ),
    qty_returned: Quantity,
    unit_id: LineUnit,
  },
  { 'x-requires-one': ['inventory_lot_id', 'product_id', 'sku', 'purchase_line_id'] },
);
type LineRequest = Static<typeof LineRequest>;

export const PurchaseReturnRequest = Shape({
  supplier_id: Id,
  return_date: Day,
  notes: Omissible(Notes),
  lines: Type.Array(LineRequest, LINES),
});

/** The one purchase whose lines a return names, if it names any. */
function purchaseNamedIn(lines: LineRequest[], supplier: MasterRecord, state: State): Tallies | undefined {
  const lineIds = lines.flatMap(({ purchase_line_id }) => purchase_line_id ?? []);
  state.preload(PurchaseOfLine, lineIds);
  const purchaseIds = lineIds.map((id) => {
    const purchaseId = state.get(PurchaseOfLine, id);
    if (!purchaseId) throw notFound('purchase_line', id);
    return purchaseId;
  });
  const [id, other] = new Set(purchaseIds);
  if (!id) return undefined;
  if (other) throw invalid({ lines: ['must name the lines of one purchase: make a return for each'] });
  const purchase = mustGet(state, Purchases.entity, id);
  if (purchase.supplier_id !== supplier.id)
    throw invalid({ supplier_id: [`must be the supplier of ${purchase.number}`] });
  return new Tallies(purchase);
}

function returnLot(
  id: string,
  given: LineRequest,
  supplier: MasterRecord,
  book: Book,
  state: State,
): ReturnedLine {
  const { inventory_lot_id, warehouse_id } = given;
  if (!inventory_lot_id) throw invalid({ inventory_lot_id: ['is required'] });
  const { qty_returned } = inLotUnit(state, inventory_lot_id, given, ['qty_returned']);
  const lot = book.lot(inventory_lot_id);
  if (warehouse_id && warehouse_id !== lot.warehouse_id) {
    throw invalid({ warehouse_id: [`must be the warehouse that ${lot.lot_code} is in`] });
  }
  refusePackOfLot(given);
  if (lot.supplier_id !== supplier.id) {
    throw invalid({ inventory_lot_id: [`${lot.lot_code} did not come from ${supplier.name} alone`] });
  }
  const value = book.take(inventory_lot_id, qty_returned, 'PURCHASE_RETURN');
  return { id, inventory_lot_id, lot_code: lot.lot_code, qty_returned, value };
}

function returnProduct(
  id: string,
  given: LineRequest,
  stock: StockBook,
  day: string,
  state: State,
): ReturnedLine {
  const product = namedProduct(state, given);
  refuseForProduct(given, ['inventory_lot_id', 'unit_id']);
  const { qty_returned } = inProductUnits(product, given, ['qty_returned']);
  const { cost = null, warehouse_id = null } = stock.move({
    type: 'out',
    product_id: product.id,
    warehouse_id: given.warehouse_id,
    quantity: Number(qty_returned),
    transaction_date: day,
    line_id: id,
  });
  const goods = { product_id: product.id, sku: product.sku, warehouse_id };
  return { id, inventory_lot_id: null, lot_code: null, ...goods, qty_returned, value: cost };
}

function reopen(ordered: OrderedLine, returned: ReturnedLine, tallies: Tallies, book: Book): void {
  const itemTypeId = returned.inventory_lot_id && book.lot(returned.inventory_lot_id).item_type_id;
  if (ordered.item_type_id !== itemTypeId || ordered.product_id !== returned.product_id) {
    throw invalid({ purchase_line_id: ['must be a line of the goods that go back'] });
  }
  if (exceeds(returned.qty_returned, keptOf(ordered))) {
    throw invalid({
      qty_returned: [`is more than the ${keptOf(ordered)} that this purchase line has received`],
    });
  }
  tallies.set({ ...ordered, qty_returned: plus(ordered.qty_returned ?? '0', returned.qty_returned) });
}

export const returnToSupplier = defineCommand({
  action: 'returned',
  entity_type: 'purchase_return',
  attempt: PurchaseReturnRequest,
  decide(request: Static<typeof PurchaseReturnRequest>, state, context): Decision<PurchaseReturn> {
    const { supplier_id, return_date, notes = null } = request;
    const supplier = find(state, Suppliers.records, supplier_id);
    return postDated(state, context, { field: 'return_date', day: return_date }, (book) => {
      const tallies = purchaseNamedIn(request.lines, supplier, state);
      const wanted = request.lines.map((line) => {
        const product_id = tallies?.line(line.purchase_line_id ?? null)?.product_id;
        return product_id && !namesProduct(line) ? { ...line, product_id } : line;
      });
      state.preload(
        Lots,
        wanted.flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []),
      );
      const productIds = productIdsOf(state, wanted).filter((id) => id !== undefined);
      state.preload(Products, productIds);
      // Goods that are no longer sold can still go back.
      const returning = underWayWith(state, [Products, productIds.filter((id) => state.get(Products, id))]);
      const reference = newReference(PurchaseReturns, state, context);
      const stock = new StockBook(returning, context, { type: 'purchase_return', ...reference });
      const lines = wanted.map((given, index) =>
        atLine('lines', index, () => {
          refuseUnknownIds(state, given);
          const line = namesProduct(given)
            ? returnProduct(context.newId(), given, stock, book.date, state)
            : returnLot(context.newId(), given, supplier, book, state);
          const { purchase_line_id } = given;
          if (!tallies || !purchase_line_id) return line;
          const ordered = tallies.line(purchase_line_id);
          if (!ordered) throw notFound('purchase_line', purchase_line_id);
          reopen(ordered, line, tallies, book);
          return { ...line, purchase_line_id };
        }),
      );
      const total_value = sum(lines.flatMap(({ value }) => value ?? []));
      const header = { supplier_id, supplier_name: supplier.name, return_date, notes, total_value };
      return stock.followedBy(
        PurchaseReturned.of({
          purchase_return: { ...reference, ...header, lines },
          ...(tallies && { purchase: tallies.change }),
          posting: book.posting,
        }),
      );
    });
  },
});
