import type { Departures } from '@gudang/domain/assets/availability';
import { type AssetOrLoan, borrowersConcerned, departedAmong } from '@gudang/domain/assets/borrowers';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import type { Call } from '../http/call.ts';

/** It refuses nothing itself: the command does, so a repeated idempotency key still gets its first answer. */
export async function departuresFor(call: Call, subject: AssetOrLoan): Promise<Departures> {
  const { writers } = call.services;
  const borrowerIds = await writers
    .of(journalOf(call.tenant_id))
    .readLatest((state) => borrowersConcerned(state, subject));
  if (borrowerIds.length === 0) return {};
  const departed_ids = await writers
    .of(PLATFORM)
    .readLatest((platform) => departedAmong(platform, borrowerIds, call.tenant_id));
  return { departed_ids };
}
