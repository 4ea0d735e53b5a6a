import sharp from 'sharp';
import { DAY, productBody, stockedProduct, unique } from '../support/api.ts';
import { userBody } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

/** One record of every kind in a tenant. Ids go by the field, or the path segment, that takes them. */
export async function recordsOf(tenant, webhookUrl = tenant.owner.url) {
  const api = tenant.owner;
  const form = new FormData();
  const image = await sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  form.set('image', new Blob([image]), 'dot.png');
  for (const [name, value] of Object.entries(productBody())) form.set(name, String(value));

  const trade = await newTrade(api);
  const purchase = await trade.order(100);
  const receipt = await api.create('/receipts', trade.receiptBody([{ qty: 1 }]));
  const [lot] = await trade.receive({ qty: 100 });
  const sale = await trade.sell(10, [lot, 10]);
  await trade.pick(sale, lot, 5);
  const returned = { inventory_lot_id: lot.id, qty_returned: 1 };
  const idOf = async (path, body?) => (await api.create(path, body)).id;

  const freighted = await idOf('/receipts', trade.receiptBody([{ qty: 2 }]));
  await api.create(`/receipts/${freighted}/generate-lots`);
  const charges = [{ description: 'Freight', amount: 3 }];

  const product = await stockedProduct(api, 100);
  const productLines = [{ product_id: product.id, quantity: 1 }];

  const category_id = await idOf('/asset-categories', { name: 'Tools' });
  const asset_id = await idOf('/assets', { asset_code: 'A', name: 'Drill', serial_number: '1', category_id });

  const ids = {
    'category_id asset-categories': category_id,
    'asset_id assets': asset_id,
    loans: await idOf('/loans', { asset_id }),
    'supplier_id suppliers': trade.supplier.id,
    'customer_id customers': trade.customer.id,
    'unit_id base_unit_id units': trade.unit.id,
    'item_type_id item-types': trade.type.id,
    'item_grade_id target_grade_id item-grades': trade.grades[0].id,
    'warehouse_id from_warehouse_id to_warehouse_id warehouses': trade.warehouse.id,
    'warehouse_location_id to_location_id warehouse-locations': trade.location.id,
    'reason_id adjustment-reasons': trade.reason.id,
    'purchase_id purchases': purchase.id,
    purchase_line_id: purchase.lines[0].id,
    receipts: receipt.id,
    receipt_line_id: receipt.lines[0].id,
    'cost-corrections': await idOf(`/receipts/${freighted}/costs`, { charges }),
    'lots lot_ids source_lot_id inventory_lot_id': lot.id,
    'sales_id sales': sale.id,
    sales_line_id: sale.lines[0].id,
    labels: await idOf(`/lots/${lot.id}/print-label`),
    'sorting-sessions': await idOf('/sorting-sessions', trade.sortBody(lot, 1, [1])),
    'stock-adjustments': await idOf('/stock-adjustments', trade.adjustBody(lot, -1)),
    'sales-returns': await idOf('/sales-returns', trade.returnBody(sale, lot, 1)),
    'purchase-returns': await idOf('/purchase-returns', {
      supplier_id: trade.supplier.id,
      return_date: DAY,
      lines: [returned],
    }),
    'tenant_id tenants': tenant.id,
    'user_id pic_user_id users members': (await api.create('/users', userBody('user'))).id,
    'role_id roles': (await api.create('/roles', { name: unique('role'), permissions: [] })).id,
    'api-keys': (await api.create('/api-keys', { name: 'Till', role: 'user' })).id,
    'product_id products history': product.id,
    reservations: await idOf('/reservations', { lines: productLines, expires_in: null }),
    transfers: await idOf('/stock/transfers', {
      to_warehouse_id: trade.warehouse.id,
      in_transit: true,
      lines: productLines,
    }),
    transactions: (await api.read('/stock/history')).data[0].id,
    'movements lot-movements': lot.id,
    'stock-counts': await idOf('/stock-counts', { lines: [{ inventory_lot_id: lot.id, counted_qty: 1 }] }),
    webhooks: await idOf('/webhooks', { url: webhookUrl, event_types: ['LoanFellOverdue'] }),
    images: (await api.create('/products', form)).image_url.split('/').at(-1),
    'audit-logs': (await api.read('/audit-logs?entity_type=product')).data[0].id,
  };
  return Object.fromEntries(
    Object.entries(ids).flatMap(([names, id]) => names.split(' ').map((name) => [name, id])),
  );
}
