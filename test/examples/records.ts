// Reports, history, imports and webhooks.
import { TABLE_REPORTS } from '@gudang/projections/reports/reports';
import { until } from '../support/waiting.ts';
import { read, TODAY } from './shop.ts';

const IMPORTS = {
  products: 'sku,name,category,price,unit\nFILTER-02,Paper filters,Brewing,4.5,box\n',
  stock: 'sku,quantity,unit_cost\nFILTER-02,80,1.9\n',
  assets: 'asset_code,name,category\nJACK-01,Pallet jack,Handling\n',
  suppliers: 'code,name\nLAKESIDE,Lakeside estate\n',
  customers: 'code,name\nSTATION,Station kiosk\n',
  lots: 'supplier,supplier_lot_no,item_type,grade,warehouse,quantity,unit_cost\nLAKESIDE,LS-0412,ARABICA,G1,MAIN,60,6.9\n',
};

export async function reports(api, lot) {
  const queries = { traceability: `?lot_id=${lot.id}`, ledger: '?limit=3', 'journal-entries': '?limit=4' };
  await api.get('/dashboard/summary');
  const [product] = (await api.aside.read('/products?sort=-current_stock')).data;
  await api.get(`/products/${product.id}/balances`);
  await api.get(`/lots/${lot.id}/balances`);
  await api.get(`/names?id=${product.id},${lot.id}`);
  await api.get(`/reports/stock-movement?start_date=${TODAY}&end_date=${TODAY}`);
  for (const name of ['stock', 'inventory-value', ...Object.keys(TABLE_REPORTS)]) {
    await api.get(`/reports/${name}${queries[name] ?? ''}`);
  }
  await api.get('/reports/export?type=stock&format=csv');
}

export async function history(api) {
  const { data } = await api.get('/audit-logs?limit=2');
  await api.get(`/audit-logs/${data[0].id}`);
  await api.get('/events?limit=3');
  await api.get('/events/latest?type=StockIssued&limit=1');
  await api.get(`/moment?day=${TODAY}`);
  for (const name of ['export', 'rights', 'checkpoint']) await api.get(`/events/${name}`);
}

export async function files(api) {
  for (const [kind, csv] of Object.entries(IMPORTS)) {
    await api.get(`/imports/${kind}/template`);
    await api.post(`/imports/${kind}`, csv, { 'content-type': 'application/octet-stream' });
  }
}

export async function webhooks(api, receiver) {
  const url = new URL('/hooks/gudang', receiver.url).href;
  const webhook = await api.post('/webhooks', { url, event_types: ['StockIssued'] });
  const path = `/webhooks/${webhook.id}`;
  await read(api, '/webhooks', webhook);
  await api.post('/stock/out', { sku: 'FILTER-02', quantity: 1, transaction_date: TODAY });
  await until(async () => (await api.aside.read(`${path}/deliveries`)).data[0]?.response_status);
  await api.get(`${path}/deliveries`);
  await api.delete(path);
}
