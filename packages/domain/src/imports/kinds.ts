import Type, { type TProperties } from 'typebox';
import { AssetDetails, AssetKeys } from '../assets/asset.ts';
import { assetKeysOf, createAsset, updateAsset } from '../assets/register.ts';
import type { Permission } from '../identity/permissions.ts';
import type { Command } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { mustGet } from '../kernel/state.ts';
import { Price, Quantity } from '../lots/lot.ts';
import * as masters from '../master-data/kinds.ts';
import type { MasterKind } from '../master-data/master-data.ts';
import { createProduct, updateProduct } from '../products/catalogue.ts';
import { MAX_QUANTITY, NewProduct, Products, Sku, Skus } from '../products/product.ts';
import { draftReceipt, generateLots } from '../purchasing/receive.ts';
import { todayOf } from '../settings/settings.ts';
import { moveStock } from '../stock/move.ts';
import { Day, foldCase, Text } from '../values/fields.ts';
import { type ImportRow, type Loader, OpeningBalanceLoaded, Openings, type Tally } from './load.ts';
import type { Rehearsal } from './rehearsal.ts';

type Values = ImportRow['values'];

export interface ImportKind {
  access: Permission;
  fields: TProperties;
  /** The fields that tell records apart. Every row needs them, and no two rows may share them. */
  key: string[];
  load: Loader;
}

function need(values: Values, ...fields: string[]): void {
  const absent = fields.filter((field) => values[field] === undefined);
  if (absent.length > 0)
    throw invalid(
      Object.fromEntries(
        absent.map((field) => [field, [`is required: fill it in, or give default[${field}]`]]),
      ),
    );
}

function update(stage: Rehearsal, command: Command): keyof Tally {
  const before = stage.facts.length;
  stage.run(command);
  return stage.facts.length > before ? 'updated' : 'unchanged';
}

function create(stage: Rehearsal, command: Command): keyof Tally {
  stage.run(command);
  return 'created';
}

function idOf(stage: Rehearsal, kind: MasterKind, code: unknown): string | undefined {
  return stage.get(kind.keys, foldCase(String(code)));
}

/** Loads an opening balance once. It cannot be changed by another file, because stock may have moved since. */
function opening(stage: Rehearsal, key: string, quantity: string, load: () => void): keyof Tally {
  const loaded = stage.get(Openings, key);
  if ((loaded ?? '0') === quantity) return 'unchanged';
  if (loaded) throw invalid({ quantity: [`was already loaded as ${loaded}: correct it with an adjustment`] });
  load();
  stage.record(OpeningBalanceLoaded.of({ key, quantity }));
  return 'created';
}

function party(kind: MasterKind, access: Permission): ImportKind {
  return {
    access,
    fields: kind.schema.properties,
    key: ['code'],
    load(values, stage) {
      const { code, ...fields } = values;
      const id = idOf(stage, kind, code);
      if (id) return update(stage, kind.update({ id, ...fields }));
      need(values, 'name');
      return create(stage, kind.create(values as never));
    },
  };
}

const { image_id: _image, ...productFields } = NewProduct.properties;
const { category_id: _category, pic_user_id: _person, ...assetFields } = AssetDetails.properties;
const Code = Text(1, 50);

export const IMPORT_KINDS: Record<string, ImportKind> = {
  products: {
    access: 'products:write',
    fields: productFields,
    key: ['sku'],
    load(values, stage) {
      const { sku, ...details } = values;
      const id = stage.get(Skus, foldCase(String(sku)));
      if (id) return update(stage, updateProduct({ id, ...details }));
      need(values, 'name', 'category', 'price', 'unit');
      return create(
        stage,
        createProduct({ description: null, min_stock: 0, image_id: null, ...values } as never),
      );
    },
  },
  stock: {
    access: 'stock:write',
    fields: { sku: Sku, quantity: Type.Integer({ minimum: 0, maximum: MAX_QUANTITY }), date: Day },
    key: ['sku'],
    load(values, stage) {
      need(values, 'quantity');
      const product_id = stage.get(Skus, foldCase(String(values.sku)));
      if (!product_id) throw invalid({ sku: ['is not a product: import the products first'] });
      return opening(stage, product_id, String(values.quantity), () => {
        if (mustGet(stage, Products, product_id).moved_months.length > 0)
          throw invalid({ sku: ['already has movements: use an adjustment'] });
        const transaction_date = String(values.date ?? todayOf(stage, stage.context.now));
        stage.run(
          moveStock({
            type: 'in',
            product_id,
            quantity: Number(values.quantity),
            transaction_date,
            notes: 'Opening stock',
          }),
        );
      });
    },
  },
  assets: {
    access: 'assets:write',
    fields: { ...assetFields, category: Text(1, 255) },
    key: ['asset_code'],
    load(values, stage) {
      const { asset_code, category, ...details } = values;
      const id = stage.get(AssetKeys, assetKeysOf({ asset_code: String(asset_code) })[0] ?? '');
      if (!id) need(values, 'name', 'serial_number', 'category');
      const { AssetCategories } = masters;
      const named = category !== undefined && {
        category_id:
          idOf(stage, AssetCategories, category) ??
          stage.run(AssetCategories.create({ code: null, name: String(category) })).id,
      };
      return id
        ? update(stage, updateAsset({ id, ...details, ...named }))
        : create(stage, createAsset({ asset_code, ...details, ...named } as never));
    },
  },
  suppliers: party(masters.Suppliers, 'suppliers:write'),
  customers: party(masters.Customers, 'customers:write'),
  lots: {
    access: 'lots:write',
    fields: {
      ...{
        supplier: Code,
        supplier_lot_no: Text(1, 100),
        item_type: Code,
        grade: Code,
        warehouse: Code,
        location: Code,
      },
      ...{ quantity: Quantity, unit_cost: Price, date: Day, expiry_date: Day },
    },
    key: ['supplier', 'supplier_lot_no'],
    load(values, stage) {
      need(values, 'item_type', 'warehouse', 'quantity', 'unit_cost');
      const kinds = {
        supplier: masters.Suppliers,
        item_type: masters.ItemTypes,
        grade: masters.ItemGrades,
        warehouse: masters.Warehouses,
        location: masters.Locations,
      };
      const ids = Object.entries(kinds).map(
        ([field, kind]) =>
          [field, values[field] === undefined ? null : idOf(stage, kind, values[field])] as const,
      );
      const unknown = ids.filter(([, id]) => id === undefined);
      if (unknown.length > 0)
        throw invalid(Object.fromEntries(unknown.map(([field]) => [field, ['is not a known code']])));
      const [supplier_id, item_type_id, item_grade_id, warehouse_id, warehouse_location_id] = ids.map(
        ([, id]) => id,
      );
      const {
        supplier_lot_no,
        quantity,
        unit_cost,
        expiry_date = null,
        date = todayOf(stage, stage.context.now),
      } = values;
      return opening(stage, `${supplier_id}:${foldCase(String(supplier_lot_no))}`, String(quantity), () => {
        const line = {
          item_type_id,
          item_grade_id,
          warehouse_id,
          warehouse_location_id,
          qty_received: quantity,
          unit_cost,
          supplier_lot_no,
          expiry_date,
        };
        const { id } = stage.run(
          draftReceipt({ supplier_id, receipt_date: date, notes: 'Opening balance', lines: [line] } as never),
        );
        stage.run(generateLots({ id }));
      });
    },
  },
};
