/** The journal of users, tenants and roles. */
export const PLATFORM = 'platform';

/** A tenant's rights extract is named by this and the tenant's id. */
export const RIGHTS_PREFIX = 'rights-';

const TENANT_PREFIX = 'tenant-';

export function journalOf(tenantId: string): string {
  return TENANT_PREFIX + tenantId;
}

export function tenantOf(journal: string): string | undefined {
  return journal.startsWith(TENANT_PREFIX) ? journal.slice(TENANT_PREFIX.length) : undefined;
}
