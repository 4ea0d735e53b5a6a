import { DAY, unique } from './api.ts';

/** Master data of its own in a tenant, and the steps of the lot trade in brief. Lots are of the first grade. */
export async function newTrade(api, supplierFields = {}) {
  const add = (path, name, fields = {}) => api.create(path, { code: unique('C'), name, ...fields });
  const unit = await add('/units', 'Kilogram');
  const warehouse = await add('/warehouses', 'Main');
  const [supplier, customer, type, location, branch, reason, ...grades] = await Promise.all([
    add('/suppliers', 'Farm', { bank_name: 'Bank', bank_account_number: '5550001', ...supplierFields }),
    add('/customers', 'Importer', { phone: '0800', address: 'Harbour road' }),
    add('/item-types', 'Nest', { unit_id: unit.id }),
    add('/warehouse-locations', 'Rack', { warehouse_id: warehouse.id }),
    add('/warehouses', 'Branch'),
    add('/adjustment-reasons', 'Drying'),
    ...['A', 'B', 'C'].map((name) => add('/item-grades', name)),
  ]);
  const goods = (grade = 0) => ({ item_type_id: type.id, item_grade_id: grades[grade].id });
  const trade = {
    unit,
    warehouse,
    supplier,
    customer,
    type,
    location,
    branch,
    reason,
    grades,
    goods,
    lot: (lot) => api.read(`/lots/${lot.id ?? lot.lot_id}`),
    async order(qty_ordered, unit_price = 10) {
      const { id } = await api.create('/purchases', {
        supplier_id: supplier.id,
        purchase_date: DAY,
        lines: [{ ...goods(), qty_ordered, unit_price }],
      });
      return api.create(`/purchases/${id}/submit`);
    },
    receiptBody: (lines, receipt_date = DAY) => ({
      supplier_id: supplier.id,
      receipt_date,
      lines: lines.map(({ qty, cost = 10, date: _, ...more }) => ({
        ...goods(),
        qty_received: qty,
        unit_cost: cost,
        warehouse_id: warehouse.id,
        ...more,
      })),
    }),
    async receive(...lines) {
      const { id } = await api.create('/receipts', trade.receiptBody(lines, lines[0].date));
      return (await api.create(`/receipts/${id}/generate-lots`)).lots;
    },
    draft: (qty_sold, selling_price = 20, grade = 0) =>
      api.create('/sales', {
        customer_id: customer.id,
        sales_date: DAY,
        lines: [{ ...goods(grade), qty_sold, selling_price }],
      }),
    allocate: (sale, ...parts) =>
      api.post(`/sales/${sale.id}/allocate`, {
        lines: [
          {
            sales_line_id: sale.lines[0].id,
            allocations: parts.map(([lot, qty]) => ({ inventory_lot_id: lot.id, qty_allocated: qty })),
          },
        ],
      }),
    async sell(qty, ...parts) {
      const { status, text, body } = await trade.allocate(await trade.draft(qty), ...parts);
      if (status !== 200) throw new Error(text);
      return body;
    },
    pick: (sale, lot, qty_picked) =>
      api.post(`/sales/${sale.id}/confirm-picking`, {
        lines: [
          { sales_line_id: sale.lines[0].id, picked_allocations: [{ inventory_lot_id: lot.id, qty_picked }] },
        ],
      }),
    sortBody: (lot, input_qty, results, shrinkage_qty = 0) => ({
      source_lot_id: lot.id,
      input_qty,
      shrinkage_qty,
      results: results.map((qty_result, grade) => ({ ...goods(grade), qty_result })),
    }),
    adjustBody: (lot, qty_change, adjustment_type = 'CORRECTION') => ({
      inventory_lot_id: lot.id,
      adjustment_type,
      qty_change,
      reason_id: reason.id,
    }),
    returnBody: (sale, lot, qty_returned, resolution = 'RESTOCK') => ({
      sales_id: sale.id,
      return_date: DAY,
      lines: [{ sales_line_id: sale.lines[0].id, inventory_lot_id: lot.id, qty_returned, resolution }],
    }),
  };
  return trade;
}
