import { type Product, STOCK_STATUSES, stockStatus } from './product.ts';

type Levels = Pick<Product, 'current_stock' | 'min_stock'>;

function severityOf(levels: Levels): number {
  return STOCK_STATUSES.indexOf(stockStatus(levels));
}

/**
 * The one rule for `StockLow`: it is due when a change makes a product's status worse, or leaves it low
 * while the message is still owed. So a new product sends none, and nor does a delivery that is too small.
 */
export function isAlertDue(before: Levels & { is_alert_owed?: boolean }, after: Levels): boolean {
  if (stockStatus(after) === 'available') return false;
  return before.is_alert_owed === true || severityOf(after) > severityOf(before);
}
