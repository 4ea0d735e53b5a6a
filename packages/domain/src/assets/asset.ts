import Type, { type Static } from 'typebox';
import type { Archival, Authorship } from '../kernel/stamps.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { Choice, Id, Nullable, Shape, Text } from '../values/fields.ts';

export const ASSET_STATUSES = ['active', 'inactive', 'maintenance', 'decommissioned'] as const;

export const AssetDetails = Shape({
  asset_code: Text(1, 100, { description: 'Unique in the tenant, whatever its case. It never changes.' }),
  name: Text(1, 150),
  serial_number: Text(1, 150, { description: 'Unique in the tenant, whatever its case.' }),
  category_id: Id,
  current_status: Choice(ASSET_STATUSES),
  asset_condition: Nullable(Text(0, 50)),
  description: Nullable(Text(0, 10_000)),
  pic_user_id: Nullable(Type.String({ ...Id, description: 'The person in charge.' })),
});
export type AssetDetails = Static<typeof AssetDetails>;

export const AssetEdit = Type.Partial(Type.Omit(AssetDetails, ['asset_code']), {
  additionalProperties: false,
});

export const Custody = Shape({
  current_loan_id: Nullable(Id),
  holder_user_id: Nullable(Type.String({ ...Id, description: 'Who has it now.' })),
  holder_username: Nullable(Type.String()),
});
export type Custody = Static<typeof Custody>;

export const IN_STORE: Custody = { current_loan_id: null, holder_user_id: null, holder_username: null };

export type Asset = { id: string } & AssetDetails & Custody & Authorship & Archival;

export const Assets = defineEntity<Asset>('asset');

/** An asset's id, by `<field>:<value in folded case>`, for its code and its serial number. */
export const AssetKeys = defineEntity<string>('asset_key');

/** The time from `from` up to, but not including, `until`. Null is for ever. */
export interface Period {
  from: string;
  until: string | null;
}

export interface Booking extends Period {
  loan_id: string;
  user_id: string;
}

/** The approved and running loans of an asset, by its id. Some may have lapsed since it was stored. */
export const Bookings = defineEntity<Booking[]>('bookings');

/** An asset's bookings, less those that ended without being collected. */
export function unlapsedBookings(state: State, asset: Asset, now: string): Booking[] {
  return (state.get(Bookings, asset.id) ?? []).filter(
    ({ loan_id, until }) => loan_id === asset.current_loan_id || until === null || until > now,
  );
}

export function overlap(a: Period, b: Period): boolean {
  return (b.until === null || a.from < b.until) && (a.until === null || b.from < a.until);
}
