// Assets, and lending them.
import { labels, masterRecord, read } from './shop.ts';

export async function equipment(api, clock) {
  const tools = { code: 'INSTR', name: 'Instruments' };
  const category_id = await masterRecord(api, '/asset-categories', tools, {
    description: 'Calibrated yearly',
  });
  const meter = { asset_code: 'METER-01', name: 'Moisture meter', serial_number: 'MM-48213', category_id };
  const asset = await api.post('/assets', meter);
  const path = `/assets/${asset.id}`;
  await read(api, '/assets', asset);
  await api.get('/assets/list_assets');
  await api.get(`${path}/get_asset`);
  await api.put(path, { description: 'With its case' });
  await api.delete(path);
  await api.patch(`${path}/restore`);
  await labels(api, path, { format: 'zpl' });

  const scale = { asset_code: 'SCALE-01', name: 'Bench scale', serial_number: 'BS-7730', category_id };
  const other = await api.post('/assets/create_asset', scale);
  await api.put(`/assets/${other.id}/update_asset`, { current_status: 'decommissioned' });
  await api.delete(`/assets/${other.id}/delete_asset`);

  const request = { asset_id: asset.id, due_date: '2026-05-11T19:00:00+07:00', notes: 'For a farm visit' };
  const ask = () => api.post('/loans', request);
  const loan = await ask();
  await read(api, '/loans', loan);
  await api.get(`${path}/loans`);
  await api.post(`/loans/${(await ask()).id}/reject`, { notes: 'Asked for twice' });
  await api.post(`/loans/${(await ask()).id}/cancel`, { notes: 'No longer needed' });
  await api.post(`/loans/${loan.id}/approve`, { notes: 'Bring it back today' });
  await api.post(`/loans/${loan.id}/start`, { notes: 'Taken with its case' });
  await api.get(`${path}/availability`);
  await api.refused('ASSET_UNAVAILABLE', 'POST', '/loans', request);
  await api.post(`/loans/${loan.id}/extend`, { due_date: '2026-05-11T20:00:00+07:00' });
  clock.set('2026-05-11T13:30:00Z');
  await api.post('/loans/check-overdue');
  await api.post(`/loans/${loan.id}/return`, { notes: 'In good order' });
}
