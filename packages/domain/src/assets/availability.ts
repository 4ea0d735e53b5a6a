// The one rule for whether an asset is free. Every loan command, archiving and the availability query apply it.

import type { Fact } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { type Asset, type Booking, overlap, type Period, unlapsedBookings } from './asset.ts';
import { LoanSteps, Loans, stepOf } from './loan.ts';

export interface Departures {
  /**
   * The borrowers concerned who cannot sign in to the tenant. Users are in the platform journal, which a
   * tenant's decisions cannot read, so the caller finds this out beforehand.
   */
  departed_ids?: readonly string[];
}

/** A wish to have an asset for a period. */
export interface Claim extends Departures {
  asset: Asset;
  period: Period;
  now: string;
  /** The loan that wants it, which is never in its own way. */
  loan_id?: string;
}

function unavailable({ id, asset_code }: Asset, reason: string, details: object = {}): Refusal {
  return new Refusal('ASSET_UNAVAILABLE', `${asset_code} ${reason}`, { asset_id: id, ...details });
}

/** A loan that is out covers the present until the asset is back, whenever it was due. */
function bookingsDuring(state: State, { asset, period, now, loan_id }: Claim): Booking[] {
  return unlapsedBookings(state, asset, now).filter((booking) => {
    const isStillOut = booking.loan_id === asset.current_loan_id && period.from <= now;
    return booking.loan_id !== loan_id && (isStillOut || overlap(booking, period));
  });
}

/** Only its borrower can collect a booking. */
function isAbandoned(booking: Booking, { asset, departed_ids = [] }: Claim): boolean {
  return booking.loan_id !== asset.current_loan_id && departed_ids.includes(booking.user_id);
}

export function bookingsInTheWay(state: State, claim: Claim): Booking[] {
  return bookingsDuring(state, claim).filter((booking) => !isAbandoned(booking, claim));
}

/** Why the asset cannot be handed to a borrower at this moment, if it cannot. */
export function obstacleToHandover(asset: Asset): Refusal | undefined {
  if (asset.current_loan_id) return unavailable(asset, 'is still out');
  if (asset.current_status !== 'active') return unavailable(asset, `is ${asset.current_status}`);
  return undefined;
}

/** Why the asset is not free, if it is not. One that is overdue, or out of service for now, can be booked ahead. */
export function obstacleTo(state: State, claim: Claim): Refusal | undefined {
  const { asset, period, now, loan_id } = claim;
  if (asset.is_archived) return unavailable(asset, 'is archived');
  if (asset.current_status === 'decommissioned') return unavailable(asset, 'is decommissioned');
  const clash = bookingsInTheWay(state, claim).find((booking) => overlap(booking, period));
  if (clash) {
    const { from, until } = clash;
    const end = until ? `to ${until}` : 'with no end';
    return unavailable(asset, `is booked from ${from} ${end}`, { from, until });
  }
  const needsHandover = period.from <= now && asset.current_loan_id !== loan_id;
  return needsHandover ? obstacleToHandover(asset) : undefined;
}

/** Cancels the abandoned bookings whose time a claim takes, so that a borrower who comes back finds no double booking. */
export function cancelAbandoned(state: State, claim: Claim): Fact[] {
  const loanIds = bookingsDuring(state, claim)
    .filter((booking) => isAbandoned(booking, claim))
    .map(({ loan_id }) => loan_id);
  state.preload(Loans, loanIds);
  return loanIds.map((id) =>
    LoanSteps.cancelled.of(
      stepOf(mustGet(state, Loans, id), {
        loan_status: 'cancelled',
        notes: 'The borrower could no longer sign in.',
      }),
    ),
  );
}
