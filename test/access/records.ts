import sharp from 'sharp';
import { productBody, stockedProduct, unique } from '../support/api.ts';
import { userBody } from '../support/people.ts';

/** One record of every kind in a tenant. Ids go by the field, or the path segment, that takes them. */
export async function recordsOf(tenant) {
  const api = tenant.owner;
  const form = new FormData();
  const image = await sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  form.set('image', new Blob([image]), 'dot.png');
  for (const [name, value] of Object.entries(productBody())) form.set(name, String(value));

  const ids = {
    'tenant_id tenants': tenant.id,
    'user_id users members': (await api.create('/users', userBody('user'))).id,
    'role_id roles': (await api.create('/roles', { name: unique('role'), permissions: [] })).id,
    'api-keys': (await api.create('/api-keys', { name: 'Till', role: 'user' })).id,
    'product_id products history': (await stockedProduct(api, 100)).id,
    images: (await api.create('/products', form)).image_url.split('/').at(-1),
    'audit-logs': (await api.read('/audit-logs?entity_type=product')).data[0].id,
  };
  return Object.fromEntries(
    Object.entries(ids).flatMap(([names, id]) => names.split(' ').map((name) => [name, id])),
  );
}
