import type { TProperties } from 'typebox';
import type { Permission } from '../identity/permissions.ts';
import { Email } from '../identity/user.ts';
import { unconverted } from '../kernel/event.ts';
import { find } from '../kernel/state.ts';
import { ExternalId, uniqueExternalId } from '../kernel/unique.ts';
import { Needing, Omissible, Text } from '../values/fields.ts';
import {
  conversionFields,
  markMeasuringUnit,
  refuseBadConversion,
  refuseRedefiningUnit,
} from './conversion.ts';
import { Gtin, refuseMistypedGtin, uniqueGtin } from './gtin.ts';
import { defineMasterData, type MasterKind, usable } from './master-data.ts';
import { noteUnit } from './unit-names.ts';
import { refuseRecodingUsedUnit, refuseStockedPlace } from './use.ts';

const Address = Text(0, 1000);

/** The contacts and bank details of a supplier or a customer. */
function partyFields(permission: Permission): TProperties {
  return {
    phone: Omissible(Needing(permission, Text(0, 30))),
    email: Omissible(Needing(permission, Email)),
    bank_name: Omissible(Needing(permission, Text(0, 100))),
    bank_account_number: Omissible(Needing(permission, Text(0, 50))),
    address: Omissible(Needing(permission, Address)),
  };
}

function defineParty(name: string, permission: Permission): MasterKind {
  return defineMasterData({
    name,
    fields: { ...partyFields(permission), external_id: Omissible(ExternalId) },
    upgrades: [unconverted],
    unique: uniqueExternalId(name),
  });
}

export const Suppliers = defineParty('supplier', 'suppliers:read');
export const Customers = defineParty('customer', 'customers:read');
export const Units: MasterKind = defineMasterData({
  name: 'unit',
  fields: conversionFields,
  upgrades: [unconverted],
  evolve(state, { id, base_unit_id }: { id?: string; base_unit_id?: string | null }) {
    noteUnit(state, id);
    markMeasuringUnit(state, base_unit_id);
  },
  refuseFields(state, unit) {
    refuseBadConversion(unit, (id) => find(state, Units.records, id));
    const formerBase = unit.id && find(state, Units.records, unit.id).base_unit_id;
    if (unit.base_unit_id && unit.base_unit_id !== formerBase) usable(state, Units, unit.base_unit_id);
  },
  refuseChange(state, unit, new_values) {
    refuseRecodingUsedUnit(state, unit, new_values);
    refuseRedefiningUnit(state, unit, new_values);
  },
});
export const ItemTypes = defineMasterData({
  name: 'item_type',
  parent: { field: 'unit_id', kind: Units },
  fields: { gtin: Omissible(Gtin) },
  upgrades: [unconverted],
  evolve: (state, { unit_id }) => markMeasuringUnit(state, unit_id),
  unique: uniqueGtin,
  refuseFields: (_state, { gtin }) => refuseMistypedGtin(gtin),
});
export const ItemGrades = defineMasterData({ name: 'item_grade' });
export const Warehouses = defineMasterData({
  name: 'warehouse',
  fields: { address: Omissible(Address) },
  refuseArchiving: refuseStockedPlace,
});
export const Locations = defineMasterData({
  name: 'warehouse_location',
  parent: { field: 'warehouse_id', kind: Warehouses },
  refuseArchiving: refuseStockedPlace,
});
export const AdjustmentReasons = defineMasterData({ name: 'adjustment_reason' });

export const AssetCategories = defineMasterData({ name: 'asset_category', key: 'name' });

export const masterKinds = [
  AssetCategories,
  Suppliers,
  Customers,
  Units,
  ItemTypes,
  ItemGrades,
  Warehouses,
  Locations,
  AdjustmentReasons,
];

export const masterDataEvents = masterKinds.flatMap(({ events, archive }) =>
  Object.values({ ...events, ...archive.events }),
);
