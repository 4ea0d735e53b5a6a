import { ApiKeys, actingRole } from '../identity/principal.ts';
import { Users } from '../identity/user.ts';
import type { State } from '../kernel/state.ts';
import { Bookings } from './asset.ts';
import { Loans } from './loan.ts';

export type AssetOrLoan = { asset_id: string } | { loan_id: string };

/** Who has booked an asset. For a loan: its own borrower, and who has booked its asset. */
export function borrowersConcerned(state: State, subject: AssetOrLoan): string[] {
  if ('asset_id' in subject) {
    const bookings = state.get(Bookings, subject.asset_id) ?? [];
    return [...new Set(bookings.map(({ user_id }) => user_id))];
  }
  const loan = state.get(Loans, subject.loan_id);
  return loan ? [loan.user_id, ...borrowersConcerned(state, { asset_id: loan.asset_id })] : [];
}

/** Those of these users and API keys that cannot sign in to a tenant. */
export function departedAmong(platform: State, borrowerIds: string[], tenantId: string): string[] {
  platform.preload(Users, borrowerIds);
  return borrowerIds.filter((id) => {
    const user = platform.get(Users, id);
    if (user) return !actingRole(platform, user, tenantId);
    return platform.get(ApiKeys, id)?.revoked_at !== null;
  });
}
