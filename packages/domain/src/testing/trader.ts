import type { Static } from 'typebox';
import { type CostsRequest, correctCosts } from '../costing/correct-costs.ts';
import type { CostCorrection } from '../costing/documents.ts';
import type { Command } from '../kernel/command.ts';
import { mustGet } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { Products } from '../products/product.ts';
import type { Receipt } from '../purchasing/documents.ts';
import { draftReceipt, generateLots } from '../purchasing/receive.ts';
import type { Sale } from '../sales/documents.ts';
import { draftSale } from '../sales/sale.ts';
import { moveStock } from '../stock/move.ts';
import type { RecordedMovement } from '../stock/movement.ts';
import { Branches } from './branches.ts';
import { DAY } from './scenario.ts';

type Keyed = { id: string };

/** A shop that also buys and sells products on documents, and minds their cost. */
export class Trader extends Branches {
  /** A product's stock, what that cost, and its average. */
  costsOf({ id }: Keyed): unknown[] {
    const { current_stock, stock_cost = null, average_cost = null } = mustGet(this.state, Products, id);
    return [current_stock, stock_cost, average_cost];
  }

  stockIn({ id }: Keyed, quantity: number, unit_cost?: string): RecordedMovement {
    return this.given(moveStock({ type: 'in', product_id: id, quantity, unit_cost, transaction_date: DAY }));
  }

  /** A finalized receipt of one product. */
  receive({ id: product_id }: Keyed, qty_received: string, unit_cost: string): Receipt {
    const lines = [{ product_id, qty_received, unit_cost }];
    const { id } = this.given(draftReceipt({ supplier_id: this.supplier.id, receipt_date: DAY, lines }));
    return this.given(generateLots({ id }));
  }

  /** A draft with a line for each quantity. */
  saleOf({ id: product_id }: Keyed, ...quantities: string[]): Sale {
    const lines = quantities.map((qty_sold) => ({ product_id, qty_sold, selling_price: '20' }));
    return this.given(draftSale({ customer_id: this.customer.id, sales_date: DAY, lines }));
  }

  receiptOf({ id }: Keyed): Keyed {
    return { id: mustGet(this.state, Lots, id).receipt_id as string };
  }

  freight({ id }: Keyed, amount: string, more: Static<typeof CostsRequest> = {}): Command<CostCorrection> {
    return correctCosts({ id, charges: [{ description: 'Freight', amount, spread_by: 'value' }], ...more });
  }
}

/** Where a correction went: to stock, cost of sales, shrinkage, returns and revaluation. */
export function partsOf(correction: CostCorrection): string[] {
  const { to_stock, to_cost_of_sales, to_shrinkage, to_returns, to_revaluation } = correction;
  return [to_stock, to_cost_of_sales, to_shrinkage, to_returns, to_revaluation];
}
