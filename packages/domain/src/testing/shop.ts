// For tests only.

import type { Static } from 'typebox';
import type { Command } from '../kernel/command.ts';
import { mustGet } from '../kernel/state.ts';
import { type AdjustmentRequest, adjustLot } from '../lots/adjust.ts';
import type { Split } from '../lots/events.ts';
import type { Goods } from '../lots/lot.ts';
import { mergeLots } from '../lots/merge.ts';
import { type LotMovement, movementsOf } from '../lots/posting.ts';
import { regradeLot } from '../lots/regrade.ts';
import { sortLot } from '../lots/sort.ts';
import { transferLot } from '../lots/transfer.ts';
import { type LotView, lotViewsById } from '../lots/view.ts';
import {
  Customers,
  ItemGrades,
  ItemTypes,
  Locations,
  Suppliers,
  Units,
  Warehouses,
} from '../master-data/kinds.ts';
import type { MasterRecord } from '../master-data/master-data.ts';
import { createProduct } from '../products/catalogue.ts';
import { type Product, Products } from '../products/product.ts';
import type { Purchase, Receipt } from '../purchasing/documents.ts';
import { draftPurchase, submitPurchase } from '../purchasing/purchase.ts';
import { draftReceipt, generateLots, type ReceiptRequest } from '../purchasing/receive.ts';
import { returnToSupplier } from '../purchasing/returns.ts';
import { allocateSale } from '../sales/allocate.ts';
import type { Sale, SaleLine } from '../sales/documents.ts';
import { pickSale } from '../sales/pick.ts';
import { returnFromCustomer } from '../sales/returns.ts';
import { draftSale } from '../sales/sale.ts';
import { moveStock } from '../stock/move.ts';
import type { MovementRequest, RecordedMovement } from '../stock/movement.ts';
import { effectsOf } from '../trade/events.ts';
import { DAY, Scenario } from './scenario.ts';

type Keyed = { id: string };
type ReceiptRequestLine = Static<typeof ReceiptRequest>['lines'][number];

/** A line of a receipt, in brief. It costs 10 a unit, unless it says otherwise. */
type Delivery = { qty: string } & Partial<ReceiptRequestLine>;

/**
 * A scenario with master data, and the commonest commands in brief. A method that returns a `Command` has
 * not run it. Goods are of grade A and in the main warehouse, unless a test says otherwise.
 */
export class Shop extends Scenario {
  readonly unit = this.given(Units.create({ code: 'KG', name: 'Kilogram' }));
  readonly itemType = this.given(ItemTypes.create({ code: 'NEST', name: 'Nest', unit_id: this.unit.id }));
  readonly grades = ['A', 'B', 'C'].map((name) => this.given(ItemGrades.create({ code: name, name })));
  readonly main = this.given(Warehouses.create({ code: 'MAIN', name: 'Main' }));
  readonly branch = this.given(Warehouses.create({ code: 'BRANCH', name: 'Branch' }));
  readonly rack = this.newLocation('Rack');
  readonly supplier = this.given(Suppliers.create({ code: 'FARM', name: 'Farm' }));
  readonly customer = this.given(
    Customers.create({ code: 'IMP', name: 'Importer', address: 'Harbour road' }),
  );

  newLocation(name: string): MasterRecord {
    return this.given(Locations.create({ code: name, name, warehouse_id: this.main.id }));
  }

  /** A product with this much stock, which came in on `day`. */
  newProduct(stock = 0, day = DAY): Product {
    const sku = `SKU-${this.events.length}`;
    const details = {
      name: 'Bolt',
      category: 'Parts',
      description: null,
      price: '2.5',
      unit: 'pcs',
      min_stock: 0,
      image_id: null,
    };
    const product = this.given(createProduct({ sku, ...details }));
    if (stock > 0) this.given(this.move(product, 'in', stock, day));
    return product;
  }

  movement(product: Keyed, type: MovementRequest['type'], quantity: number, day = DAY): MovementRequest {
    const movement = { product_id: product.id, quantity, transaction_date: day };
    if (type !== 'adjustment') return { ...movement, type };
    return { ...movement, type, reason: 'stock_opname', notes: 'Counted the shelf' };
  }

  move(
    product: Keyed,
    type: MovementRequest['type'],
    quantity: number,
    day = DAY,
  ): Command<RecordedMovement> {
    return moveStock(this.movement(product, type, quantity, day));
  }

  stockOf({ id }: Keyed): number {
    return mustGet(this.state, Products, id).current_stock;
  }

  goods(grade = 0): Goods {
    return { item_type_id: this.itemType.id, item_grade_id: this.grades[grade]?.id ?? null };
  }

  draftPurchase(qty_ordered: string, unit_price = '10'): Command<Purchase> {
    const lines = [{ ...this.goods(), qty_ordered, unit_price }];
    return draftPurchase({ supplier_id: this.supplier.id, purchase_date: DAY, lines });
  }

  /** A purchase that has been submitted. */
  order(qty: string): Purchase {
    const { id } = this.given(this.draftPurchase(qty));
    return this.given(submitPurchase({ id }));
  }

  /** Drafts a receipt for a purchase's first line. */
  deliver(
    purchase: Purchase,
    qty_received: string,
    more: Partial<ReceiptRequestLine> = {},
  ): Command<Receipt> {
    const line = {
      purchase_line_id: purchase.lines[0]?.id,
      qty_received,
      warehouse_id: this.main.id,
      ...more,
    };
    return draftReceipt({ purchase_id: purchase.id, receipt_date: DAY, lines: [line] });
  }

  /** Drafts a receipt that has no purchase. */
  draftReceipt(deliveries: Delivery[], receipt_date = DAY): Command<Receipt> {
    const lines = deliveries.map(({ qty, ...more }) => ({
      ...this.goods(),
      qty_received: qty,
      unit_cost: '10',
      warehouse_id: this.main.id,
      ...more,
    }));
    return draftReceipt({ supplier_id: this.supplier.id, receipt_date, lines });
  }

  /** A lot that came in on a receipt of its own. */
  newLot(qty: string, more: Partial<ReceiptRequestLine> = {}, day = DAY): LotView {
    const { id } = this.given(this.draftReceipt([{ qty, ...more }], day));
    return this.given(generateLots({ id })).lots[0] as LotView;
  }

  /** A lot as it is now. */
  lot({ id }: Keyed): LotView {
    return lotViewsById(this.state, [id], this.now)[0] as LotView;
  }

  /** A lot's quantity, value and status. */
  figures(lot: Keyed): string[] {
    const { qty_on_hand, value, status } = this.lot(lot);
    return [qty_on_hand, value, status];
  }

  /** A lot's movements, oldest first. */
  ledger({ id }: Keyed): LotMovement[] {
    const postings = this.events.flatMap((event) => effectsOf(event)?.posting ?? []);
    return postings.flatMap(movementsOf).filter(({ lot_id }) => lot_id === id);
  }

  adjust(
    lot: Keyed,
    qty_change: string,
    more: Partial<Static<typeof AdjustmentRequest>> = {},
  ): ReturnType<typeof adjustLot> {
    return adjustLot({ inventory_lot_id: lot.id, adjustment_type: 'CORRECTION', qty_change, ...more });
  }

  /** The first result is of grade A, the second of B and the third of C. */
  sort(
    lot: Keyed,
    input_qty: string,
    results: { qty: string; unit_cost?: string }[],
    shrinkage_qty = '0',
  ): ReturnType<typeof sortLot> {
    return sortLot({
      may_revalue: true,
      source_lot_id: lot.id,
      input_qty,
      shrinkage_qty,
      results: results.map(({ qty, ...more }, grade) => ({ ...this.goods(grade), qty_result: qty, ...more })),
    });
  }

  /** Moves goods to the branch. */
  transfer({ id }: Keyed, qty?: string, transaction_date?: string): Command<Split> {
    return transferLot({ id, to_warehouse_id: this.branch.id, qty, transaction_date });
  }

  /** Makes goods grade B. */
  regrade({ id }: Keyed, qty?: string): Command<Split> {
    return regradeLot({ id, target_grade_id: this.goods(1).item_grade_id as string, qty });
  }

  merge(...lots: Keyed[]): Command<LotView> {
    return mergeLots({ lot_ids: lots.map(({ id }) => id) });
  }

  returnToSupplier(lot: Keyed, qty_returned: string): ReturnType<typeof returnToSupplier> {
    const lines = [{ inventory_lot_id: lot.id, qty_returned }];
    return returnToSupplier({ supplier_id: this.supplier.id, return_date: DAY, lines });
  }

  /** A draft of one line. */
  newSale(qty_sold: string, selling_price = '20'): Sale {
    const lines = [{ ...this.goods(), qty_sold, selling_price }];
    return this.given(draftSale({ customer_id: this.customer.id, sales_date: DAY, lines }));
  }

  allocate(sale: Sale, ...parts: [lot: Keyed, qty: string][]): Command<Sale> {
    const allocations = parts.map(([lot, qty]) => ({ inventory_lot_id: lot.id, qty_allocated: qty }));
    return allocateSale({ id: sale.id, lines: [{ sales_line_id: firstLineId(sale), allocations }] });
  }

  /** A sale that has reserved all that it sells of one lot. */
  reserve(lot: Keyed, qty: string): Sale {
    return this.given(this.allocate(this.newSale(qty), [lot, qty]));
  }

  pick(sale: Sale, lot: Keyed, qty_picked: string, picking_date?: string): Command<Sale> {
    const picked_allocations = [{ inventory_lot_id: lot.id, qty_picked }];
    return pickSale({
      id: sale.id,
      picking_date,
      lines: [{ sales_line_id: firstLineId(sale), picked_allocations }],
    });
  }

  /** A sale that has been picked from one lot. */
  sell(lot: Keyed, qty: string): Sale {
    return this.given(this.pick(this.reserve(lot, qty), lot, qty));
  }

  takeBack(
    sale: Sale,
    lot: Keyed,
    qty_returned: string,
    resolution: 'RESTOCK' | 'SCRAP' = 'RESTOCK',
    { return_date = DAY, return_condition }: { return_date?: string; return_condition?: string } = {},
  ): ReturnType<typeof returnFromCustomer> {
    const lines = [
      {
        sales_line_id: firstLineId(sale),
        inventory_lot_id: lot.id,
        qty_returned,
        resolution,
        return_condition,
      },
    ];
    return returnFromCustomer({ sales_id: sale.id, return_date, lines });
  }
}

function firstLineId(sale: Sale): string {
  return (sale.lines[0] as SaleLine).id;
}

/** What a sale's first line has of each lot. */
export function allocationsOf(sale: Sale): [lotId: string, qty: string][] {
  const { allocations } = sale.lines[0] as SaleLine;
  return allocations.map(({ inventory_lot_id, qty_allocated }) => [
    inventory_lot_id as string,
    qty_allocated,
  ]);
}
