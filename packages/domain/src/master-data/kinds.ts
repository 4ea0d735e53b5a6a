import { Email } from '../identity/user.ts';
import { Omissible, Text } from '../values/fields.ts';
import { defineMasterData } from './master-data.ts';
import { refuseRecodingUsedUnit, refuseStockedPlace } from './use.ts';

const address = Omissible(Text(0, 1000));

const party = {
  phone: Omissible(Text(0, 30)),
  email: Omissible(Email),
  bank_name: Omissible(Text(0, 100)),
  bank_account_number: Omissible(Text(0, 50)),
  address,
};

export const Suppliers = defineMasterData({ name: 'supplier', fields: party });
export const Customers = defineMasterData({ name: 'customer', fields: party });
export const Units = defineMasterData({ name: 'unit', refuseChange: refuseRecodingUsedUnit });
export const ItemTypes = defineMasterData({ name: 'item_type', parent: { field: 'unit_id', kind: Units } });
export const ItemGrades = defineMasterData({ name: 'item_grade' });
export const Warehouses = defineMasterData({
  name: 'warehouse',
  fields: { address },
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
