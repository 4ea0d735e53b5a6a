import { correctCosts } from '@gudang/domain/costing/correct-costs';
import { Customers, Suppliers, Warehouses } from '@gudang/domain/master-data/kinds';
import { createProduct } from '@gudang/domain/products/catalogue';
import { draftPurchase, submitPurchase } from '@gudang/domain/purchasing/purchase';
import { draftReceipt, generateLots } from '@gudang/domain/purchasing/receive';
import { autoAllocateSale } from '@gudang/domain/sales/auto-allocate';
import { pickSale } from '@gudang/domain/sales/pick';
import { draftSale } from '@gudang/domain/sales/sale';
import { type Act, DAYS, type Stage } from './stage.ts';

const GOODS = [
  { sku: 'POT-1L', name: 'Stewing pot, 1 l', price: '240000', cost: 150_000 },
  { sku: 'BOWL-SET', name: 'Bowls, set of four', price: '130000', cost: 80_000 },
];

const ROUND_DAYS = 28;
const QTY_DELIVERED = 40;

/**
 * Crockery for hotels, on documents. A delivery comes every four weeks, and its freight bill after some of it is sold.
 * What an order lacks is shipped from the next delivery.
 */
export async function wholesale(stage: Stage): Promise<Act> {
  const { run, day, between } = stage;
  const { id: supplier_id } = await run(Suppliers.create({ code: 'KASONGAN', name: 'Kasongan pottery' }));
  const { id: customer_id } = await run(
    Customers.create({ code: 'HOTEL', name: 'Harbour hotel', address: 'Surabaya' }),
  );
  const { id: warehouse_id } = await run(Warehouses.create({ code: 'DEPOT', name: 'Crockery depot' }));
  for (const { cost: _, ...goods } of GOODS) {
    const details = { category: 'Crockery', unit: 'pcs', min_stock: 10, description: null, image_id: null };
    await run(createProduct({ ...goods, ...details }));
  }

  async function order(round: number): Promise<{ id: string; lines: { id: string }[] }> {
    const lines = GOODS.map(({ sku, cost }) => ({
      sku,
      qty_ordered: String(QTY_DELIVERED),
      unit_price: String(cost + between(-5, 5) * 1000),
    }));
    const header = { supplier_id, purchase_date: day(), supplier_invoice_no: `KP-${100 + round}` };
    const { id } = await run(draftPurchase({ ...header, lines }));
    return run(submitPurchase({ id }));
  }

  async function receive(): Promise<string> {
    const lines = purchase.lines.map(({ id }) => ({
      purchase_line_id: id,
      qty_received: String(QTY_DELIVERED),
      warehouse_id,
    }));
    const { id } = await run(draftReceipt({ purchase_id: purchase.id, receipt_date: day(), lines }));
    await run(generateLots({ id }));
    return id;
  }

  /** Ships what there is. Returns the sale's id if some of it has to wait. */
  async function ship(id: string): Promise<string | undefined> {
    await run(autoAllocateSale({ id, policy: 'FIFO', allow_partial: true }));
    const { status } = await run(pickSale({ id }));
    return status === 'COMPLETED' ? undefined : id;
  }

  async function sell(quantity: number): Promise<string | undefined> {
    const lines = GOODS.map(({ sku, price }) => ({ sku, qty_sold: String(quantity), selling_price: price }));
    const { id } = await run(draftSale({ customer_id, sales_date: day(), lines }));
    return ship(id);
  }

  async function addFreight(): Promise<void> {
    const freight = { description: 'Freight', amount: String(between(30, 50) * 10_000) };
    await run(correctCosts({ id: receiptId, charges: [{ ...freight, spread_by: 'value' }] }));
  }

  let purchase = { id: '', lines: [] as { id: string }[] };
  let receiptId = '';
  let backorderId: string | undefined;
  let qtySold = 0;
  return {
    async playDay(dayNumber) {
      const round = Math.floor(dayNumber / ROUND_DAYS);
      const dayOfRound = dayNumber % ROUND_DAYS;
      if (dayOfRound === 0) {
        purchase = await order(round);
      } else if (dayOfRound === 3) {
        receiptId = await receive();
        if (backorderId) backorderId = await ship(backorderId);
      } else if (dayOfRound === 7) {
        const quantity = between(10, 20);
        qtySold += quantity;
        await sell(quantity);
      } else if (dayOfRound === 12) {
        await addFreight();
      } else if (dayOfRound === 21) {
        // The year's last order is always too large, so a backorder is left to look at.
        const isLast = dayNumber + ROUND_DAYS >= DAYS;
        const inStock = (round + 1) * QTY_DELIVERED - qtySold;
        const quantity = inStock + (isLast ? 6 : between(-8, 4));
        qtySold += quantity;
        backorderId = await sell(quantity);
      }
    },
    suggestions: () => [
      [`/sales/${backorderId}`, 'an order that has shipped in part, with its backorder'],
      [
        `/cost-corrections?receipt_id=${receiptId}`,
        'late freight, shared between the stock and the cost of sales',
      ],
    ],
  };
}
