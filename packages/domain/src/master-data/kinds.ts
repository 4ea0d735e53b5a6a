import type { TProperties } from 'typebox';
import type { Permission } from '../identity/permissions.ts';
import { Email } from '../identity/user.ts';
import { Needing, Omissible, Text } from '../values/fields.ts';
import { Gtin, refuseMistypedGtin, uniqueGtin } from './gtin.ts';
import { defineMasterData } from './master-data.ts';
import { refuseRecodingUsedUnit, refuseStockedPlace } from './use.ts';

const Address = Text(0, 1000);

/** For a version that only adds optional fields. */
const unchanged = (data: unknown): unknown => data;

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

export const Suppliers = defineMasterData({ name: 'supplier', fields: partyFields('suppliers:read') });
export const Customers = defineMasterData({ name: 'customer', fields: partyFields('customers:read') });
export const Units = defineMasterData({ name: 'unit', refuseChange: refuseRecodingUsedUnit });
export const ItemTypes = defineMasterData({
  name: 'item_type',
  parent: { field: 'unit_id', kind: Units },
  fields: { gtin: Omissible(Gtin) },
  upgrades: [unchanged],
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
