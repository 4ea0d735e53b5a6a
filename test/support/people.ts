import { PASSWORD, signIn, unique } from './api.ts';

export function userBody(role: string, fields = {}) {
  const username = unique(`${role.replace(/\W/g, '_')}_`);
  return { username, email: `${username}@example.com`, password: PASSWORD, role, ...fields };
}

/** A new user of the tenant that `api` is signed in to, signed in. */
export async function newMember(api, role: string, fields = {}) {
  const { username } = await api.create('/users', userBody(role, fields));
  return signIn(api.url, username);
}

/** A new tenant, with the superadmin signed in to it and with an owner. */
export async function newTenant(superadmin, fields = {}) {
  const tenant = await superadmin.create('/tenants', { name: 'A tenant', slug: unique('t-'), ...fields });
  const root = await signIn(superadmin.url, 'superadmin', PASSWORD, tenant.slug);
  return { ...tenant, root, owner: await newMember(root, 'owner') };
}
