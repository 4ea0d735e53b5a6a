// Coffee in lots: bought, sorted, moved and sold.
import { labels, read, TODAY } from './shop.ts';

const MISTAKE = { notes: 'Entered by mistake' };

async function buying(api, { supplier_id, item_type_id, warehouse_id, location_id }) {
  const lines = [{ item_type_id, qty_ordered: 600, unit_price: 6.4 }];
  const order = { supplier_id, purchase_date: TODAY, lines };
  const purchase = await api.post('/purchases', order);
  const path = `/purchases/${purchase.id}`;
  await read(api, '/purchases', purchase);
  await api.put(path, { supplier_invoice_no: 'INV-8841' });
  await api.post(`${path}/submit`, { notes: 'Confirmed by email' });
  await api.get(`${path}/print`);

  const delivery = (qty_received, fields = {}) => {
    const place = { warehouse_id, warehouse_location_id: location_id };
    const line = { purchase_line_id: purchase.lines[0].id, qty_received, ...place, ...fields };
    return { purchase_id: purchase.id, receipt_date: TODAY, lines: [line] };
  };
  const deliver = (qty, fields?) => api.post('/receipts', delivery(qty, fields));
  const receipt = await deliver(480.5, { supplier_lot_no: 'HG-26-114', expiry_date: '2027-04-30' });
  const { lots } = await api.post(`/receipts/${receipt.id}/generate-lots`);
  await read(api, '/receipts', receipt);
  await read(api, '/lots', lots[0]);
  await api.get(`/receipts/${receipt.id}/print`);

  await api.refused('OVER_RECEIPT', 'POST', '/receipts', delivery(1200));
  await api.post(`/receipts/${(await deliver(60)).id}/cancel`, MISTAKE);
  const twice = await deliver(60);
  await api.post(`/receipts/${twice.id}/generate-lots`);
  await api.post(`/receipts/${twice.id}/reverse`, MISTAKE);
  await api.post(`/purchases/${(await api.post('/purchases', order)).id}/cancel`, { notes: 'Ordered twice' });

  const charge = (amount) =>
    api.post(`/receipts/${receipt.id}/costs`, {
      charges: [{ description: 'Freight', amount, spread_by: 'quantity' }],
    });
  await read(api, '/cost-corrections', await charge(96.1));
  await api.post(`/cost-corrections/${(await charge(96.1)).id}/reverse`, { notes: 'Charged twice' });

  const returned = [{ inventory_lot_id: lots[0].id, qty_returned: 20.5 }];
  const sentBack = { supplier_id, return_date: TODAY, notes: 'A wet sack', lines: returned };
  await read(api, '/purchase-returns', await api.post('/purchase-returns', sentBack));
  return lots[0];
}

async function sorting(api, { item_type_id, first_grade, second_grade }, lot) {
  const sort = () =>
    api.post('/sorting-sessions', {
      source_lot_id: lot.id,
      input_qty: 200,
      shrinkage_qty: 2.5,
      results: [
        { item_type_id, item_grade_id: first_grade, qty_result: 150 },
        { item_type_id, item_grade_id: second_grade, qty_result: 47.5 },
      ],
    });
  await read(api, '/sorting-sessions', await sort());
  await api.post(`/sorting-sessions/${(await sort()).id}/reverse`, MISTAKE);
  const { data } = await api.aside.read(`/lots?item_grade_id=${first_grade}&status=ACTIVE`);
  return data[0];
}

async function selling(api, { customer_id, item_type_id, first_grade }, lot) {
  const lines = [{ item_type_id, item_grade_id: first_grade, qty_sold: 30, selling_price: 9.8 }];
  const draft = () => api.post('/sales', { customer_id, sales_date: TODAY, lines });
  const sale = await draft();
  const path = `/sales/${sale.id}`;
  const sales_line_id = sale.lines[0].id;
  await api.put(path, { delivery_address: 'Stall 12, Old market' });
  const allocation = {
    lines: [{ sales_line_id, allocations: [{ inventory_lot_id: lot.id, qty_allocated: 30 }] }],
  };

  await api.post(`/lots/${lot.id}/hold`, { reason: 'Waiting for the moisture test' });
  await api.refused('LOT_ON_HOLD', 'POST', `${path}/allocate`, allocation);
  await api.post(`/lots/${lot.id}/release`, { notes: 'The test was passed' });

  await api.post(`${path}/allocate`, allocation);
  await api.post(`${path}/deallocate`, { notes: 'The oldest should go first' });
  await api.post(`${path}/auto-allocate`, { policy: 'FEFO' });
  await api.post(`${path}/confirm-picking`, { picking_date: TODAY });
  await read(api, '/sales', sale);
  await api.get(`${path}/print`);
  const back = { sales_line_id, inventory_lot_id: lot.id, qty_returned: 5, resolution: 'RESTOCK' };
  await read(
    api,
    '/sales-returns',
    await api.post('/sales-returns', { sales_id: sale.id, return_date: TODAY, lines: [back] }),
  );
  await api.post(`/sales/${(await draft()).id}/cancel`, { notes: 'Ordered twice' });
}

async function expired(api, { supplier_id, customer_id, item_type_id, warehouse_id }) {
  const sample = { item_type_id, warehouse_id, qty_received: 2, unit_cost: 6, expiry_date: '2026-05-08' };
  const receipt = await api.post('/receipts', { supplier_id, receipt_date: '2026-05-04', lines: [sample] });
  const { lots } = await api.post(`/receipts/${receipt.id}/generate-lots`);
  const sold = [{ item_type_id, qty_sold: 2, selling_price: 9 }];
  const sale = await api.post('/sales', { customer_id, sales_date: TODAY, lines: sold });
  const allocations = [{ inventory_lot_id: lots[0].id, qty_allocated: 2 }];
  const lines = [{ sales_line_id: sale.lines[0].id, allocations }];
  await api.refused('LOT_EXPIRED', 'POST', `/sales/${sale.id}/allocate`, { lines });
}

async function keeping(api, { roastery_id, second_grade, reason_id }, lot) {
  const path = `/lots/${lot.id}`;
  await api.get(`${path}/movements`);
  await api.get(`${path}/trace`);
  await api.get(`${path}/recall`);
  await labels(api, path, { format: 'zpl' });
  const loss = { inventory_lot_id: lot.id, adjustment_type: 'SHRINKAGE', reason_id, qty_change: -0.75 };
  await read(api, '/stock-adjustments', await api.post('/stock-adjustments', loss));
  await api.post(`/stock-adjustments/${(await api.post('/stock-adjustments', loss)).id}/reverse`, MISTAKE);

  // A new lot's first movement has the lot's id.
  const move = async () =>
    (await api.post(`${path}/transfer`, { to_warehouse_id: roastery_id, qty: 15 })).lot.id;
  const parts = [await move(), await move()];
  await api.post(`/lot-movements/${await move()}/reverse`, MISTAKE);
  const moved = await move();
  await api.post(`/lots/${moved}/movements/${moved}/reverse`, MISTAKE);
  const merged = await api.post('/lots/merge', { lot_ids: parts, notes: 'Into one bin' });
  await api.refused('LOT_CLOSED', 'POST', `/lots/${parts[0]}/hold`, {});
  await api.post(`${path}/regrade`, { target_grade_id: second_grade, qty: 10, notes: 'Faded' });
  await api.post(`/lots/${merged.id}/correct`, { expiry_date: '2027-03-31', notes: 'As on the sack' });
  await api.post(`/lots/${merged.id}/recall`, { reason: 'Mould was found in the bin' });
}

export async function trade(api, master) {
  const received = await buying(api, master);
  const lot = await sorting(api, master, received);
  await selling(api, master, lot);
  await keeping(api, master, lot);
  await expired(api, master);
  return { lot };
}
