import { visibleUser } from '@gudang/domain/identity/manage-users';
import { PLATFORM } from '@gudang/journal/names';
import type { Call } from '../http/call.ts';

/** Checks an asset's person in charge. Users are in the platform journal, which a tenant's decisions cannot read. */
export async function refuseUnknownUser(call: Call, userId: string | null | undefined): Promise<void> {
  if (!userId) return;
  await call.services.writers.of(PLATFORM).readLatest((state) => visibleUser(state, call.principal, userId));
}
