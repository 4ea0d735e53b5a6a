import type { Static } from 'typebox';
import { defineArchive } from '../kernel/archival.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import { duplicate, Refusal } from '../kernel/refusal.ts';
import { archivedBy, createdBy, editedBy } from '../kernel/stamps.ts';
import { amend, find, mustGet, type State } from '../kernel/state.ts';
import { labelPrinting } from '../labels/labels.ts';
import { AssetCategories } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { changesTo } from '../values/changes.ts';
import { foldCase, Id, Shape } from '../values/fields.ts';
import { type Asset, AssetDetails, AssetEdit, AssetKeys, Assets, IN_STORE } from './asset.ts';
import { bookingsInTheWay, cancelAbandoned, type Departures } from './availability.ts';

const UNIQUE_FIELDS = ['asset_code', 'serial_number'] as const;

export function assetKeysOf(details: Partial<AssetDetails>): string[] {
  return UNIQUE_FIELDS.flatMap((field) => (details[field] ? `${field}:${foldCase(details[field])}` : []));
}

function answer(state: State, { data }: Recorded<{ id: string }>): Asset {
  return mustGet(state, Assets, data.id);
}

export function createdAsset(event: Recorded<{ id: string } & AssetDetails>): Asset {
  return { ...event.data, ...IN_STORE, ...createdBy(event), ...archivedBy(event, false) };
}

export const AssetCreated = defineEvent({
  type: 'AssetCreated',
  schema: Shape({ id: Id, ...AssetDetails.properties }, { description: 'An asset was added.' }),
  evolve(state, event) {
    state.set(Assets, event.data.id, createdAsset(event));
    for (const key of assetKeysOf(event.data)) state.set(AssetKeys, key, event.data.id);
  },
  answer,
});

export const AssetUpdated = defineEvent({
  type: 'AssetUpdated',
  schema: Shape(
    { id: Id, old_values: AssetEdit, new_values: AssetEdit },
    { description: "An asset's details changed." },
  ),
  evolve(state, event) {
    const { id, old_values, new_values } = event.data;
    amend(state, Assets, id, { ...new_values, ...editedBy(event) });
    for (const key of assetKeysOf(old_values)) state.set(AssetKeys, key, undefined);
    for (const key of assetKeysOf(new_values)) state.set(AssetKeys, key, id);
  },
  answer,
});

const plainArchive = defineArchive(Assets, {
  title: 'Asset',
  refuseRestoring: (state, { category_id }) => void usable(state, AssetCategories, category_id),
});

/** Archiving takes the asset from now on, so the bookings that would stop a loan with no end stop it too. */
const archiveAsset = defineCommand({
  action: 'archived',
  entity_type: 'asset',
  decide({ id, departed_ids }: { id: string } & Departures, state, { now }): Decision<Asset> {
    const asset = find(state, Assets, id);
    if (asset.is_archived) return { unchanged: asset };
    const claim = { asset, period: { from: now, until: null }, now, departed_ids };
    const [booking] = bookingsInTheWay(state, claim);
    if (booking) {
      throw new Refusal('INVALID_STATE', `${asset.asset_code} has a loan that is approved or out`, {
        loan_id: booking.loan_id,
      });
    }
    return [...cancelAbandoned(state, claim), plainArchive.events.archived.of({ id })];
  },
});

export const AssetArchive = { ...plainArchive, archive: archiveAsset };

export const assetEvents = [AssetCreated, AssetUpdated, ...Object.values(AssetArchive.events)];

function refuseBadDetails(state: State, details: Partial<AssetDetails>, id?: string): void {
  if (details.category_id) usable(state, AssetCategories, details.category_id);
  for (const field of UNIQUE_FIELDS) {
    const [key] = assetKeysOf({ [field]: details[field] });
    if (key && (state.get(AssetKeys, key) ?? id) !== id) throw duplicate(field, details[field] ?? '');
  }
}

type NewAsset = Pick<AssetDetails, 'asset_code' | 'name' | 'category_id'> & Partial<AssetDetails>;

export const createAsset = defineCommand({
  action: 'created',
  entity_type: 'asset',
  attempt: AssetDetails,
  decide(given: NewAsset, state, { newId }): Decision<Asset> {
    // Programs count on every asset having a serial number, so one without goes by its code.
    const details = { ...given, serial_number: given.serial_number ?? given.asset_code };
    refuseBadDetails(state, details);
    return AssetCreated.of({
      id: newId(),
      current_status: 'active',
      asset_condition: null,
      description: null,
      pic_user_id: null,
      ...details,
    });
  },
});

export const updateAsset = defineCommand({
  action: 'updated',
  entity_type: 'asset',
  attempt: AssetEdit,
  decide({ id, ...wanted }: Static<typeof AssetEdit> & { id: string }, state): Decision<Asset> {
    const asset = find(state, Assets, id);
    const changes = changesTo<Static<typeof AssetEdit>>(asset, wanted);
    if (!changes) return { unchanged: asset };
    refuseBadDetails(state, changes.new_values, id);
    return AssetUpdated.of({ id, ...changes });
  },
});

export const printAssetLabel = labelPrinting('asset', (state, id) => {
  const { asset_code, name, serial_number, category_id } = find(state, Assets, id);
  return {
    code: asset_code,
    title: name,
    lines: [mustGet(state, AssetCategories.records, category_id).name, `Serial ${serial_number}`],
  };
});
