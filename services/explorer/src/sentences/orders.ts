// Purchases, receipts, sales and their returns.
import { isZero } from '@gudang/domain/values/decimal';
import { inWords } from '../ui/format.ts';
import { posted, undone } from './lots.ts';
import { postingChanges } from './posting.ts';
import type { Change, Part, Telling } from './telling.ts';
import {
  change,
  choice,
  dated,
  fieldChanges,
  figure,
  listed,
  numbered,
  record,
  type Scene,
  say,
  type Tellers,
  text,
} from './words.ts';

const SHARES = ['to_stock', 'to_cost_of_sales', 'to_shrinkage', 'to_returns', 'to_revaluation'] as const;

interface Goods {
  product_id?: string | null;
  sku?: string | null;
  item_type_id?: string | null;
  item_grade_id?: string | null;
  inventory_lot_id?: string | null;
}

function goodsOf(
  qty: string,
  { product_id, sku, item_type_id, item_grade_id, inventory_lot_id }: Goods,
): Part[] {
  const id = product_id ?? inventory_lot_id;
  const grade = item_grade_id && say` (${record(item_grade_id)})`;
  return say`${figure(qty)} of ${id ? record(id, sku) : say`${record(item_type_id ?? '')}${grade}`}`;
}

function total(amount: string): Change {
  return change(['Total'], undefined, amount);
}

function statusOf({ header }: { header?: { status?: string } }): Change[] {
  return header?.status ? [{ label: ['Now'], to: choice(header.status) }] : [];
}

/** An edit holds the new values alone. */
function edited(
  noun: string,
  document: { id: string; number: string; header?: object },
  lines: Part[],
): Telling {
  const { status: _, ...header } = (document.header ?? {}) as Record<string, unknown>;
  return {
    deed: say`edited the ${noun} ${numbered(document)}${lines.length > 0 && say`, to ${lines}`}`,
    changes: fieldChanges({}, header),
  };
}

export const purchaseTellers: Tellers = {
  PurchaseDrafted: ({ purchase }, scene) => ({
    deed: say`drafted the purchase ${numbered(purchase)} from ${record(purchase.supplier_id, purchase.supplier_name)}: ${listed(purchase.lines, scene, (line) => goodsOf(line.qty_ordered, line))}${dated(purchase.purchase_date, scene)}`,
    changes: [total(purchase.total_amount)],
    remark: purchase.notes,
  }),
  PurchaseEdited: ({ purchase }, scene) =>
    edited(
      'purchase',
      purchase,
      listed(purchase.new_lines ?? [], scene, (line) => goodsOf(line.qty_ordered, line)),
    ),
  PurchaseSubmitted: ({ purchase, notes }) => ({
    deed: say`submitted the purchase ${numbered(purchase)}`,
    remark: notes,
  }),
  PurchaseCancelled: ({ purchase, notes }) => ({
    deed: say`cancelled what was open of the purchase ${numbered(purchase)}`,
    remark: notes,
  }),
  ReceiptDrafted: ({ receipt }, scene) => ({
    deed: say`drafted the receipt ${numbered(receipt)} from ${record(receipt.supplier_id, receipt.supplier_name)}, accepting ${listed(receipt.lines, scene, (line) => goodsOf(line.qty_accepted, line))}${dated(receipt.receipt_date, scene)}`,
    changes: [total(receipt.total_value)],
    remark: receipt.notes,
  }),
  ReceiptCancelled: ({ receipt, notes }) => ({
    deed: say`cancelled the receipt ${numbered(receipt)}`,
    remark: notes,
  }),
  LotsReceived: ({ receipt, purchase, posting }, scene) =>
    posted(
      say`finalized the receipt ${numbered(receipt)}${purchase && say` of ${numbered(purchase)}`}`,
      { posting },
      scene,
    ),
  ReceiptReversed: (data, scene) => undone(say`the receipt ${numbered(data.receipt)}`, data, scene),
  PurchaseReturned({ purchase_return: sent, posting }, scene) {
    const goods = listed(sent.lines, scene, (line) => goodsOf(line.qty_returned, line));
    return posted(
      say`sent ${goods} back to ${record(sent.supplier_id, sent.supplier_name)}, as ${numbered(sent)}`,
      { posting, notes: sent.notes },
      scene,
    );
  },
  ReceiptCostsCorrected({ cost_correction: correction, posting }, scene) {
    const { receipt_id, receipt_number, total_amount, charges, reversal_of, notes } = correction;
    const reasons =
      charges.length > 0 && say` (${text(charges.map(({ description }) => description).join(', '))})`;
    const deed = say`changed the cost of ${record(receipt_id, receipt_number)} by ${figure(total_amount)}${reasons}, as ${numbered(correction)}`;
    const shares = SHARES.filter((name) => !isZero(correction[name])).map((name) =>
      change([inWords(name)], undefined, correction[name]),
    );
    return {
      ...posted(deed, { posting, notes }, scene),
      changes: [...shares, ...postingChanges(posting, scene)],
      tone: reversal_of ? 'reversal' : undefined,
    };
  },
};

function saleTeller(words: (sale: Part) => Part[]) {
  return (
    data: Parameters<typeof posted>[1] & {
      sale: { id: string; number: string; header?: { status?: string } };
    },
    scene: Scene,
  ): Telling => ({
    ...posted(words(numbered(data.sale)), data, scene),
    changes: [...postingChanges(data.posting, scene), ...statusOf(data.sale)],
  });
}

export const saleTellers: Tellers = {
  SaleDrafted: ({ sale }, scene) => ({
    deed: say`drafted the sale ${numbered(sale)} to ${record(sale.customer_id, sale.customer_name)}: ${listed(sale.lines, scene, (line) => goodsOf(line.qty_sold, line))}${dated(sale.sales_date, scene)}`,
    changes: [total(sale.total_amount)],
    remark: sale.notes,
  }),
  SaleEdited: ({ sale }, scene) =>
    edited(
      'sale',
      sale,
      listed(sale.new_lines ?? [], scene, (line) => goodsOf(line.qty_sold, line)),
    ),
  SaleAllocated: saleTeller((sale) => say`allocated goods to the sale ${sale}`),
  SaleDeallocated: saleTeller((sale) => say`freed the goods of the sale ${sale}`),
  SalePicked: saleTeller((sale) => say`picked goods for the sale ${sale}`),
  SaleCancelled: saleTeller((sale) => say`cancelled the sale ${sale}`),
  SaleReturned({ sales_return: taken, sale, posting }, scene) {
    const goods = listed(
      taken.lines,
      scene,
      (line) => say`${goodsOf(line.qty_returned, line)} to ${choice(line.resolution)}`,
    );
    return posted(
      say`took back ${goods}, from the sale ${numbered(sale)}, as ${numbered(taken)}`,
      { posting, notes: taken.notes },
      scene,
    );
  },
};
