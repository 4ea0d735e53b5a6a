// Files of records. A row creates its record or, if its code is known, updates it.

import type { Static } from 'typebox';
import { AssetDetails, AssetKeys } from '../assets/asset.ts';
import { assetKeysOf, createAsset, updateAsset } from '../assets/register.ts';
import type { Permission } from '../identity/permissions.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { AssetCategories } from '../master-data/kinds.ts';
import type { MasterFields, MasterKind } from '../master-data/master-data.ts';
import { createProduct, updateProduct } from '../products/catalogue.ts';
import { refuseUnlessPlain } from '../products/plain-codes.ts';
import { NewProduct, Products, Skus } from '../products/product.ts';
import { foldCase, Text } from '../values/fields.ts';
import { identifierCells, listsIn } from './identifier-cells.ts';
import { type ImportKind, idByCode, requireFields, runCreate, runUpdate } from './import-kind.ts';
import type { RowValues, Tally } from './load.ts';
import { COST_HEADERS, stockFields, stockImport } from './opening-stock.ts';
import type { Rehearsal } from './rehearsal.ts';

export function partyImport(kind: MasterKind, access: Permission): ImportKind {
  return {
    access,
    fields: kind.schema.properties,
    key: ['code'],
    load(values, rehearsal, defaults) {
      const { code = defaults.code, ...fields } = values;
      const id = idByCode(rehearsal, kind, code);
      if (id) return runUpdate(rehearsal, kind.update({ id, ...fields }));
      return runCreate(
        rehearsal,
        kind.create(requireFields<MasterFields>({ ...defaults, ...values }, ['name'])),
      );
    },
  };
}

const { image_id: _image, ...productFields } = NewProduct.properties;

/** What a product has already is sound, whatever `relaxed_codes` is now. */
function refuseProductCells({ sku, name }: RowValues, state: State): void {
  const id = sku === undefined ? undefined : state.get(Skus, foldCase(String(sku)));
  if (!id) refuseUnlessPlain(state, { sku, name });
  else if (name !== mustGet(state, Products, id).name) refuseUnlessPlain(state, { name });
}

function loadProduct(values: RowValues, rehearsal: Rehearsal, defaults: RowValues): keyof Tally {
  const filled = { ...defaults, ...values };
  const id = rehearsal.get(Skus, foldCase(String(filled.sku)));
  if (id) {
    const { sku: _sku, ...details } = values;
    return runUpdate(rehearsal, updateProduct({ id, ...details, ...listsIn(values) }));
  }
  refuseProductCells(filled, rehearsal);
  const row = requireFields<Static<typeof NewProduct>>(filled, ['name', 'category', 'price', 'unit']);
  // Not a spread of defaults: V8 gives an object that starts with a spread, and then grows, a class of its own.
  const product = Object.assign({ description: null, min_stock: 0, image_id: null }, row, listsIn(filled));
  return runCreate(rehearsal, createProduct(product));
}

function withoutStock({
  quantity: _quantity,
  warehouse: _warehouse,
  unit_cost: _cost,
  ...details
}: RowValues): RowValues {
  return details;
}

export const productImport: ImportKind = {
  access: 'products:write',
  fields: { ...productFields, ...identifierCells, ...stockFields },
  stock_fields: Object.keys(stockFields),
  headers: { unit_cost: COST_HEADERS },
  key: ['sku'],
  load(values, rehearsal, defaults) {
    const outcome = loadProduct(withoutStock(values), rehearsal, withoutStock(defaults));
    const quantity = values.quantity ?? (outcome === 'created' ? defaults.quantity : undefined);
    if (quantity === undefined) return outcome;
    const stockOutcome = stockImport.load(values, rehearsal, defaults);
    return outcome === 'unchanged' && stockOutcome !== 'unchanged' ? 'updated' : outcome;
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
  load(values, rehearsal, defaults) {
    const filled = { ...defaults, ...values };
    const [key = ''] = assetKeysOf({ asset_code: String(filled.asset_code) });
    const id = rehearsal.get(AssetKeys, key);
    if (!id) {
      const { category, ...details } = requireFields<AssetRow>(filled, ['name', 'category']);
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
