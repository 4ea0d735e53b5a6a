import { tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { createTenant, NewTenant } from '@gudang/domain/identity/tenants';
import { changeSettings, SettingsEdit } from '@gudang/domain/settings/settings';
import { Shape } from '@gudang/domain/values/fields';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { showTenant } from '@gudang/projections/identity/tenant-queries';
import { TenantResource } from '@gudang/projections/identity/tenant-resource';
import type { Static } from 'typebox';
import { v7 as uuid } from 'uuid';
import type { Call } from '../http/call.ts';

export const TenantRequest = Shape({ ...NewTenant.properties, ...SettingsEdit.properties });

export const OpenedTenant = Shape({ ...TenantResource.properties, ...SettingsEdit.properties });

/** The settings go first, into a journal that nothing names yet, so that no tenant exists without them. */
export async function openTenant(
  call: Call,
  { name, slug, ...settings }: Static<typeof TenantRequest>,
): Promise<Static<typeof OpenedTenant>> {
  const tenant_id = uuid();
  const isTaken = await call.services.writers.of(PLATFORM).readLatest((state) => tenantIdBySlug(state, slug));
  if (!isTaken) await call.executeAside(journalOf(tenant_id), changeSettings(settings));
  const tenant = await call.executeOn(
    PLATFORM,
    createTenant({ tenant_id, name, slug, by: call.principal.bearer }),
  );
  const resource = await showTenant(call, tenant);
  return { ...settings, ...resource };
}
