// Accounts, roles and tenants. Each account is named for a job.
import { read } from './shop.ts';

const PASSWORD = 'First-passw0rd';
const NEW_PASSWORD = 'Second-passw0rd';
const RESET_PASSWORD = 'Third-passw0rd';

function account(username, name) {
  return { username, name, email: `${username}@example.com`, password: PASSWORD };
}

async function users(api, base, fields) {
  const user = await api.post(base, { ...fields, role: 'staff' });
  const path = `${base}/${user.id}`;
  await api.get(`${base}?limit=2`);
  await api.get(path);
  await api.put(path, { language: 'id' });
  await api.post(`${path}/reset-password`, { new_password: NEW_PASSWORD });
  await api.post(`${path}/deactivate`, { revoke_credentials: true });
  await api.post(`${path}/activate`);
  await api.delete(path, { revoke_credentials: true });
}

async function roles(api) {
  const permissions = ['products:read', 'stock:read'];
  const role = await api.post('/roles', { name: 'stock_viewer', description: 'Sees stock', permissions });
  await api.get('/roles?limit=1');
  await api.get(`/roles/${role.id}`);
  await api.put(`/roles/${role.id}`, { permissions: [...permissions, 'lots:read'] });
  await api.delete(`/roles/${role.id}`);
  const opening = { name: 'tills:open', description: 'Open a till', category: 'Tills', scope: 'TENANT' };
  await api.post('/admin/permissions', opening);
  await api.get('/admin/permissions?limit=2');
  const key = await api.post('/api-keys', { name: 'Web shop', role: 'staff' });
  await api.get('/api-keys');
  await api.delete(`/api-keys/${key.id}`);
}

async function selfService(api, as, mail) {
  const guest = as();
  const applicant = account('buyer', 'Buying desk');
  const { email, username } = applicant;
  const user = await guest.post('/auth/register', applicant);
  await guest.post('/auth/verify-email', { token: (await mail.wait(email)).token });
  await api.post(`/users/${user.id}/activate`);
  const session = await guest.post('/auth/login', { username, password: PASSWORD });
  const { token } = await guest.post('/auth/refresh', { refresh_token: session.refresh_token });
  const buyer = as(token);
  await buyer.get('/auth/me');
  await buyer.get('/users/profile');
  await buyer.put('/users/profile', { timezone: 'Asia/Jakarta' });
  await buyer.refused('FORBIDDEN', 'POST', '/periods/close', { through: '2026-04-30' });
  await buyer.post('/users/change-password', { current_password: PASSWORD, new_password: NEW_PASSWORD });
  await guest.refused('UNAUTHORIZED', 'GET', '/products');

  const before = mail.to(email).length;
  await guest.post('/auth/forgot-password', { email });
  const letter = await mail.wait(email, before + 1);
  await guest.post('/auth/reset-password', { token: letter.token, new_password: RESET_PASSWORD });
  const tooOften = () => guest.aside.post('/auth/forgot-password', { email });
  for (let attempt = 0; attempt < 20; attempt++) await tooOften();
  await guest.refused('RATE_LIMIT_EXCEEDED', 'POST', '/auth/forgot-password', { email });
  return user;
}

async function tenants(api, as, user) {
  const tenant = await api.post('/tenants', {
    name: 'Tea house',
    slug: 'tea-house',
    timezone: 'Asia/Jakarta',
  });
  const path = `/tenants/${tenant.id}`;
  await read(api, '/tenants', tenant);
  await api.put(path, { name: 'The tea house' });
  await api.post(`${path}/members`, { user_id: user.id, role: 'owner' });
  await api.get(`${path}/members`);
  const inTenant = as((await api.post('/auth/switch-tenant', { tenant_id: tenant.id })).token);

  // The member leaves a key behind, and the tenant keeps another owner.
  const login = { username: user.username, password: RESET_PASSWORD, tenant: tenant.slug };
  await as((await as().post('/auth/login', login)).token).post('/api-keys', { name: 'Till', role: 'staff' });
  await inTenant.post('/users', { ...account('office', 'Office'), role: 'owner' });
  await inTenant.delete(`${path}/members/${user.id}`, { revoke_credentials: true });
  await inTenant.post('/auth/logout', {});
}

export async function people(api, as, mail) {
  await users(api, '/users', account('packing', 'Packing desk'));
  await users(api, '/admin/users', account('receiving', 'Receiving desk'));
  await roles(api);
  await tenants(api, as, await selfService(api, as, mail));
}
