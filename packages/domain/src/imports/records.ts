// Files of records. A row creates its record or, if its code is known, updates it.

import type { Static } from 'typebox';
import { AssetDetails, AssetKeys } from '../assets/asset.ts';
import { assetKeysOf, createAsset, updateAsset } from '../assets/register.ts';
import type { Permission } from '../identity/permissions.ts';
import { AssetCategories } from '../master-data/kinds.ts';
import type { MasterFields, MasterKind } from '../master-data/master-data.ts';
import { createProduct, updateProduct } from '../products/catalogue.ts';
import { NewProduct, Skus } from '../products/product.ts';
import { foldCase, Text } from '../values/fields.ts';
import { identifierCells, listsIn } from './identifier-cells.ts';
import { type ImportKind, idByCode, requireFields, runCreate, runUpdate } from './import-kind.ts';
import type { Rehearsal } from './rehearsal.ts';

export function partyImport(kind: MasterKind, access: Permission): ImportKind {
  return {
    access,
    fields: kind.schema.properties,
    key: ['code'],
    load(values, rehearsal) {
      const { code, ...fields } = values;
      const id = idByCode(rehearsal, kind, code);
      if (id) return runUpdate(rehearsal, kind.update({ id, ...fields }));
      return runCreate(rehearsal, kind.create(requireFields<MasterFields>(values, ['name'])));
    },
  };
}

const { image_id: _image, ...productFields } = NewProduct.properties;

export const productImport: ImportKind = {
  access: 'products:write',
  fields: { ...productFields, ...identifierCells },
  key: ['sku'],
  load(values, rehearsal) {
    const { sku, ...details } = values;
    const id = rehearsal.get(Skus, foldCase(String(sku)));
    if (id) return runUpdate(rehearsal, updateProduct({ id, ...details, ...listsIn(values) }));
    const row = requireFields<Static<typeof NewProduct>>(values, ['name', 'category', 'price', 'unit']);
    // Not a spread of defaults: V8 gives an object that starts with a spread, and then grows, a class of its own.
    const product = Object.assign({ description: null, min_stock: 0, image_id: null }, row, listsIn(values));
    return runCreate(rehearsal, createProduct(product));
  },
};

const { category_id: _category, pic_user_id: _person, ...assetFields } = AssetDetails.properties;

type AssetRow = Omit<AssetDetails, 'category_id'> & { category: string };

/** A category that is not known yet is created. */
function categoryIdFor(name: string, rehearsal: Rehearsal): string {
  return (
    idByCode(rehearsal, AssetCategories, name) ??
    rehearsal.run(AssetCategories.create({ code: null, name })).id
  );
}

export const assetImport: ImportKind = {
  access: 'assets:write',
  fields: { ...assetFields, category: Text(1, 255) },
  key: ['asset_code'],
  load(values, rehearsal) {
    const [key = ''] = assetKeysOf({ asset_code: String(values.asset_code) });
    const id = rehearsal.get(AssetKeys, key);
    if (!id) {
      const { category, ...details } = requireFields<AssetRow>(values, ['name', 'serial_number', 'category']);
      return runCreate(
        rehearsal,
        createAsset({ ...details, category_id: categoryIdFor(category, rehearsal) }),
      );
    }
    const { asset_code: _code, category, ...details } = values;
    if (category !== undefined) details.category_id = categoryIdFor(String(category), rehearsal);
    return runUpdate(rehearsal, updateAsset({ id, ...details }));
  },
};
